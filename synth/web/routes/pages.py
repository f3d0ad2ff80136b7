"""The workbench's pages: each is a fragment in one layout, and its script fills it from the API."""

from collections.abc import Awaitable, Callable
from pathlib import Path
from string import Template

from fastapi import APIRouter
from fastapi.responses import HTMLResponse

router = APIRouter(include_in_schema=False)
_FOLDER = Path(__file__).parent.parent / "pages"
_PAGES = {"Check": "", "Build": "build", "Audit": "audit", "Revisions": "revisions", "API": "api"}


def _page(title: str) -> Callable[[], Awaitable[HTMLResponse]]:
    links = (f'<a href="./{path}"{" aria-current=page" * (name == title)}>{name}</a>' for name, path in _PAGES.items())
    html = Template((_FOLDER / "layout.html").read_text(encoding="utf-8")).substitute(
        title=title,
        page=title.lower(),
        links="".join(links),
        content=(_FOLDER / f"{title.lower()}.html").read_text(encoding="utf-8"),
    )

    async def page() -> HTMLResponse:
        return HTMLResponse(html)

    return page


for _title, _path in _PAGES.items():
    router.add_api_route(f"/{_path}", _page(_title), methods=["GET", "HEAD"])
