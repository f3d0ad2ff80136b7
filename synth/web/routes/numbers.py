"""The routes that answer at once."""

from typing import Annotated, Any

from fastapi import APIRouter, Query
from pydantic import Field

import synth
from synth.compose.describe import is_subject
from synth.result import ClassView, Result, Suggestion
from synth.web.jobs import numbers
from synth.web.limits import Limits, Refusal
from synth.web.routes.common import Json, ScheduleName, Served, text
from synth.web.routes.shapes import About, Batch, ScheduleHeader

router = APIRouter(tags=["Numbers"], generate_unique_id_function=lambda route: route.name)
Number = Annotated[str, text("A class number, as typed.", "372.40994")]


@router.get("/api/about")
async def about(service: Served) -> About:
    """The version, the schedules that may be chosen, and the limits in force."""
    headers = [ScheduleHeader.model_validate(each.header._asdict()) for each in service.offer.schedules.values()]
    return About(version=synth.__version__, schedules=headers, limits=service.limits)


@router.get("/api/check", response_model=Result)
async def check(service: Served, number: Number, schedule: ScheduleName = "") -> Json:
    """The verdict on one number, with its parts, problems and repairs."""
    return Json(await service.pool.run(numbers.check, service.offer.choose(schedule, number), number))


@router.post("/api/check", response_model=list[Result])
async def check_many(service: Served, batch: Batch) -> Json:
    """One result for each number, in order. Much faster than a request for each."""
    if len(batch.numbers) > service.limits.batch:
        count, most = len(batch.numbers), service.limits.batch
        raise Refusal(413, f"{count:,} numbers are over the limit of {most:,} a request: send fewer, or audit a file")
    chosen = [service.offer.choose(batch.schedule or "", number) for number in batch.numbers]
    return Json(await service.pool.run(numbers.check_many, chosen, batch.numbers))


@router.get("/api/build", response_model=Result)
async def build(
    service: Served,
    part: Annotated[
        list[Annotated[str, Field(max_length=Limits.characters)]],
        Query(description="A base or what to add to it; repeat it, in any order.", examples=[["372.4", "T2-94"]]),
    ],
    intercalate: Annotated[bool, Query(description="UDC: put the place inside the main number.")] = False,
    schedule: ScheduleName = "",
) -> Json:
    """The licensed number for these parts."""
    return Json(await service.pool.run(numbers.build, service.offer.choose(schedule, part), part, intercalate))


@router.get("/api/suggest", response_model=list[Suggestion])
async def suggest(
    service: Served,
    query: Annotated[str, text("A subject in words, or a licensed number to add to.", "history of Germany")],
    word: Annotated[str, text("With a number: only additions that this word describes.")] = "",
    limit: Annotated[int | None, Query(description="By default, 5 for words and 12 a note.", ge=1, le=200)] = None,
    schedule: ScheduleName = "",
) -> Json:
    """Ranked numbers for a subject, or what may be added to a number."""
    offered = service.offer.choose(schedule, "" if is_subject(query) else query)
    limit = limit or (5 if is_subject(query) else 12)
    return Json(await service.pool.run(numbers.suggest, offered, query, word, limit))


@router.get("/api/shorten", response_model=list[Result])
async def shorten(service: Served, number: Number, schedule: ScheduleName = "") -> Json:
    """The licensed beginnings of a number, longest first."""
    return Json(await service.pool.run(numbers.shorten, service.offer.choose(schedule, number), number))


@router.get("/api/show", response_model=ClassView)
async def show(
    service: Served,
    notation: Annotated[str, text("A listed class, table entry or span. By default, the top.", "370")] = "",
    schedule: ScheduleName = "",
) -> Json:
    """A class, its place in the hierarchy, and every note in force on it."""
    # A Dewey span has what looks like a UDC sign, so both schemes are tried.
    candidates = [service.offer.choose(schedule, notation), service.offer.choose(schedule)]
    return Json(await service.pool.run(numbers.show, candidates, notation))


@router.get("/analyze", response_model=list[dict[str, Any]])
async def analyze(
    service: Served,
    notation: Annotated[str, text("A Dewey number, or several separated by |.", "372.40994")],
    complete: Annotated[bool, Query(description="Leave out numbers that are not licensed.")] = False,
    atomic: Annotated[bool, Query(description="List only the parts, without the classes above them.")] = False,
    form: Annotated[str, Query(alias="format", description="Only jskos.")] = "jskos",
    schedule: Annotated[str, text("By default, the first Dewey schedule.")] = "",
) -> Json:
    """A number's parts as a JSKOS concept with a `memberList`, as coli-ana answers."""
    if form != "jskos":
        raise Refusal(422, f"the format {form} is not offered: only jskos is")
    offered = service.offer.choose(schedule)
    return Json(await service.pool.run(numbers.analyze, offered, notation.split("|"), complete, atomic))
