"""The routes of an audit: upload a file, follow it, read the findings."""

import re
from pathlib import PurePosixPath
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Path, Query, Request, Response
from fastapi.responses import FileResponse

from synth.audit import Settings
from synth.result import Verdict
from synth.web.jobs import findings
from synth.web.limits import Refusal
from synth.web.routes.common import Json, Served, text
from synth.web.routes.shapes import AuditStatus, Findings

router = APIRouter(prefix="/api/audits", tags=["Audits"], generate_unique_id_function=lambda route: route.name)
Key = Annotated[str, Path(alias="id", description="From the answer to the upload.")]
_FILE = {"required": True, "content": {"application/octet-stream": {"schema": {"type": "string", "format": "binary"}}}}


@router.post("", status_code=202, response_model=AuditStatus, openapi_extra={"requestBody": _FILE})
async def start_audit(
    service: Served,
    request: Request,
    response: Response,
    name: Annotated[str, text("The file's name, for the findings and reports.")] = "catalogue",
    schedule: Annotated[str, text("By default, each field's scheme and edition choose.")] = "",
    column: Annotated[tuple[str, ...], Query(description="A table's column, by heading, letter or number.")] = (),
    encoding: Annotated[str, text("Of a file that is not Unicode or MARC-8, such as cp1251.")] = "",
) -> dict[str, Any]:
    """Start auditing the file that is the request's body: MARC, a spreadsheet or a list."""
    if request.headers.get("content-type", "").startswith("multipart/"):
        raise Refusal(415, "send the file itself as the body, not a form: curl --data-binary @FILE")
    settings = Settings(service.offer.for_audit(schedule), service.offer.options, column, encoding or None, jobs=1)
    held = await service.audits.start(re.split(r"[/\\]", name)[-1] or "catalogue", request.stream(), settings)
    response.headers["Location"] = f"audits/{held.id}"
    return held.status()


@router.get("/{id}", response_model=AuditStatus)
async def audit_status(service: Served, key: Key) -> dict[str, Any]:
    """How far an audit has come and, once it is done, its totals."""
    return service.audits.get(key).status()


@router.get("/{id}/findings", response_model=Findings)
async def audit_findings(
    service: Served,
    key: Key,
    everything: Annotated[bool, Query(alias="all", description="Also those that need no attention.")] = False,
    verdict: Annotated[Verdict | None, Query(description="Every number with this verdict.")] = None,
    problem: Annotated[str, text("Every number with this problem code.")] = "",
    words: Annotated[str, Query(alias="text", description="Only with this in the number, record or title.")] = "",
    offset: Annotated[int, Query(description="How many to pass over.", ge=0, le=2**53)] = 0,
    limit: Annotated[int, Query(description="How many to give.", ge=1, le=2000)] = 100,
) -> Json:
    """The findings that match, in the file's order."""
    wanted = findings.Filter(everything or bool(verdict or problem), verdict or "", problem, words)
    return Json(await service.pool.run(findings.page, service.audits.finished(key).folder, wanted, offset, limit))


@router.get("/{id}/report", response_class=FileResponse)
async def audit_report(
    service: Served,
    key: Key,
    form: Annotated[Literal["html", "csv", "xlsx"], Query(alias="format", description="html, csv or xlsx.")] = "html",
) -> FileResponse:
    """The findings that need attention, as a file to keep."""
    held = service.audits.finished(key)
    path = held.folder / f"report.{form}"
    if not path.exists():
        await service.reports.run(findings.write_sheet, path)
    return FileResponse(path, filename=f"{PurePosixPath(held.name).stem}-audit.{form}")


@router.delete("/{id}", status_code=204)
async def delete_audit(service: Served, key: Key) -> None:
    """Stop an audit if it is running, and delete its file and findings."""
    await service.audits.delete(key)
