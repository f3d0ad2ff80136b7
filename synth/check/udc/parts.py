"""The parts of a judged number, with their captions and licences."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from functools import lru_cache
from operator import attrgetter

from synth.check.udc.findings import Findings
from synth.check.udc.propose import Leaf, Number
from synth.i18n import language, later, tr
from synth.notation import udc
from synth.notation.udc import Compound, Element
from synth.notation.udc.path import FORMS, spell
from synth.result import Licence, Part, Span
from synth.schedule.sentences import Sentences
from synth.schedule.udc.facts.classes import Class
from synth.schedule.udc.facts.suffixes import Offer, Table
from synth.schedule.udc.index import Node

_COMMON = {
    kind: Licence(f"Table 1{letter}", note)
    for kind, letter, note in (
        ("language", "c", later("a language may be added to any number")),
        ("form", "d", later("a form may be added to any number")),
        ("place", "e", later("a place may be added to any number")),
        ("ethnic", "f", later("an ethnic group may be added to any number")),
        ("time", "g", later("a time may be added to any number")),
        ("foreign", "h", later("notation from outside UDC may be added to any number")),
        ("alphabetic", "h", later("a name may be added to any number")),
        ("viewpoint", "i", later("a point of view may be added to any number")),
        ("general", "k", later("a general characteristic may be added to any number")),
    )
}
_UNCLASSED = {"foreign": later("Notation from outside UDC"), "alphabetic": later("A name")}
_MOST_ALTERNATIVES = 8
Reading = tuple[Part, ...]


class Parts:
    """The parts of a batch of numbers. One that several have in the same place is made once."""

    def __init__(self, findings: Findings, sentences: Sentences) -> None:
        self._findings = findings
        self._sentences = sentences
        self._made: dict[Hashable, Part] = {}

    def readings(self, number: Number, canonical: Compound) -> tuple[Reading, tuple[Reading, ...]]:
        """The preferred parts, and those with each rival table in its place. ``canonical`` gives their spans."""
        spans = _spans(canonical)
        others = []
        for leaf in number.leaves:
            for rival in self._findings.rivals(leaf.suffixes[0]) if leaf.suffixes else ():
                others.append(self._reading(number, spans, (leaf, rival)))
        return self._reading(number, spans, None), tuple(others[:_MOST_ALTERNATIVES])

    def _reading(self, number: Number, spans: list[Span], swap: tuple[Leaf, Offer] | None) -> Reading:
        parts: list[Part] = []
        hosts: dict[str, int] = {}
        for leaf, span in zip(number.leaves, spans, strict=True):
            element, found = leaf.element, leaf.found
            if found:
                hosts[found.path] = len(parts)
                parts.append(self._part(element.kind, element, found, None, span))
            elif not leaf.suffixes and element.kind in _UNCLASSED:
                caption, licence = tr(_UNCLASSED[element.kind]), self._sentences.worded(_COMMON[element.kind])
                parts.append(Part(element.kind, udc.notation(element), caption, True, licence, span))
            else:
                chosen = self._findings.chosen(leaf.suffixes[0]) if leaf.suffixes else None
                offer = swap[1] if swap and swap[0] is leaf else chosen
                part = self._suffix_part(leaf, offer, span)
                table = offer.table if offer and len(leaf.hosts) == 1 else None
                if table and (table.main_number or table.owner == FORMS) and table.owner in hosts:
                    host = parts[at := hosts[table.owner]]
                    notation = host.notation.removesuffix(")") + part.notation + ")" * host.notation.endswith(")")
                    parts[at] = replace(part, table=host.table, notation=notation, span=(host.span[0], span[1]))
                else:
                    parts.append(part)
        return tuple(parts)

    def _suffix_part(self, leaf: Leaf, offer: Offer | None, span: Span) -> Part:
        if offer is None:
            return Part("special", _notation(leaf.element), "", False, None, span)
        if offer.table is None:
            return self._part(leaf.element.kind, leaf.element, offer.found, None, span)
        part = self._part("special", leaf.element, offer.found, offer.table, span)
        for suffix in leaf.suffixes[1:]:
            other = self._findings.chosen(suffix)
            if other is None or other.found.id in self._findings.unknown:
                return replace(part, known=False)
        return part

    def _part(self, kind: str, element: Element, found: Class, table: Table | None, span: Span) -> Part:
        key = kind, found, element.text, element.end and element.end[:2], table and table.owner, span
        if part := self._made.get(key):
            return part
        source, licence = None, licence_of(table) if table else _COMMON.get(kind)
        copy = found.ends[0] if found.ends and all(end.source for end in found.ends) else found
        if copy.source and copy.parallel and copy.parallel.parallel:
            source = "/".join(spell(each.source.path) for each in found.ends or (found,) if each.source)
            licence = Licence(copy.parallel.notation, copy.parallel.parallel.note)
        known, licence = found.id not in self._findings.unknown, licence and self._sentences.worded(licence)
        part = self._made[key] = Part(kind, _notation(element), caption_of(found), known, licence, span, source)
        return part


def _spans(compound: Compound) -> list[Span]:
    """Where each leaf stands, in the order of ``Number.leaves``. One that is alone in its marks takes them in."""
    spans = []
    for term in compound.terms:
        for element in term:
            if element.inner and (len(within := _spans(element.inner)) != 1 or element.kind == "group"):
                spans += within
            else:
                spans.append((element.start, element.stop))
            if (end := element.end) and not udc.in_step(element, end):
                spans.append((end.start, end.stop))
    return spans


def _notation(element: Element) -> str:
    end = element.end
    return udc.notation(element._replace(end=None) if end and not udc.in_step(element, end) else element)


def licence_of(table: Table) -> Licence | None:
    if table.main_number:
        return Licence(table.main_number.notation, "main number") if "main-number" in table.main_number.flags else None
    if table.applies and table.applies.applies:
        return Licence(table.applies.notation, table.applies.applies.note)
    return _inherited(table.owner, table.entry.notation, language())


@lru_cache(maxsize=4096)
def _inherited(path: str, at: str, _language: str) -> Licence:
    owner = "/".join(map(spell, path.split("/")))
    sentence = tr("these special auxiliaries may be added to {owner} and all under it", owner=owner)
    return Licence(at, f"applies to {owner} and all under it", sentence)


def caption_of(found: Class, depth: int = 0, words: Callable[[Node], str] = attrgetter("caption")) -> str:
    """A class's own caption, or else that of the nearest class that holds it. ``words`` gives an entry's caption."""
    if found.node and (own := words(found.node)):
        return own
    if found.date:
        return _date_in_words(found.date)
    if found.ends:
        return " – ".join(dict.fromkeys(filter(None, (caption_of(end, 0, words) for end in found.ends))))
    above = words(found.above) if found.above else ""
    if found.source and found.parallel and found.above == found.parallel and depth < 4:
        return ": ".join(dict.fromkeys(filter(None, (above, caption_of(found.source, depth + 1, words)))))
    if found.source and found.parallel and found.source.node:
        return ": ".join(dict.fromkeys(filter(None, (words(found.parallel), words(found.source.node)))))
    return above


def _date_in_words(date: str) -> str:
    """
    >>> [_date_in_words(date) for date in ("18", "193", "-0054", "1995.05.03.14.30")]
    ['The years 1800-1899', 'The years 1930-1939', '54 B.C.', '1995-05-03 14:30']
    """
    if date == udc.OPEN_END:
        return "…"
    if date in udc.ERAS:
        return tr("The years B.C.") if date[0] == "-" else tr("The years A.D.")
    year, *rest = date.lstrip("+-").split(".")
    first, last = max(int(year.ljust(4, "0")), 1), int(year.ljust(4, "9"))
    if len(year) < 4:
        words = tr("The years {years}", years=f"{last}-{first}" if date[0] == "-" else f"{first}-{last}")
    else:
        words = f"{'-'.join([str(last), *rest[:2]])} {':'.join(rest[2:])}".strip()
    return tr("{date} B.C.", date=words) if date[0] == "-" else words
