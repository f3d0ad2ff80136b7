"""Where a Dewey number has room for a class that a subject names. The solver finds the ways; this says what to ask."""

from collections.abc import Iterable, Iterator
from functools import cached_property

from synth.compose.ddc.opening import Opening
from synth.compose.ddc.reach import Bearer, is_within
from synth.compose.ddc.search import Memory, Search
from synth.notation.ddc import MAIN, Place
from synth.schedule.ddc.index import SUBDIVISIONS, Class, Source

PLACES = "T2"
PROPER_TABLES = (PLACES, "T5", "T6")
_MOST_REMEMBERED = 5000


class Ways:
    """The openings of numbers, with those behind a class that says no more than "what follows applies"."""

    def __init__(self, search: Search) -> None:
        self._search = search
        self._index, self._reach = search.index, search.reach
        self._neutral: dict[Source, list[Bearer]] = {}
        self._memory = Memory(search.index)
        self._found: dict[str, list[Opening]] = {}

    def prepare(self, keys: Iterable[str], hosts: Iterable[str] = ()) -> None:
        """Search at once for what follows these keys, and these classes or spans of the main schedule."""
        if len(self._found) > _MOST_REMEMBERED:
            self._found.clear()
        wanted = [*keys, *(bearer.key for host in hosts for bearer in self._hosted.get(host, ()))]
        new = [key for key in wanted if key not in self._found]
        self._found |= self._search.after(new, self._connectors, memory=self._memory)

    def after(self, key: str) -> list[Opening]:
        """The openings after a key that has been prepared."""
        return self._found[key]

    def of_host(self, notation: str) -> Iterator[Opening]:
        """The openings of the notes that stand on a class or span that has been prepared."""
        for bearer in self._hosted.get(notation, ()):
            for opening in self._found[bearer.key]:
                behind = opening.connectors and not opening.by_subdivision and bearer.place.covers(opening.head)
                if behind or opening.note == bearer.note:
                    yield opening

    def adds_from(self, notation: str, table: str, whole: bool = False) -> bool:
        """Whether a note on a class or span starts with notation from a table; ``whole``, with none left off."""
        sources = (source for bearer in self._hosted.get(notation, ()) for source in bearer.note.steps[0].sources)
        return any(each.place and each.place.table == table and not (whole and each.strip) for each in sources)

    def rearrangers(self, key: str) -> Iterator[str]:
        """The classes near this one whose notes cite something else first, and then this."""
        bearers = self._reach.bearers(MAIN)
        for length in range(1, len(key) + 1):
            for listed, note, _ in bearers.get(key[:length], ()):
                places = (source.place for step in note.steps[1:] for source in step.sources)
                if any(place and place.table == MAIN and place.covers(key) for place in places):
                    yield listed.notation

    @cached_property
    def _hosted(self) -> dict[str, list[Bearer]]:
        found: dict[str, list[Bearer]] = {}
        for bearers in self._reach.bearers(MAIN).values():
            for bearer in bearers:
                if bearer.listed.notation == bearer.note.licence.at:
                    found.setdefault(bearer.listed.notation, []).append(bearer)
        return found

    def _connectors(self, source: Source) -> list[Bearer]:
        if source not in self._neutral:
            place = source.place or Place(MAIN, "", "")
            bearers = self._reach.bearers(place.table)
            if place.table == MAIN:
                found = list(bearers.get(source.strip, ())) if source.strip else []
            else:
                ways = self._index.connectors.values() if place.table == SUBDIVISIONS else ()
                found = [
                    bearer
                    for key, hung in bearers.items()
                    for bearer in hung
                    if key in ways or any(self._is_neutral(bearer.listed, key, s) for s in bearer.note.steps[0].sources)
                ]
            self._neutral[source] = [bearer for bearer in found if is_within(bearer, source)]
        return self._neutral[source]

    def _is_neutral(self, bearer: Class, key: str, source: Source) -> bool:
        connectors = self._index.connectors
        drawn = source.place.table if source.place else ""
        if bearer.table == SUBDIVISIONS:
            # Beside a connector may stand another for one branch of its table, as for regions.
            return bool(source.strip) and connectors.get(drawn) == key[:-1]
        if drawn and drawn not in (MAIN, SUBDIVISIONS, *PROPER_TABLES) and not drawn.endswith(":"):
            return True  # Literary themes are reached in no other way than through anthologies and criticism.
        if not bearer.table.endswith(":"):
            return False
        # An add table has many entries that a place may follow, and only one says nothing besides.
        leads_on = key.endswith(connectors.get(drawn, "")) if drawn == PLACES else drawn in connectors
        return bool(bearer.span) or leads_on or not drawn


def supplied(opening: Opening) -> int:
    """How many classes that the subject does not name lie on the way to an opening."""
    if opening.place.table == SUBDIVISIONS and not opening.by_subdivision:
        # An add table that merely passes on to Table 1 supplies no class of its own.
        return sum(bool(listed.key) for listed in opening.connectors)
    return len(opening.connectors) + opening.by_subdivision
