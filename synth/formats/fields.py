"""The class numbers in a MARC 21 or UNIMARC record, each with what its field says about it."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import repeat
from typing import NamedTuple

from synth.formats.marc import Field, Record

SCHEME_OF_TAG = {"080": "udc", "082": "ddc", "083": "ddc", "092": "ddc", "675": "udc", "676": "ddc"}
TAGS = frozenset([*SCHEME_OF_TAG, "001", "085", "200", "245"])
_UNIMARC = ("675", "676")


class Context(NamedTuple):
    """What a field or column says about its numbers."""

    scheme: str = ""
    """``ddc``, ``udc``, or empty if nothing says."""
    edition: str = ""
    abridged: bool = False
    group: str = ""
    """The list of subject groups that the number comes from, if it does."""
    table: bool = False
    """Whether the number is notation from a table, which field 083 may hold alone."""


class Number(NamedTuple):
    text: str
    context: Context
    tag: str
    """The field's tag, or the column's heading."""
    place: tuple[int, int] | None = None
    """Which field of that tag and which subfield, if one subfield holds just this text."""
    components: Sequence[Field] = ()
    """The record's 085 fields that may analyse it."""
    alone: bool = False
    """Whether it is the only number that they could analyse."""
    cell: str = ""
    """The text as a spreadsheet had it, if that differs."""
    doubtful: bool = False
    """Whether the difference may be a typing error, and not the spreadsheet's work."""


class Entry(NamedTuple):
    """A record or row, reduced to what an audit needs."""

    position: int
    """The record's number in its file, or the row's, from 1."""
    id: str
    """The control number; failing that, the position."""
    title: str
    numbers: Sequence[Number]
    damage: str = ""
    where: str = ""
    """Where the damage is."""
    extent: tuple[int, int] = (0, 0)
    """A MARC record's offset and length."""


@lru_cache(maxsize=1024)
def dewey_context(indicator: str, source: str) -> Context:
    """Read the first indicator and $2, or UNIMARC's $v.

    >>> dewey_context("0", "23/ger").edition, dewey_context(" ", "21a").abridged, dewey_context("7", "23sdnb").group
    ('23', True, '23sdnb')
    """
    source = source.strip()
    if re.search(r"[sk]dnb", source, re.IGNORECASE):
        return Context("ddc", group=source)
    found = re.match(r"(?:ddc|dc|ed)?[ .]*(?P<a>a|abr\w*)?[ .]*(?P<edition>[0-9]{1,2})(?![0-9])", source.lower())
    if not found:
        return Context("ddc", source or ("unnamed" if indicator == "7" else ""), indicator == "1")
    marked = found["a"] or re.match(r"a\b|.*\babr", source.lower()[found.end() :])
    return Context("ddc", str(int(found["edition"])), indicator == "1" or bool(marked))


_UDC = Context("udc")


def entry_of(record: Record) -> Entry:
    identifier = ""
    titles: dict[str, Field] = {}
    classed, components = [], []
    for field in record.fields:
        tag = field.tag
        if tag in SCHEME_OF_TAG:
            classed.append(field)
        elif tag == "001":
            identifier = identifier or field.text.strip()
        elif tag == "085":
            components.append(field)
        else:
            titles[tag] = field
    heading = titles.get("245") or titles.get("200")
    # Each format has other uses for the other's tags: MARC 21 675 cites a source, and UNIMARC 092 is local.
    if heading or record.leader[6:7] == "z":
        unimarc = heading is not None and heading.tag == "200"
        classed = [field for field in classed if unimarc == (field.tag in _UNIMARC)]
    return Entry(
        record.number,
        identifier or str(record.number),
        heading.first("a").rstrip(" /:;,=") if heading else "",
        _numbers(classed, components),
        record.damage,
        record.where if record.damage else "",
        (record.offset, record.length),
    )


def _numbers(classed: list[Field], components: list[Field]) -> list[Number]:
    numbers: list[Number] = []
    seen: dict[str, int] = {}
    for field, analysis in zip(classed, _analyses(classed, components), strict=False):
        occurrence = seen[field.tag] = seen.get(field.tag, -1) + 1
        numbers += _udc(field, occurrence) if SCHEME_OF_TAG[field.tag] == "udc" else _dewey(field, occurrence, analysis)
    if components:
        full = [place for place, number in enumerate(numbers) if number.components]
        if len(full) == 1:
            numbers[full[0]] = numbers[full[0]]._replace(alone=True)
    return numbers


def _analyses(classed: list[Field], components: list[Field]) -> Iterable[Sequence[Field]]:
    """For each field, the 085 fields that $8 links to it, and those that are linked to no field."""
    if not components:
        return repeat(())
    links = [_link(field) for field in classed]
    linked = [(_link(field), field) for field in components]
    linked = [(link, field) if not link or link in links else ("", _unlinked(field)) for link, field in linked]
    return [
        [each for link, each in linked if link in ("", own)] if field.tag in ("082", "083") else ()
        for field, own in zip(classed, links, strict=True)
    ]


def _udc(field: Field, occurrence: int) -> list[Number]:
    numbers: list[Number] = []
    for place, (code, value) in enumerate(field.subfields):
        if code == "a":
            numbers.append(Number(value, _UDC, field.tag, (occurrence, place)))
        elif code == "x" and field.tag == "080":
            before = numbers.pop().text.rstrip() if numbers else ""
            numbers.append(Number(before + value.strip(), _UDC, field.tag))
    return numbers


def _dewey(field: Field, occurrence: int, components: Sequence[Field]) -> list[Number]:
    tag = field.tag
    indicator, edition = (" ", field.first("v")) if tag == "676" else (field.indicators[0], field.first("2"))
    context = dewey_context(indicator, edition)
    numbers = []
    table = ""
    for place, (code, value) in enumerate(field.subfields):
        if code == "a" and not table:
            numbers.append(Number(value, context, tag, (occurrence, place), () if context.group else components))
        elif code == "a":
            numbers.append(Number(f"{table}-{value.strip().lstrip('-')}", context._replace(table=True), tag))
            table = ""
        elif code == "z" and tag == "083":
            table = "T" + value.strip().upper().removeprefix("T").rstrip("-")
    return numbers


def _link(field: Field) -> str:
    """The linking number in $8, without its sequence number and type."""
    return field.first("8").partition("\\")[0].partition(".")[0].strip()


def _unlinked(field: Field) -> Field:
    return field._replace(subfields=[subfield for subfield in field.subfields if subfield[0] != "8"])
