"""MARC records, whatever their serialisation, and changes to them."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

Tags = frozenset[str] | None
"""The fields to read, or None for all of them."""


class Field(NamedTuple):
    """A data field, or a control field with its ``text``. A blank indicator is a space."""

    tag: str
    indicators: str = "  "
    subfields: Sequence[tuple[str, str]] = ()
    text: str = ""

    def first(self, code: str) -> str:
        for each, value in self.subfields:
            if each == code:
                return value
        return ""


class Record(NamedTuple):
    """A record and the bytes that it takes up. A damaged one says why, and has what fields could be trusted."""

    number: int
    offset: int
    length: int
    leader: str = ""
    fields: Sequence[Field] = ()
    damage: str = ""
    line: int | None = None

    @property
    def where(self) -> str:
        return f"record {self.number}, " + (f"line {self.line}" if self.line else f"byte {self.offset}")


class Edits(NamedTuple):
    values: Mapping[tuple[str, int], Mapping[int, str]]
    """New subfield values: by tag and occurrence, then by the subfield's place in its field."""
    added: Sequence[Field]
    """New fields, all of one tag."""


class CannotEdit(Exception):
    """The record cannot take the change without harm. The message says why."""


class Extent(NamedTuple):
    """Where a field stands in the bytes of its record."""

    tag: str
    start: int
    end: int


def with_changes(tags: Sequence[str], edits: Edits) -> Iterator[Mapping[int, str]]:
    """For each of a record's fields in turn, its new subfield values."""
    seen: Counter[str] = Counter()
    for tag in tags:
        yield edits.values.get((tag, seen[tag]), {})
        seen[tag] += 1


def place_after(tags: Sequence[str], new: str) -> int:
    """The field that a new one follows: the last of those with the nearest tag at or below its own."""
    return max(((tag, place) for place, tag in enumerate(tags) if tag <= new), default=("", 0))[1]


def splice(
    raw: bytes,
    extents: Sequence[Extent],
    edits: Edits,
    change: Callable[[bytes, Mapping[int, str]], bytes],
    render: Callable[[Field, Extent], bytes],
) -> bytes:
    """Edit a record held as text. ``render`` writes a new field, with its separator, to follow the one given."""
    tags = [extent.tag for extent in extents]
    anchor = place_after(tags, edits.added[0].tag) if edits.added else None
    pieces, done = [], 0
    for place, (extent, values) in enumerate(zip(extents, with_changes(tags, edits), strict=True)):
        old = raw[extent.start : extent.end]
        pieces += [raw[done : extent.start], change(old, values) if values else old]
        if place == anchor:
            pieces += [render(field, extent) for field in edits.added]
        done = extent.end
    return b"".join([*pieces, raw[done:]])


def change_delimited(field: bytes, values: Mapping[int, str], delimiter: bytes) -> bytes:
    """Replace values in a field whose subfields each start with a delimiter and a code."""
    pieces = field.split(delimiter)
    for place, value in values.items():
        old = pieces[place + 1]
        if not value.isascii() and (old.isascii() or not _is_utf8(old)):
            raise CannotEdit("the new value cannot be written in the record's character set")
        pieces[place + 1] = old[:1] + value.encode()
    return delimiter.join(pieces)


def _is_utf8(data: bytes) -> bool:
    return data.decode(errors="ignore").encode() == data
