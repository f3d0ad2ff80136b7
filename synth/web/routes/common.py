"""Parameters and responses that several routes share."""

from typing import Annotated, Any

from fastapi import Depends, Query, Request, Response

from synth.web.limits import Limits
from synth.web.service import Service


async def _service(request: Request) -> Service:
    service: Service = request.app.state.service
    return service


def text(description: str, *examples: str) -> Any:
    return Query(description=description, max_length=Limits.characters, examples=list(examples) or None)


Served = Annotated[Service, Depends(_service)]
ScheduleName = Annotated[
    str, text("A name from /api/about. By default, the first of the scheme that the signs suggest.")
]


class Json(Response):
    """JSON that a worker has already encoded."""

    media_type = "application/json"
