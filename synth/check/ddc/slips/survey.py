"""What a schedule's structure shows: where it divides finely, which places it dwells on, which subjects take them."""

from collections import Counter
from functools import cached_property

from synth.check.ddc.places import countries, history_bases
from synth.notation.ddc import MAIN
from synth.schedule.ddc.index import Class, Index

_DIGITS = "123456789"


class Survey:
    def __init__(self, index: Index) -> None:
        self._index = index
        self._notes: dict[str, Counter[str]] = {}

    def is_subdivided(self, listed: Class) -> bool:
        classes = self._index.tables[listed.table].classes
        return any(listed.key + digit in classes for digit in _DIGITS)

    def row_is_subdivided(self, listed: Class) -> bool:
        """Whether a class, or one that differs from it in the last digit alone, has listed subdivisions."""
        classes = self._index.tables[listed.table].classes
        row = (classes.get(listed.key[:-1] + digit) for digit in _DIGITS)
        return any(self.is_subdivided(each) for each in row if each)

    def notes_adding(self, table: str, under: str = "") -> int:
        """How many classes of the main schedule that start with these digits have a note that adds from a table."""
        if table not in self._notes:
            self._notes[table] = Counter(
                key[:length]
                for key, notes in self._index.tables[MAIN].notes.items()
                if any(s.place and s.place.table == table for _, add, _ in notes for t in add.steps for s in t.sources)
                for length in range(len(key) + 1)
            )
        return self._notes[table][under]

    def periods_around(self, place: str) -> int:
        """The most periods that any country has in which a place lies. A continent is no such country."""
        return max((self.periods.get(place[:length], 0) for length in range(2, len(place))), default=0)

    @cached_property
    def histories(self) -> list[str]:
        return history_bases(self._index)

    @cached_property
    def periods(self) -> dict[str, int]:
        """For each place in Table 2 whose history has periods of its own, how many are listed."""
        tables = self._index.tables
        found: dict[str, int] = {}
        for country, sources in countries(self._index).items():
            for place in filter(None, (source.place for source in sources)):
                count = sum(len(tables[place.table].classes.under(start)) for start in place.prefixes())
                found[country] = max(found.get(country, 0), count)
        return found
