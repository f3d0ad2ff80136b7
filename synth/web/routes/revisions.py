"""The routes that compare two schedules."""

from pathlib import Path
from typing import Annotated

from fastapi import APIRouter, Depends, Query
from fastapi.responses import FileResponse

from synth.revise import Diff
from synth.revise.difference import DEPTH
from synth.web.jobs.revision import CHANGES, PICTURE, Comparison
from synth.web.routes.common import Served, text

router = APIRouter(prefix="/api/diff", tags=["Revisions"], generate_unique_id_function=lambda route: route.name)


async def _compared(
    service: Served,
    old: Annotated[str, text("A name from /api/about.", "ddc21")],
    new: Annotated[str, text("Another, of the same scheme.", "ddc23")],
    depth: Annotated[int, Query(description="Additions tried after a change.", ge=0, le=4)] = DEPTH,
    witnesses: Annotated[int, Query(description="Numbers for each effect of each change.", ge=1, le=100)] = 20,
) -> Path:
    wanted = Comparison(service.offer.named(old), service.offer.named(new), depth, witnesses)
    return await service.comparisons.folder_of(wanted)


Folder = Annotated[Path, Depends(_compared)]


@router.get("", response_model=Diff)
async def diff(folder: Folder) -> FileResponse:
    """What a revision changes, with numbers that it loses, gains or gives another meaning. Slow the first time."""
    return FileResponse(folder / CHANGES)


@router.get("/picture", response_class=FileResponse, responses={200: {"content": {"image/svg+xml": {}}}})
async def diff_picture(folder: Folder) -> FileResponse:
    """The reach of the gravest changes, as SVG."""
    return FileResponse(folder / PICTURE, media_type="image/svg+xml")
