"""What a Dewey schedule states, as the ASP facts that ``rules/ddc/schedule.lp`` describes."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from hashlib import blake2b

from synth.notation.ddc import MAIN, Place
from synth.schedule.ddc.index import SUBDIVISIONS, Step, span_term
from synth.schedule.ddc.notes import pattern_of
from synth.schedule.model import STATUS_KINDS, Entry, Note

Statement = tuple[str, str]
"""A predicate, and its arguments after the first: a fact that is yet to be given its class or note."""

_REACHING_DOWN = (*STATUS_KINDS, "complete", "unconverted")


def has_force(entry: Entry) -> bool:
    """Whether any of an entry's notes reaches the classes under it."""
    return any(note.throughout or note.kind in _REACHING_DOWN for note in entry.notes)


def reaches_down(statement: Statement) -> bool:
    return statement[0].endswith("_throughout") or statement[0] in ("status", "complete", "unconverted")


def is_about_zeros(statement: Statement) -> bool:
    return statement[0] in ("zeros", "zeros_throughout")


def is_by_digit(statement: Statement) -> bool:
    return is_about_zeros(statement) and not statement[1].endswith(",1,9")


def is_standing(statement: Statement) -> bool:
    return statement[0] in ("heading", "built", "auxiliary", "standard_subdivision")


def stated(subject: int, statements: Iterable[Statement]) -> str:
    return "".join(f"{predicate}({subject}{rest})." for predicate, rest in statements)


@lru_cache(maxsize=4096)
def signature(statements: tuple[object, ...]) -> int:
    """A number that is the same, in any schedule, for classes or notes of which the same is stated."""
    return int.from_bytes(blake2b(repr(statements).encode(), digest_size=7).digest())


def zeros_stated(note: Note, place: Place) -> tuple[str, str, str]:
    """A note on standard subdivisions as a count of zeros, or a word, and the first and last digit that it covers."""
    if note.kind == "zeros":
        return note.values[0].lstrip("0") or "0", "1", "9"
    prefix, low, high = pattern_of(note, place.table)
    between = prefix.removeprefix(place.shared)
    if prefix.startswith(place.shared) and between and not between.strip("0"):
        return str(len(between)), low, high
    return "displaced", low, high


def of_class(place: Place, entry: Entry) -> Iterator[Statement]:
    if place.is_heading:
        yield "heading", ""
    elif place.table == MAIN and len(place.first) < 3:
        yield "filler", f",{3 - len(place.first)}"
    if place.table != MAIN:
        yield "auxiliary", ""
    if place.table == SUBDIVISIONS:
        yield "standard_subdivision", ""
    for note in entry.notes:
        throughout = "_throughout" * note.throughout
        if note.kind in ("built", "complete", "unconverted", "none-start-with-zero", "no-other-subdivisions"):
            yield note.kind.replace("-", "_") + throughout, ""
        elif note.kind in STATUS_KINDS:
            yield "status", f",{note.kind.replace('-', '_')}"
        elif note.kind in ("zeros", "subdivisions-at"):
            yield f"zeros{throughout}", f",{','.join(zeros_stated(note, place))}"


def of_note(steps: tuple[Step, ...], note: Note) -> Iterator[Statement]:
    for stage, step in enumerate(steps, 1):
        for choice, source in enumerate(step.sources, 1):
            yield "source", f",{stage},{choice},{span_term(source)}"
            if source.facet:
                yield "facet", f',{stage},"{source.facet}"'
        for table, first, last in step.excepted:
            yield "exception", f',{stage},"{table}","{first}","{last}~"'
        if step.most_digits:
            yield "most_digits", f",{stage},{step.most_digits}"
        if step.required:
            yield "required", f",{stage}"
    for stage, written in enumerate(note.steps, 1):
        if written.zeros:
            yield "zeros_after", f",{stage},{written.zeros.lstrip('0') or 0}"


def sequels(steps: tuple[Step, ...], note: Note, table_zeros: Iterable[tuple[int, object]]) -> Iterator[int]:
    """For each stage, the signature of all that the note says about what comes after it, or 0."""
    remarks = [step.zeros for step in note.steps]
    for stage, step in enumerate(steps, 1):
        later = tuple(zeros for at, zeros in table_zeros if at > stage)
        ahead = steps[stage:], step.most_digits, tuple(remarks[stage - 1 :]), later
        yield signature(ahead) if steps[stage:] or step.most_digits or any(remarks[stage - 1 :]) else 0


def openings(steps: tuple[Step, ...], table_zeros: Sequence[tuple[int, object]]) -> Iterator[tuple[object, ...]]:
    """For each stage, what a standard subdivision in its place must keep clear of."""
    for stage, step in enumerate(steps, 1):
        said = (zeros for at, zeros in table_zeros if at == stage and zeros)
        facet = any(source.facet == "0" for source in step.sources)
        yield (*said, *["facet"] * facet, *["required"] * step.required)


def endings(note: Note, opening: Sequence[tuple[object, ...]]) -> Iterator[int]:
    """For each stage, the signature of all that bears on a standard subdivision after it, or 0."""
    for written, following in zip(note.steps or [None], [*opening[1:], ()], strict=True):
        zeros = written and written.zeros
        yield signature((zeros, following)) if zeros or following else 0


def add_tables(steps: tuple[Step, ...]) -> Iterator[tuple[int, str]]:
    """Each stage that takes an entry of a whole table, with that table."""
    for stage, step in enumerate(steps, 1):
        yield from ((stage, place.table) for facet, place, _ in step.sources if place and not place.first and not facet)
