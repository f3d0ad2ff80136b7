"""Numbers as facts for the rules."""

from collections.abc import Iterable
from dataclasses import dataclass

from synth.notation import udc
from synth.notation.udc import Compound, Element, Term
from synth.notation.udc.filing import time_key
from synth.notation.udc.path import Range, in_place, path_of, range_of
from synth.schedule.udc.facts.classes import Class, Classes
from synth.schedule.udc.facts.notes import Notes
from synth.schedule.udc.facts.statements import Statements
from synth.schedule.udc.facts.stock import SUFFIXES
from synth.schedule.udc.facts.suffixes import Suffix, Suffixes
from synth.schedule.udc.index import Index

_UNLISTED = ("alphabetic", "foreign")
_NO_CLASS = ("*",)
Citing = tuple[tuple[tuple[str, bool, bool], ...], int, str]
"""A term's elements: the kind of each, and whether it interrupts or is a suffix. Then its head, and any colon after."""
_Term = tuple[Citing, tuple[int, ...]]


@dataclass(slots=True)
class Leaf:
    """An element that is not an enclosure, and the items that stand for it."""

    element: Element
    found: Class | None = None
    suffixes: tuple[Suffix, ...] = ()
    """A suffix is tried on each class that it qualifies: both ends of a span, and every member of a group."""
    hosts: tuple[str, ...] = ()


@dataclass(slots=True)
class Number:
    """A number as it was put to the rules."""

    compound: Compound
    leaves: list[Leaf]
    """In the order written."""
    terms: list[tuple[Term, int]]
    spans: list[tuple[Element, int]]
    resumed: list[tuple[Term, int]]
    """The terms whose interrupted number ends like a date. Each of these three has its item beside it."""
    items: list[int]
    """All that it uses."""


class Proposals:
    """The facts about a batch of numbers. What the numbers share is stated once."""

    def __init__(
        self, index: Index, statements: Statements, every_note: bool = False, listed_copies: bool = False
    ) -> None:
        """``every_note`` leaves out no fact to save time. A search needs to know what ``listed_copies`` mirror."""
        self._index = index
        self._ids = statements.ids
        self.notes = Notes(index, statements)
        self.classes = Classes(self.notes, every_note, listed_copies)
        self.suffixes = Suffixes(self.notes, self.classes, every_note)
        self.terms: list[tuple[int, Citing, tuple[int, ...]]] = []
        """Each with its id and its suffixes."""
        self._terms: dict[_Term, int] = {}
        self._spans: dict[tuple[str, str, str, str], int] = {}

    def state(self, compound: Compound) -> Number:
        """States the items of a number, without saying that any number uses them."""
        number = Number(compound, [], [], [], [], [])
        self._compound(compound, number)
        return number

    def facts(self, numbers: Iterable[Number] = ()) -> list[str]:
        """All that has been stated as text, with the terms and these numbers."""
        facts = [*self.notes.facts, *(term_facts(*term) for term in self.terms)]
        for at, number in enumerate(numbers):
            facts.append(f"number({at})." + "".join(f" uses({at},{item})." for item in dict.fromkeys(number.items)))
        return facts

    def _compound(self, compound: Compound, number: Number) -> None:
        for position, term in enumerate(compound.terms):
            colon = ""
            if term[0].kind == "general" and compound.signs[position : position + 1] == (":",):
                node = self._index.nodes.get(path_of(term[0]))
                colon = "yes" if node and "colon" in node.flags else "no"
            key = self._term(term, number, colon)
            if (id := self._terms.get(key)) is None:
                id = self._terms[key] = next(self._ids)
                self.terms.append((id, *key))
            number.terms.append((term, id))
            number.items.append(id)

    def _term(self, term: Term, number: Number, colon: str) -> _Term:
        if len(term) == 1 and not (alone := term[0]).inner and not alone.end:
            self._class(alone, number)
            return (((alone.kind, False, False),), 0, colon), ()
        head = udc.head_of(term)
        cited, suffixes = [], []
        earlier: dict[str, list[Suffix]] = {}
        extension, is_first = "", True
        for position, element in enumerate(term):
            is_suffix = False
            if element.inner:
                self._compound(element.inner, number)
                if position > head and is_first and (owner := in_place(term[head], element)) in self._index.homes:
                    extension = extension or owner[owner.index("(") :]
            elif position > head and element.kind in SUFFIXES:
                leaf = self._suffix(element, hosts_for(element.kind, term[head]), extension, earlier)
                if not extension and is_first:
                    extension = path_of(element) if element.kind == "point" else ""
                is_first, is_suffix = False, True
                number.leaves.append(leaf)
                number.items.extend([each.id for each in leaf.suffixes])
                suffixes.append(leaf.suffixes[0].id)
            else:
                self._class(element, number)
            if element.end:
                self._span(element, element.end, term[head], number)
            cited.append((element.kind, element.inside > 0, is_suffix))
        if len(term) > 1 and term[1].inside and resumed_date(term):
            number.resumed.append((term, id := next(self._ids)))
            self.notes.state(id, "ends_like_date({0},{1}).", (self.classes.find(path_of(term[0])).id,))
            self.notes.judged.append(id)
            number.items.append(id)
        return (tuple(cited), head, colon), tuple(suffixes)

    def _class(self, element: Element, number: Number) -> None:
        if element.kind in _UNLISTED or element.kind in udc.SPECIAL:
            number.leaves.append(Leaf(element))
            return
        end = element.end
        if end and udc.in_step(element, end):
            found = self.classes.find_span(path_of(element), path_of(end), "", _owner(end))
        else:
            found = self.classes.find(path_of(element))
        number.leaves.append(Leaf(element, found))
        number.items.append(found.id)

    def _suffix(
        self, element: Element, hosts: tuple[str, ...], extension: str, earlier: dict[str, list[Suffix]]
    ) -> Leaf:
        digits = digits_of(element)
        suffixes = []
        for host in hosts:
            before = earlier.setdefault(host, [])
            suffixes.append(self.suffixes.find(element.kind, digits, host, extension and host + extension, before))
            before.append(suffixes[-1])
        return Leaf(element, None, tuple(suffixes), hosts)

    def _span(self, start: Element, end: Element, head: Element, number: Number) -> None:
        first = _filing_value(start)
        if not udc.in_step(start, end):
            # The end is a class of its own, and a .0 notation files with the number before it.
            first = _hosts(head)[-1].lstrip('"') + first if start.kind == "point" else first
            for leaf in udc.leaves(Compound(((end,),))):
                self._class(leaf, number)
        last = "9" if end.text == udc.OPEN_END else _filing_value(end)
        ends = start.kind, first, end.kind, last
        if (id := self._spans.get(ends)) is None:
            id = self._spans[ends] = next(self._ids)
            self.notes.state(id, f"span({{0}},{start.kind},{{1}},{end.kind},{{2}}).", (), (first, last))
            self.notes.judged.append(id)
        number.spans.append((start, id))
        number.items.append(id)


def term_facts(id: int | str, citing: Citing, suffixes: Iterable[object]) -> str:
    cited, head, colon = citing
    facts, names = [f"head({id},{head})."], iter(suffixes)
    for position, (kind, inside, is_suffix) in enumerate(cited):
        facts.append(f"cites({id},{position},{kind}).")
        if inside:
            facts.append(f"interrupts({id},{position}).")
        if is_suffix:
            facts.append(f"suffix_at({id},{position},{next(names)}).")
    if colon:
        facts.append(f"before_colon({id},{colon}).")
    return " ".join(facts)


def resumed_date(term: Term) -> str:
    """The digits of a main number after the place that interrupts it, if they could be a recent century."""
    last = max(term, key=lambda element: element.inside)
    digits = term[0].text.replace(".", "")[last.inside :]
    is_plain = term[0].kind == "main" and not term[0].end and last.kind == "place"
    return digits if is_plain and len(digits) == 2 and "10" <= digits <= "20" else ""


def digits_of(suffix: Element) -> Range:
    first = path_of(suffix)
    return Range(first, path_of(suffix.end) if suffix.end and udc.in_step(suffix, suffix.end) else first)


def hosts_for(kind: str, head: Element) -> tuple[str, ...]:
    """The classes that a suffix qualifies. After the parenthesis, as in (44)-051, -0 is not the place's own."""
    return _NO_CLASS if kind == "general" and head.inner and head.kind != "group" else _hosts(head)


def _owner(end: Element) -> str:
    """The owner of the .0 notation at which a span of classes stops, as in 621/.03."""
    owner, point, _ = path_of(end).partition(".0")
    return owner if point and end.kind != "time" else ""


def _filing_value(end: Element) -> str:
    if end.inner:
        return ""
    return time_key(end.text) if end.kind == "time" else path_of(end)


def _hosts(head: Element) -> tuple[str, ...]:
    """The classes that an auxiliary of this element qualifies."""
    if head.inner:
        return tuple(dict.fromkeys(host for term in head.inner.terms for host in _hosts(term[udc.head_of(term)])))
    if head.kind in _UNLISTED:
        return _NO_CLASS
    return tuple(dict.fromkeys(range_of(head))) if head.end and not head.end.inner else (path_of(head),)
