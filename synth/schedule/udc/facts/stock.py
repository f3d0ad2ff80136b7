"""The notations that a search may build with, and how their digits stand to one another, as facts."""

from collections.abc import Iterable
from functools import cached_property, partial

from synth.notation.udc import SPECIAL
from synth.notation.udc.path import Range, kind_of
from synth.schedule.udc.facts.classes import Classes
from synth.schedule.udc.facts.notes import Notes
from synth.schedule.udc.facts.suffixes import ANYWHERE, Digits, Offer, Suffixes, Table, is_bare_zero
from synth.schedule.udc.index import Node
from synth.schedule.udc.inventory import Inventory, Item, feeds, is_synthetic

SUFFIXES = frozenset((*SPECIAL, "general", "viewpoint", "language"))
"""The kinds of element that may be a special auxiliary or own one, when they follow a number."""


class Stock:
    """Notations are gathered first, and ``close`` states what holds between them."""

    def __init__(self, inventory: Inventory, notes: Notes, classes: Classes, suffixes: Suffixes) -> None:
        self._inventory = inventory
        self._index = inventory.index
        self._notes = notes
        self._classes = classes
        self._suffixes = suffixes
        self.facts: list[str] = []
        """Apart from those of the schedule's items. Every number in them is an id."""
        self.offers: dict[int, Offer] = {}
        """What tables make of the suffixes, by the item that says so. No fact here names those."""
        self.paths: dict[int, str] = {}
        """Of each notation that is one class."""
        self._alone: dict[str, int] = {}
        self._digits: dict[Range, Digits] = {}
        self._hosts: dict[str, None] = {}

    def alone(self, path: str) -> int:
        """A class that is no suffix."""
        if path not in self._alone:
            id = self._alone[path] = self._classes.find(path).id
            self.paths[id] = path
            self.facts.append(f"stands_as({id},{kind_of(path)}).")
        return self._alone[path]

    def suffix(self, written: Range) -> int:
        digits = self._digits[written] = self._suffixes.digits(kind_of(written.first), written)
        if digits.common:
            self.offers[digits.common.stated] = digits.common
        if written.first == written.last:
            self.paths[digits.id] = written.first
        return digits.id

    def is_suffix(self, id: int) -> bool:
        return self._alone.get(self.paths[id]) != id

    def host(self, path: str) -> int:
        """A class that suffixes may qualify."""
        self._hosts[path] = None
        return self._classes.find(path).id

    def item(self, item: Item | tuple[str, str]) -> list[int]:
        """The notations of a class of any table, given with its owner. A language may be a subject or a suffix."""
        path, owner = item[:2]
        written, kind = path[len(owner) :], kind_of(path[len(owner) :])
        if kind not in SUFFIXES:
            return [self.alone(path)]
        id = self.suffix(Range(written, written))
        self._offer(self._digits[Range(written, written)], [owner] if owner else [])
        return [id, self.alone(path)] if kind == "language" else [id]

    def offer(self, item: Item | tuple[str, str]) -> None:
        self.facts += [f"on_offer({id})." for id in self.item(item)]

    def take_in(self, other: "Stock") -> None:
        self.facts += other.facts
        self.offers |= other.offers
        self.paths |= other.paths
        self._alone |= other._alone
        self._digits |= other._digits
        self._hosts |= other._hosts

    def is_near(self, owner: str) -> bool:
        """Whether this owner's table might reach a suffix on one of the hosts."""
        return owner in self._near or (bool(self._digits) and (owner in self._index.nested or not owner[0].isdigit()))

    @cached_property
    def _near(self) -> set[str]:
        return set(self._hosts).union(*self._near_each())

    def close(self, slots: Iterable[int], every: bool = False) -> None:
        """``slots`` are the notations that may be made longer. With ``every``, any class may be qualified."""
        wanted = set(slots)
        self._state_extensions(wanted)
        self._state_divisions(wanted, self._inventory.dividers)
        self._state_dividers({id: node for id, node in self._notes.nodes.items() if node.parallel})
        if every:
            self._hosts |= dict.fromkeys(path for path in self._alone if kind_of(path) == "main")
            self._state_settings(has_bare=False)
            for owners in self._near_each():
                self._state_own_offers(owners)
        elif self._digits:
            self._state_settings(self._state_offers())

    def close_in(self, slots: Iterable[int], dividers: list[Node]) -> None:
        """As ``close``, for one question that only these ``dividers`` bear on. It states as little as it can."""
        if dividers:
            self._state_extensions(wanted := set(slots))
            self._state_divisions(wanted, dividers)
            self._state_dividers({self._notes.entry(entry): entry for entry in dividers})
        has_bare = bool(self._digits) and self._state_offers()
        if tables := [offer.table for offer in self.offers.values() if offer.table]:
            self._state_settings(has_bare, tables)
        elif self._digits:  # With no special table to reach it, a suffix is the same in any setting.
            self.facts += [f"setting({self._classes.find(host).id},{ANYWHERE})." for host in self._hosts]

    def _state_dividers(self, dividers: dict[int, Node]) -> None:
        for id, entry in dividers.items():
            self.facts += [f"synthetic({id})."] * is_synthetic(entry)
            self.facts += [f"feeds({id},{other})." for other, node in dividers.items() if feeds(entry, node)]

    def _state_extensions(self, slots: set[int]) -> None:
        starts = {(self.paths[id], self.is_suffix(id)): id for id in slots}
        for id, path in self.paths.items():
            is_suffix = self.is_suffix(id)
            shorter = (starts.get((path[:length], is_suffix)) for length in range(len(path) - 1, 0, -1))
            nearest = next((each for each in shorter if each and kind_of(self.paths[each]) == kind_of(path)), None)
            if nearest:
                self.facts.append(f"extends({id},{nearest}).")
                if not is_suffix:
                    self._hosts[path] = None

    def _state_divisions(self, slots: set[int], dividers: list[Node]) -> None:
        owners = list(dict.fromkeys(entry.owner for entry in dividers))
        for id in sorted(slots):
            for entry in self._inventory.dividing(self.paths[id], owners if self.is_suffix(id) else [""]):
                self.facts.append(f"divisible({id},{self._notes.entry(entry)}).")

    def _openers(self, host: str) -> dict[str, int]:
        """The .0 notations and places that may give a class another setting, if they come straight after it."""
        homes = self._index.homes
        points = {each.first: digits.id for each, digits in self._digits.items() if each.first[0] == "."}
        places = {path + ")": id for path, id in self._alone.items() if path[0] == "(" and f"{host}{path})" in homes}
        return points | places if host in homes else places

    def _near_each(self) -> list[tuple[str, ...]]:
        """The owners of the tables that may reach each host, however it is opened."""
        paths = (host + opener for host in self._hosts for opener in ("", *self._openers(host)))
        return list(dict.fromkeys(tuple(self._index.owners_near(path)) for path in paths))

    def _state_settings(self, has_bare: bool, tables: list[Table] | None = None) -> None:
        """With ``tables``, only as far as they bear on whether those reach a suffix."""
        setting_of = partial(self._suffixes.setting, as_owner=has_bare, tables=tables, brief=bool(tables))
        for host in self._hosts:
            found, own = self._classes.find(host).id, setting_of(host)
            self.facts.append(f"setting({found},{own}).")
            for opener, id in self._openers(host).items():
                if (setting := setting_of(host, host + opener)) != own:
                    self.facts.append(f"setting_with({found},{id},{setting}).")

    def _state_offers(self) -> bool:
        """What the tables near any host make of the suffixes. Gives whether one is a bare zero, which any class has."""
        bare = [each for each in self._digits.values() if is_bare_zero(each.range.first)]
        for digits in bare:
            self._offer(digits, self._hosts)
        self._state_tables([owner for near in self._near_each() for owner in near], list(self._digits.values()))
        return bool(bare)

    def _state_own_offers(self, owners: tuple[str, ...]) -> None:
        """A whole schedule needs only what these tables make of their own suffixes."""
        own = {item.written for owner in owners for item in self._inventory.by_owner.get(owner, ())}
        digits = self._digits.items()
        self._state_tables(
            owners, [each for (first, _), each in digits if each.common or first in own or first[0] == "'"]
        )

    def _state_tables(self, owners: Iterable[str], wanted: list[Digits]) -> None:
        """What these tables, and those inside them, make of some suffixes."""
        common = [owner for each in wanted if each.common for owner in each.common.owns]
        seen, pending = set[str](), [*owners, *common]
        while pending := [owner for owner in dict.fromkeys(pending) if owner not in seen]:
            seen.update(pending)
            pending = [owner for digits in wanted for offer in self._offer(digits, pending) for owner in offer.owns]

    def _offer(self, digits: Digits, owners: Iterable[str]) -> list[Offer]:
        offers = self._suffixes.offers(digits, owners)
        self.offers |= {offer.stated: offer for offer in offers}
        return offers
