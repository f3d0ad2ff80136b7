"""A Dewey schedule compiled for looking up digits. ``compile`` makes it; it is cached, so it is kept flat."""

from collections.abc import Sequence
from typing import NamedTuple

from synth.notation.ddc import MAIN, Place
from synth.result import Licence
from synth.schedule.drawers import Drawers
from synth.schedule.model import Note

SUBDIVISIONS = "T1"


class Source(NamedTuple):
    """What one step of an add note may take: ``facet``, then digits from ``place`` less the leading ``strip``."""

    facet: str
    place: Place | None
    """None for ``a period``, whose place depends on the number so far."""
    strip: str = ""


class Step(NamedTuple):
    sources: tuple[Source, ...]
    excepted: tuple[Place, ...] = ()
    most_digits: int = 0
    required: bool = False


class Add(NamedTuple):
    id: int
    licence: Licence
    steps: tuple[Step, ...]
    kind: int = 0
    """Equal, in any schedule, for notes that add the same in the same way."""
    sequels: tuple[int, ...] = ()
    """For each stage, a number that is equal where notes go on alike after it; 0 if this one says no more."""
    shape: int = 0
    """Equal for notes that the checking rules treat alike, wherever they take their digits from."""
    endings: tuple[int, ...] = ()
    """For each stage, a number that is equal where the same holds for a subdivision after it; 0 if nothing does."""
    add_tables: tuple[int, ...] = ()
    """The stages that take an entry of an add table."""
    counts_digits: bool = False
    """Whether some stage is limited or required."""


class Status(NamedTuple):
    """Why a class is not in use, or is optional, and where to class instead."""

    kind: str
    place: Place
    licence: Licence
    targets: tuple[str, ...]
    edition: int | None = None
    date: str = ""


class Class(NamedTuple):
    """A listed class, span or table."""

    id: int
    table: str
    key: str
    """The digits that every number under it starts with."""
    notation: str
    caption: str
    facts: tuple[str, ...] = ()
    """What the rules need to know of it and of the classes above it, in ASP."""
    span: Place | None = None
    """Set for a span or a whole table, which is no number."""
    built: bool = False
    status: Status | None = None
    """Its own, or the nearest above it."""
    zeros: Licence | None = None
    """Its own note on standard subdivisions."""
    history: tuple[Note, ...] = ()
    """Its own notes on a former meaning, or on a topic that has left it."""
    kind: int = 0
    """Equal, in any schedule, for classes that no note tells apart."""
    lent_caption: str = ""
    """Its caption where an add note borrows its last digits."""
    subdivided_as: tuple[tuple[Place, str], ...] = ()
    """Each span of its standard subdivisions that is for a subject of its own, with that subject."""
    own_caption: str = ""
    """Its caption in the schedule's own language, whatever the reader's: the one to reason with."""
    shape: int = 0
    """Equal for classes that the checking rules treat alike."""
    zeros_shape: int = 0
    """Equal for classes after which the same holds for a standard subdivision."""
    zeros_by_digit: bool = False
    """Whether that depends on which subdivision it is."""
    standing: int = 0
    """Equal for classes that are alike in being a span or built, in use or not, and in which kind of table."""
    under_change: bool = False
    """Whether it, or a class whose digits it starts with, has a history."""
    zeros_stated: bool = False
    """Whether any note, its own or from above, bears on the zeros of its standard subdivisions."""


class Table(NamedTuple):
    """Look-ups by key."""

    classes: Drawers[Class]
    """Every listed class; at the empty key, the table itself; and a span not in use, at each key that it covers."""
    notes: Drawers[tuple[tuple[Class, Add, str], ...]]
    """Each add note with its class and its base, at the longer of the base and the class's key."""
    periods: dict[str, Source]
    depth: int
    """The length of the longest key."""


class Index(NamedTuple):
    tables: dict[str, Table]
    connectors: dict[str, str]
    """For each table that Table 1 leads to, the shortest way there."""
    preference: tuple[Place, ...]
    """Table 1's order of preference."""

    def period_owners(self, key: str) -> list[str]:
        """The keys at and above a main number that have periods, nearest first."""
        periods = self.tables[MAIN].periods
        return [key[:length] for length in range(len(key), 0, -1) if key[:length] in periods]

    def periods_of(self, key: str) -> Source | None:
        """The periods of the nearest class at or above a main number that has any."""
        return next((self.tables[MAIN].periods[owner] for owner in self.period_owners(key)), None)

    def periods_fact(self, owner: str) -> str:
        return f'periods("{owner}",{span_term(self.tables[MAIN].periods[owner])}).'


def span_term(source: Source) -> str:
    """A source as ``rules/ddc/schedule.lp`` writes it."""
    place = source.place
    return f'span("{place.table}","{place.first}","{place.last}~","{source.strip}")' if place else "period"


def rank_in(preference: Sequence[Place], place: Place) -> int | None:
    """The position, from 1, of the narrowest item in an order of preference that contains a place."""
    found = [(-len(item.first), rank) for rank, item in enumerate(preference, 1) if item.contains(place)]
    return min(found)[1] if found else None
