"""Matching classes against the schedule's entries. What the entries' notes make of a class is for the rules to say."""

from synth.notation import udc
from synth.notation.udc.path import Range
from synth.schedule.udc.facts.notes import Notes
from synth.schedule.udc.index import Node

_LONGEST_CHAIN = 32
"""How many parallel divisions are followed from one class. A class divided like its own subdivision has no end."""
_OF_AUXILIARIES = {"complete", "unconverted"}
"""The notes on a class that bear on the classes of its special auxiliaries."""
_UNITS = ("month", "day", "hour", "minute", "second")
_OTHER_SIGNS = {"(0": "-0", "-0": "(0", '"': "("}
"""The signs that are written by mistake for others: a person in brackets, a form after a hyphen, a place in quotes."""


class Class:
    """A class or span of any table, as far as the schedule has it."""

    __slots__ = ("above", "date", "ends", "id", "node", "parallel", "path", "source", "status")

    def __init__(self, id: int, path: str, node: Node | None) -> None:
        self.id = id
        self.path = path
        self.node = node
        """Its own entry."""
        self.above: Node | None = None
        """The nearest entry with a caption that holds it."""
        self.ends: tuple[Class, ...] = ()
        self.date = ""
        # The rest are filled in from what the rules find.
        self.status: Node | None = None
        """The entry whose note takes it out of ordinary use."""
        self.parallel: Node | None = None
        """The entry whose note makes it a copy of ``source``."""
        self.source: Class | None = None


class Classes:
    """The classes that a batch of numbers touches, each looked up and stated once."""

    def __init__(self, notes: Notes, every_note: bool = False, listed_copies: bool = False) -> None:
        """``every_note`` states also the notes that cannot bear on a class's verdict.

        ``listed_copies`` states what a listed class would copy if it were not listed, which a search needs.
        """
        self._notes = notes
        self._index = notes.index
        self._every_note = every_note
        self._listed_copies = listed_copies or every_note
        self._open: set[str] = set()  # The classes whose source is being sought: none can be its own.
        self.by_path: dict[str, Class] = {}
        self.by_id: dict[int, Class] = {}

    def find(self, path: str, owner: str = "", chain: int = 0) -> Class:
        """``owner`` is the start of the path, if the class is a special auxiliary."""
        if found := self.by_path.get(path):
            return found
        found = self._new(path)
        if path[0] == '"' and path[1:] and (path[1:] == udc.OPEN_END or udc.is_date(path[1:])):
            self._notes.state(found.id, _date_facts(found))
            return found
        above = self._index.above(path)
        named: list[int] = []
        facts = self._standing(found, above, owner, named)
        if (found.node is None and named) or self._listed_copies:
            self._open.add(path)
            facts += self._sources(found, above, owner, chain, named)
            self._open.remove(path)
        if found.node is None and not owner and not path[0].isdigit():
            facts += self._lookalikes(found, named)
        self._notes.state(found.id, facts, tuple(named))
        return found

    def find_span(self, first: str, last: str, owner: str = "", last_owner: str = "") -> Class:
        if found := self.by_path.get(f"{first}/{last}"):
            return found
        found = self._new(f"{first}/{last}")
        if found.node:
            named: list[int] = []
            facts = self._standing(found, [found.node, *self._index.around(found.node.range)], owner, named)
            self._notes.state(found.id, facts, tuple(named))
            return found
        found.ends = self.find(first, owner), self.find(last, last_owner)
        facts = "absent({0}). ends({0},{1},{2})."
        if owner == last_owner and (owner or self._index.in_one_branch(Range(first, last))):
            facts += " one_branch({0})."
        for nth, end in enumerate(found.ends, 1):
            if end.above and not end.node:
                facts += f" below({{{nth}}},{len(end.path) - len(end.above.range.first)})."
        self._notes.state(found.id, facts, (found.ends[0].id, found.ends[1].id))
        return found

    def _new(self, path: str) -> Class:
        found = self.by_path[path] = Class(next(self._notes.ids), path, self._index.at(path))
        self.by_id[found.id] = found
        self._notes.judged.append(found.id)
        return found

    # Each of these gives facts for the class's template, and adds the items that they name to ``named``.

    def _standing(self, found: Class, above: list[Node], owner: str, named: list[int]) -> str:
        standing, facts = ("listed", "listed({0}).") if found.node else ("absent", "absent({0}).")
        for node in above:
            if not found.above and node.owner == owner and node.caption:
                found.above = node
            if node.bears and (standing in node.bears or self._every_note or (node.parallel and self._listed_copies)):
                if node.owner == owner:
                    named.append(self._notes.entry(node))
                    facts += f" under({{0}},{{{len(named)}}},{0 if node == found.node else len(named)})."
                elif self._every_note or node.parallel or (not found.node and node.flags & _OF_AUXILIARIES):
                    named.append(self._notes.entry(node))
                    facts += f" owned_under({{0}},{{{len(named)}}})."
        return facts

    def _sources(self, found: Class, above: list[Node], owner: str, chain: int, named: list[int]) -> str:
        facts = ""
        for node in above if chain < _LONGEST_CHAIN else ():
            if node.parallel and node.owner == owner and (path := node.parallel.source_of(found.path)):
                source = self.find(path, node.parallel.owner, chain + 1)
                if source.path in self._open:
                    break
                named += self._notes.entry(node), source.id
                facts += f" mirrors({{0}},{{{len(named) - 1}}},{{{len(named)}}})."
                if chain:  # Notes beyond the nearest change nothing, and here their chains could multiply.
                    break
        return facts

    def _lookalikes(self, found: Class, named: list[int]) -> str:
        facts = ""
        for sign, other in _OTHER_SIGNS.items():
            if found.path.startswith(sign) and (path := other + found.path[len(sign) :]) in self._index.nodes:
                named.append(self.find(path).id)
                facts += f" lookalike({{0}},{{{len(named)}}})."
        return facts


def _date_facts(found: Class) -> str:
    found.date = found.path[1:]
    year, *rest = ("",) if found.date.endswith(udc.OPEN_END) else found.date.split(".")
    units = (f" reads({{0}},{unit},{int(value)})." for unit, value in zip(_UNITS, rest, strict=False))
    return f"date({{0}},{int(year) if rest else 0})." + "".join(units)
