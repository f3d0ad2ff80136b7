"""Finding the tables that have digits for a suffix. Which of them is in force is for the rules to say."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from synth.notation.udc import SPECIAL
from synth.notation.udc.path import Range, spell
from synth.schedule.udc.facts.classes import Class, Classes
from synth.schedule.udc.facts.notes import COMMON, Notes
from synth.schedule.udc.index import Node

ANYWHERE = 0
"""The setting of a suffix that no special table has digits for."""


@dataclass(slots=True)
class Table:
    """The entries of one owner's special auxiliaries that are quoted for a suffix."""

    owner: str
    entry: Node
    """The broadest entry that holds the suffix."""
    applies: Node | None
    barred: Node | None
    main_number: Node | None
    """Each is the nearest entry with that note."""
    places: list[Range]
    """Its home, and the ranges that those notes and any farther ones name."""


@dataclass(slots=True)
class Offer:
    """A meaning for a suffix. Without a table, it is a common auxiliary."""

    id: int
    """The table's, to the rules."""
    found: Class
    table: Table | None
    owns: tuple[str, ...]
    """The owners of the tables inside it."""
    stated: int
    """The item whose facts say all this."""


@dataclass(slots=True)
class Digits:
    """A suffix as it is written, whatever it follows."""

    id: int
    range: Range
    common: Offer | None


@dataclass(slots=True)
class Suffix:
    id: int
    offers: tuple[Offer, ...]


class _Host(NamedTuple):
    """What the schedule has round a number that a suffix follows."""

    found: Class
    ranges: tuple[Range, ...]
    noted: list[Node]
    """The entries above it whose notes bear on auxiliaries."""
    kind: object
    """The same for hosts that those entries do not tell apart."""


class Suffixes:
    """The suffixes that a batch of numbers has. Those that no note tells apart are stated once."""

    def __init__(self, notes: Notes, classes: Classes, every_note: bool = False) -> None:
        """``every_note`` gives each suffix its whole setting, and shares nothing between numbers."""
        self._notes = notes
        self._index = notes.index
        self._classes = classes
        self._every_note = every_note
        self._near: dict[str, list[str]] = {}
        self._digits: dict[Range, Digits] = {}
        self._offers: dict[tuple[str, int], Offer | None] = {}
        self._settings: dict[object, int] = {}
        self._stated: dict[object, Suffix] = {}
        self._hosts: dict[tuple[str, str], _Host] = {}
        self.by_id: dict[int, Suffix] = {}

    def find(self, kind: str, written: Range, host: str, extended: str, earlier: Sequence[Suffix]) -> Suffix:
        """A suffix on the class ``host``, after the ``earlier`` ones.

        ``extended`` is the host with a place or a .0 notation that comes straight after it, if there is one.
        """
        asked = (written, host, extended, *[each.id for each in earlier]) if earlier else (written, host, extended)
        if (suffix := self._stated.get(asked)) is None:
            suffix = self._stated[asked] = self._find(self.digits(kind, written), host, extended, earlier)
        return suffix

    def _find(self, digits: Digits, host: str, extended: str, earlier: Sequence[Suffix]) -> Suffix:
        is_bare, every_note = is_bare_zero(digits.range.first), self._every_note
        owners = [owner for suffix in earlier for outer in suffix.offers for owner in outer.owns] if earlier else ()
        inner = self.offers(digits, owners) if owners else []
        if (near := self._near.get(path := extended or host)) is None:
            near = self._near[path] = list(self._index.homes) if every_note else self._index.owners_near(path)
        offers = self.offers(digits, [*near, host] if is_bare else near) + inner
        matters = bool(offers) or not digits.common or every_note
        tables = None if digits.common or every_note else [offer.table for offer in offers if offer.table]
        is_safe = not every_note and (bool(digits.common) or any(self._serves(each, path) for each in tables or ()))
        setting = self.setting(host, extended, is_bare, tables, is_safe) if matters else ANYWHERE
        after = tuple([suffix.id for suffix in earlier]) if inner or every_note else ()
        stated = [offer.stated for offer in offers]
        key = digits.id, setting, after, *stated, matters and not earlier
        if suffix := self._stated.get(key):
            return suffix
        suffix = Suffix(next(self._notes.ids), (*offers, digits.common) if digits.common else tuple(offers))
        named = [digits.id, *after, *stated]
        if digits.common:
            named.append(digits.common.stated)
        if matters:
            named.append(setting)
        facts = f"suffix({{0}},{{1}},{{{len(named)}}})." if matters else f"suffix({{0}},{{1}},{ANYWHERE})."
        facts += " first({0})." * (matters and not earlier)
        for position in range(len(after)):
            facts += f" follows({{0}},{{{position + 2}}},{position})."
        self._notes.state(suffix.id, facts, tuple(named))
        self._notes.judged.append(suffix.id)
        self._stated[key] = self.by_id[suffix.id] = suffix
        return suffix

    def _serves(self, table: Table, path: str) -> bool:
        """Whether a class is under a table's owner, and no note could keep the table from it."""
        if table.applies or table.barred or table.main_number or table.owner in self._index.nested:
            return False
        return self._index.homes[table.owner].covers(path)

    def digits(self, kind: str, written: Range) -> Digits:
        if digits := self._digits.get(written):
            return digits
        id = next(self._notes.ids)
        facts = f"written_as({{0}},{kind})."
        if is_bare_zero(written.first):
            facts += " bare_zero({0})."
        if written.first in self._index.specials:
            facts += " listed_somewhere({0})."
        self._notes.state(id, facts)
        digits = Digits(id, written, None)
        if kind not in SPECIAL:
            digits.common = self._offer(digits, None)
        self._digits[written] = digits
        return digits

    def offers(self, digits: Digits, owners: Iterable[str]) -> list[Offer]:
        """What the tables of these owners make of the digits."""
        offers = []
        for owner in owners:
            offer = self._offers.get(key := (owner, digits.id), False)
            if offer is False:
                table = self._table(owner, digits.range.first)
                offer = self._offers[key] = self._offer(digits, table) if table else None
            if isinstance(offer, Offer):
                offers.append(offer)
        return offers

    def setting(
        self,
        host: str,
        extended: str = "",
        as_owner: bool = False,
        tables: list[Table] | None = None,
        brief: bool = False,
    ) -> int:
        """The id of all that the notes say about a number, or of what bears on some ``tables``.

        ``as_owner`` takes it to own a table, listed or not. ``brief`` leaves out the notes that only say how wrong a
        suffix is when no table reaches it.
        """
        notes = self._notes
        found, ranges, noted, kind = self._hosts.get((host, extended)) or self._host(host, extended)
        owner = host if as_owner or host in self._index.homes else ""
        if tables is not None:
            ranges = tuple([place for place in ranges for table in tables if place in table.places])
            owner = owner and (owner if any(table.main_number for table in tables) else "")
        if id := self._settings.get(key := (ranges, None if brief else kind, owner)):
            return id
        id = self._settings[key] = next(notes.ids)
        named, facts = ([], "") if brief else ([found.id], "such_as({0},{1}).")
        for each in dict.fromkeys(ranges):
            named.append(notes.range(each))
            facts += f" lies_in({{0}},{{{len(named)}}})."
        for distance, node in enumerate(() if brief else noted):
            named.append(notes.entry(node))
            facts += f" under({{0}},{{{len(named)}}},{distance})."
        if owner:
            named.append(notes.table(owner))
            facts += f" is_owner({{0}},{{{len(named)}}})."
        notes.state(id, facts, tuple(named))
        return id

    def _host(self, host: str, extended: str) -> _Host:
        path, found = extended or host, self._classes.find(host)
        above = self._index.above(path)
        noted = [node for node in above if "auxiliaries" in node.bears]
        # A copy may be withdrawn with its source, so it shares its setting with no other class.
        alone = self._every_note or (not found.node and any(node.parallel for node in above))
        kind = alone and path, *[node.notation for node in noted]
        made = self._hosts[host, extended] = _Host(found, self._index.ranges_over(path), noted, kind)
        return made

    def _table(self, owner: str, digits: str) -> Table | None:
        nodes = self._index.above(owner + digits, len(owner)) if digits[0] != "=" else []
        entry = applies = barred = main_number = None
        places = [home] if (home := self._index.homes.get(owner)) else []
        for node in nodes:
            if node.owner == owner:
                entry = node
                if node.applies:
                    applies = applies or node
                    places += node.applies.ranges
                if node.barred:
                    barred = barred or node
                    places += node.barred.ranges
                if "main-number" in node.flags:
                    main_number = main_number or node
        if not main_number and is_bare_zero(digits):
            entry = main_number = Node(spell(owner + ".0"), "", Range(owner + ".0", owner + ".0"), owner)
        return Table(owner, entry, applies, barred, main_number, places) if entry else None

    def _offer(self, digits: Digits, table: Table | None) -> Offer:
        index, notes = self._index, self._notes
        owner = table.owner if table else ""
        first, last = owner + digits.range.first, owner + digits.range.last
        found = (
            self._classes.find(first, owner) if first == last else self._classes.find_span(first, last, owner, owner)
        )
        id = notes.table(owner) if table else COMMON
        owns: tuple[str, ...] = ()
        if not table or found.path.startswith(index.nesting):
            owners = (inner for inner in index.owners_near(found.path) if inner in index.nested or not table)
            owns = tuple(inner for inner in owners if index.homes[inner].covers(found.path))
        named = [digits.id, found.id, id] if table else [digits.id, found.id]
        facts = "has({3},{1},{2})." if table else f"has({COMMON},{{1}},{{2}})."
        for inner in owns:
            named.append(notes.table(inner))
            facts += f" owns({{2}},{{{len(named)}}})."
        notes.state(stated := next(notes.ids), facts, tuple(named))
        return Offer(id, found, table, owns, stated)


def is_bare_zero(digits: str) -> bool:
    return digits == ".0" or digits.startswith(".0.")
