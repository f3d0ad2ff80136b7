"""Every class that a UDC schedule has: those that it lists, and those that parallel division makes of them."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from synth.notation.udc.path import Range, spell
from synth.schedule.udc.index import Index, Node

_LONGEST_CHAIN = 3
"""Through how many "divide like" notes the copies of a class are listed."""
_ByPath = dict[tuple[str, str], list[Node]]
"""By owner and path."""


class Item(NamedTuple):
    """One class, which is no span."""

    path: str
    owner: str
    described: Node
    """Its own entry, or that of the class which it copies."""

    @property
    def written(self) -> str:
        """The path without the owner's."""
        return self.path[len(self.owner) :]


class Inventory:
    def __init__(self, index: Index) -> None:
        self.index = index
        self.dividers = index.dividers
        self._copies: dict[tuple[Range, int], list[Item]] = {}
        self._drawing: dict[str, list[Node]] = {}

    @cached_property
    def by_owner(self) -> dict[str, list[Item]]:
        """The listed classes, in order of path. The heading of a whole table is none."""
        found: dict[str, list[Item]] = defaultdict(list)
        for path, node in sorted(self.index.nodes.items()):
            if not node.is_span and path[-1].isdigit() and not node.notation.rstrip(')"').endswith("..."):
                found[node.owner].append(Item(path, node.owner, node))
        return dict(found)

    @cached_property
    def in_use(self) -> list[Node]:
        """The dividers, less those in a withdrawn table of auxiliaries, whose copies are never added to a number."""

        def is_idle(entry: Node) -> bool:
            above = self.index.above(entry.range.first)
            is_withdrawn = any(
                node.status and node.owner == entry.owner and node.range.contains(entry.range) for node in above
            )
            return is_withdrawn and not entry.range.first[len(entry.owner)].isdigit()

        return [entry for entry in self.dividers if not is_idle(entry)]

    def listed(self, place: Range, owner: str = "") -> list[Item]:
        items = self.by_owner.get(owner, [])
        first, last = (bisect_left(items, end, key=lambda item: item.path) for end in (place.first, place.last + "~"))
        return items[first:last]

    def made_by(self, entry: Node, steps: int = _LONGEST_CHAIN) -> list[Item]:
        """The paths that an entry's ``divide like`` note makes."""
        parallel, key = entry.parallel, (entry.range, steps)
        if parallel is None or not steps:
            return []
        if key not in self._copies:
            sources = self.listed(parallel.within, parallel.owner)
            for other in self.dividers:
                if other != entry and other.owner == parallel.owner and other.range.meets(parallel.within):
                    sources += self.made_by(other, steps - 1)
            made: dict[str, Item] = {}
            for source in sources:
                if path := copy_of(entry, source.path):
                    made.setdefault(path, Item(path, entry.owner, source.described))
            self._copies[key] = sorted(made.values(), key=lambda item: item.path)
        return self._copies[key]

    def copies_of(
        self, source: str, steps: int = _LONGEST_CHAIN, last: Node | None = None
    ) -> Iterator[tuple[str, Node]]:
        """Each path that copies a class, with the entry whose note makes it."""
        for entry in self._drawing_on(source[:2]) if steps else ():
            if (last is None or feeds(last, entry)) and (path := copy_of(entry, source)):
                yield path, entry
                yield from self.copies_of(path, steps - 1, entry)

    def _drawing_on(self, start: str) -> list[Node]:
        """The dividers whose notes may copy a class that starts so."""
        if start not in self._drawing:
            place = Range(start, start)
            self._drawing[start] = [
                each for each in self.dividers if each.parallel and each.parallel.within.meets(place)
            ]
        return self._drawing[start]

    def dividing(self, written: str, owners: list[str]) -> list[Node]:
        """The entries whose notes speak of digits after these, in the tables of these owners.

        A span is no class to narrow a number to, so its note serves the nearest class above it too.
        """
        stems, spans = self._stems
        paths = [(owner, owner + written) for owner in owners]
        found = [
            entry
            for owner, path in paths
            for end in range(len(owner), len(path) + 1)
            for entry in stems.get((owner, path[:end]), ())
        ]
        return found + [entry for key in paths for entry in spans.get(key, ()) if entry not in found]

    @cached_property
    def _stems(self) -> tuple[_ByPath, _ByPath]:
        """The dividers by the digits that their copies start with, and the spans by the nearest class above them."""
        stems: _ByPath = defaultdict(list)
        spans: _ByPath = defaultdict(list)
        for entry in self.dividers:
            assert entry.parallel
            stems[entry.owner, entry.parallel.target].append(entry)
            above = [node for node in self.index.around(entry.range) if not node.is_span] if entry.is_span else []
            if above:
                spans[entry.owner, above[0].range.first].append(entry)
        return stems, spans


def copy_of(entry: Node, source: str) -> str | None:
    """The path that an entry's note makes of a class. None can be written whose zero would fall after a point."""
    path = entry.parallel.target_of(source) if entry.parallel else None
    return path if path and entry.range.covers(path) and spell(path).count(".0") == path.count(".0") else None


def feeds(one: Node, other: Node) -> bool:
    """Whether the other entry is divided like the very class that this one divides."""
    return bool(one.parallel and other.parallel and one.parallel.target == other.parallel.source and one != other)


def is_synthetic(entry: Node) -> bool:
    """Whether a table's auxiliaries are not listed, since each stands for a main number."""
    return bool(entry.parallel and entry.parallel.target.endswith("'"))
