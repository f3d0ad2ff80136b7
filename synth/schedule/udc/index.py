"""A UDC schedule compiled for look-up by path."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from synth.notation.udc.path import Range
from synth.schedule.drawers import Drawers


class Status(NamedTuple):
    """Why a class is not in ordinary use. ``kind`` is the note's."""

    kind: str
    note: str
    successors: tuple[str, ...]
    date: str = ""
    edition: str = ""


class Reuse(NamedTuple):
    """What a number meant before it was given its present meaning, and where that subject is now."""

    formerly: str
    now: tuple[str, ...]
    date: str
    edition: str


class Tables(NamedTuple):
    """A ``special auxiliaries`` note."""

    note: str
    kinds: tuple[tuple[str, str], ...]
    """Each kind that it names, with ``in_force``, ``all_listed`` or ``unsure``."""


class Scope(NamedTuple):
    """An ``applies to`` or ``not in`` note."""

    note: str
    ranges: tuple[Range, ...]


class Parallel(NamedTuple):
    """A ``divide like`` note: the digits after ``target`` mean what they mean after ``source``."""

    note: str
    target: str
    source: str
    within: Range
    owner: str
    """Of the source, if that is a special auxiliary."""

    def source_of(self, path: str) -> str | None:
        """The class that a path copies."""
        rest = path[len(self.target) :]
        copied = self.source + rest
        return copied if path.startswith(self.target) and rest.isdigit() and self.within.covers(copied) else None

    def target_of(self, path: str) -> str | None:
        """The path that copies a class."""
        rest = path[len(self.source) :]
        return self.target + rest if self.within.covers(path) and rest.isdigit() else None


class Node(NamedTuple):
    """A listed class or span, with those of its notes that are rules."""

    notation: str
    caption: str
    range: Range
    owner: str = ""
    """For a special auxiliary, the path of the class or span that it is listed on."""
    flags: frozenset[str] = frozenset()
    """Its notes that take no value, by kind; ``implied`` for a class that only other entries name; and ``colon`` for a
    dependent auxiliary that an example extends by a colon."""
    status: Status | None = None
    applies: Scope | None = None
    barred: Scope | None = None
    parallel: Parallel | None = None
    reused: Reuse | None = None
    tables: Tables | None = None
    same_as: str = ""
    since: int = 0
    """The year in which it came in, if that is stated."""
    bears: frozenset[str] = frozenset()
    """What its notes bear on: ``listed`` classes, ``absent`` ones, and the ``auxiliaries`` of either."""

    @property
    def is_span(self) -> bool:
        return self.range.first != self.range.last


@dataclass
class Index:
    """A node is kept in several of these, so nodes are compared by value and never by identity."""

    nodes: Mapping[str, Node] = field(default_factory=dict)
    """By the text of their range: a path, or two with a slash between."""
    branches: Drawers[tuple[Node, ...]] = field(default_factory=lambda: Drawers({}))
    """The nodes that may cover whatever starts with a path, narrowest first."""
    homes: dict[str, Range] = field(default_factory=dict)
    """The range of each class or span that owns special auxiliaries."""
    nested: set[str] = field(default_factory=set)
    """The owners that are themselves special auxiliaries."""
    tables: dict[str, tuple[str, ...]] = field(default_factory=dict)
    """The owners whose special auxiliaries may reach whatever starts with a path, by inheritance or by a note."""
    ranges: dict[str, tuple[Range, ...]] = field(default_factory=dict)
    """The homes and stated scopes that may cover whatever starts with a path."""
    specials: Mapping[str, tuple[Node, ...]] = field(default_factory=dict)
    """The special auxiliaries of main numbers by their own digits, those of the widest use first."""
    compounds: dict[str, str] = field(default_factory=dict)
    """The captions of listed signs and compounds, by notation."""
    dividers: list[Node] = field(default_factory=list)
    """The nodes with a ``divide like`` note, in the schedule's order."""
    scoped: set[str] = field(default_factory=set)
    """The owners whose tables have an ``applies to`` note."""

    @cached_property
    def nesting(self) -> tuple[str, ...]:
        """Every special auxiliary that lies under the owner of a nested table starts with one of these."""
        return tuple({self.homes[owner].shared for owner in self.nested})

    def at(self, path: str) -> Node | None:
        """The same as ``nodes.get``. For a class it reads only what ``above`` does, so less comes from the cache."""
        if "/" in path:
            return self.nodes.get(path)
        for node in self.branches.on_the_way_to(path).get(path, ()):
            if node.range == (path, path):
                return node
        return None

    def above(self, path: str, beyond: int = 0) -> list[Node]:
        """The nodes at and above a path, nearest first; only those that branch off ``beyond`` so many characters."""
        found: list[Node] = []
        branches = self.branches.on_the_way_to(path)
        for length in range(len(path), beyond, -1):
            for node in branches.get(path[:length], ()):
                first, last = node.range
                if first == last or (first <= path and path[: len(last)] <= last and node not in found):
                    found.append(node)
        return found

    def around(self, place: Range) -> list[Node]:
        """The nodes that hold the whole of a class or span, nearest first, without itself."""
        return [node for node in self.above(place.first) if _is_round(node.range, place)]

    def in_one_branch(self, place: Range) -> bool:
        """Whether a class or span that is no special auxiliary holds the whole of this."""
        for length in range(len(place.first), 0, -1):
            for node in self.branches.get(place.first[:length], ()):
                if not node.owner and _is_round(node.range, place):
                    return True
        return False

    def owners_near(self, path: str) -> list[str]:
        """The owners of every table of special auxiliaries that may reach a class."""
        tables = self.tables
        found = [owner for length in range(len(path), 0, -1) for owner in tables.get(path[:length], ())]
        return list(dict.fromkeys(found)) if len(found) > 1 else found

    def ranges_over(self, path: str) -> tuple[Range, ...]:
        """The homes of tables, and the places named by their notes, in which a class lies."""
        near = (place for length in range(1, len(path) + 1) for place in self.ranges.get(path[:length], ()))
        return tuple(place for place in dict.fromkeys(near) if place.covers(path))


def _is_round(outer: Range, place: Range) -> bool:
    """Two entries may hold the same classes, as 5/59 and 5 do. Then the longer notation is round the shorter."""
    return outer.contains(place) and (not place.contains(outer) or len(outer.last) > len(place.last))
