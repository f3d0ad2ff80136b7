"""What a schedule's structure shows: where it divides finely, which places it dwells on, which subjects take them."""

from collections import Counter
from typing import NamedTuple

from synth.check.ddc.places import PEOPLES, PLACES, countries, history_bases
from synth.notation.ddc import MAIN
from synth.schedule.ddc.index import Class, Index

_DIGITS = "123456789"


class Survey(NamedTuple):
    """It takes much of the schedule to make, so it is cached."""

    histories: list[str]
    periods: dict[str, int]
    """For each place in Table 2 whose history has periods of its own, how many are listed."""
    place_notes: Counter[str]
    people_notes: Counter[str]
    """By their first digit or two, how many classes of the main schedule have a note that adds one."""

    @classmethod
    def of(cls, index: Index) -> "Survey":
        return cls(history_bases(index), _periods(index), _notes_adding(index, PLACES), _notes_adding(index, PEOPLES))

    def periods_around(self, place: str) -> int:
        """The most periods that any country has in which a place lies. A continent is no such country."""
        return max((self.periods.get(place[:length], 0) for length in range(2, len(place))), default=0)


def is_subdivided(index: Index, listed: Class) -> bool:
    classes = index.tables[listed.table].classes
    return any(listed.key + digit in classes for digit in _DIGITS)


def row_is_subdivided(index: Index, listed: Class) -> bool:
    """Whether a class, or one that differs from it in the last digit alone, has listed subdivisions."""
    classes = index.tables[listed.table].classes
    row = (classes.get(listed.key[:-1] + digit) for digit in _DIGITS)
    return any(is_subdivided(index, each) for each in row if each)


def _notes_adding(index: Index, table: str) -> Counter[str]:
    return Counter(
        key[:length]
        for key, notes in index.tables[MAIN].notes.items()
        if any(s.place and s.place.table == table for _, add, _ in notes for t in add.steps for s in t.sources)
        for length in range(min(len(key), 2) + 1)
    )


def _periods(index: Index) -> dict[str, int]:
    found: dict[str, int] = {}
    for country, sources in countries(index).items():
        for place in filter(None, (source.place for source in sources)):
            count = sum(len(index.tables[place.table].classes.under(start)) for start in place.prefixes())
            found[country] = max(found.get(country, 0), count)
    return found
