"""The classes that a build may take, each with its reason, as the facts of ``rules/search/ddc/build.lp``."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from synth.check.ddc.propose import MAX_ADDITIONS
from synth.compose.ddc.derivation import Speller
from synth.compose.ddc.names import Names, stems
from synth.compose.ddc.opening import Opening
from synth.compose.ddc.reach import (
    TABLE_1,
    Bearer,
    Reach,
    class_facts,
    dating_facts,
    entered,
    meet,
    place_of,
    sources_of,
    subdivision_facts,
)
from synth.compose.ddc.readings import Reading, Readings
from synth.compose.ddc.wanted import Wanted
from synth.notation.ddc import MAIN, Place
from synth.schedule.ddc.index import SUBDIVISIONS, Class, Source, span_term

_BASE = Source("", Place(MAIN, "", ""))
_STEPS_TO_A_PART = 3
_Gift = tuple[Reading, int]
"""A reading, and one of its pieces, from 1."""


class Role(NamedTuple):
    listed: Class
    gives: tuple[_Gift, ...] = ()
    by: Bearer | None = None
    """The note that must go on from it."""
    within: Source | None = None
    """The only source that it is taken from."""
    cites_later: int | None = None
    stands_in: bool = False

    @property
    def is_supplied(self) -> bool:
        return bool(
            not self.gives
            and self.by
            and self.within
            and len(self.by.key) > len(self.within.strip)
            and self.listed.table != MAIN
        )


class Cast:
    """The roles that can be reached from some base, for a list of wanted parts."""

    def __init__(self, reach: Reach, names: Names, readings: Readings, wanted: Sequence[Wanted]) -> None:
        self._reach, self._index, self._names, self._finder, self._wanted = reach, reach.index, names, readings, wanted
        self.readings = readings.of(wanted)
        self.roles: list[Role] = []
        self.speller = Speller(reach.index)
        self._sources: set[Source] = set()
        self._facts: set[str] = set()
        self._waiting = [role for reading in list(self.readings) for role in self._roles_of(reading)]
        self._gather()

    def facts(self) -> Iterator[str]:
        longest: dict[int, int] = {}
        for number, (part, _, pieces, misfit, standing_room) in enumerate(self.readings):
            longest[part] = max(longest.get(part, 0), len(pieces))
            yield f"pieces({part},{number},{len(pieces)}).misfit({part},{number},{misfit})."
            yield from (f"joined({part},{number},{n},{piece.join})." for n, piece in enumerate(pieces, 1) if piece.join)
            if standing_room:
                yield f"standing_room({part},{number})."
        positions = sum(longest.values()) + _STEPS_TO_A_PART * (len(longest) - 1)
        yield f'position(1..{min(positions, MAX_ADDITIONS)}).from_scratch("{MAIN}").part(0..{len(self._wanted) - 1}).'
        numbers = {id(reading): number for number, reading in enumerate(self.readings)}
        for number, role in enumerate(self.roles):
            yield f"role({number},{role.listed.id}).  % {role.listed.notation}"
            yield from (f"gives({number},{each.part},{numbers[id(each)]},{piece})." for each, piece in role.gives)
            if role.by:
                yield f"only_by({number},{role.by.note.id})."
            if role.within:
                yield f"only_in({number},{span_term(role.within)})."
            if role.is_supplied:
                yield f"supplied({number})."
            if role.stands_in:
                yield f"stands_in({number})."
            if role.cites_later is not None:
                yield f"cites_later({number},{role.cites_later})."
        classes = self.speller.classes.values()
        yield from sorted({*self._facts, *class_facts(classes)})
        yield from (f"length({listed.id},{len(listed.key)})." for listed in classes)
        for listed, note, base in (bearer for each in classes for bearer in self._reach.around(each)):
            yield f"lengthens({listed.id},{note.id},{len(base) - len(listed.key)})."
        for note in self.speller.notes.values():
            for stage, step in enumerate(note.steps, 1):
                facets = enumerate((source.facet for source in step.sources), 1)
                yield from (f"facet_length(note({note.id},{stage},{n}),{len(facet)})." for n, facet in facets if facet)
        yield from sorted(f"stripped({span_term(each)},{len(each.strip)})." for each in self._sources if each.place)
        digits = {listed.key[1] for listed in classes if listed.table == SUBDIVISIONS and listed.key[1:]}
        yield from subdivision_facts(sorted(digits - {"0"}))

    def _gather(self) -> None:
        """Take in the roles that lie in each source, and the sources of their notes, until there are no more."""
        sources = [_BASE, TABLE_1]
        while sources:
            source = sources.pop(0)
            if source.place and source not in self._sources:
                self._sources.add(source)
                for role in self._roles_in(source, source.place):
                    sources += self._take(role)
            if not sources:
                sources = [each for each in self._periods() if each not in self._sources]

    def _roles_in(self, source: Source, place: Place) -> Iterator[Role]:
        for part, wanted in enumerate(self._wanted if source is not _BASE else ()):
            for reading in self._finder.within(place, part, wanted) if place.table != MAIN or source.strip else ():
                if reading not in self.readings:
                    self.readings.append(reading)
                    self._waiting += self._roles_of(reading)
        ready = [role for role in self._waiting if meet(place_of(role.listed), place)]
        self._waiting = [role for role in self._waiting if not meet(place_of(role.listed), place)]
        yield from ready
        if source is not _BASE:
            yield from (
                Role(each.listed, (), each, entered(source, each.listed))
                for each in self._connectors(source)
                if self._leads_on(each)
            )

    def _connectors(self, source: Source) -> list[Bearer]:
        """The notes that may be followed unasked, since their class says no more than "what follows applies"."""
        assert source.place is not None
        table = source.place.table
        if table.endswith(":"):
            return [
                each
                for found in self._reach.bearers(table).values()
                for each in found
                if meet(each.place, source.place)
            ]
        found = self._reach.connectors(source)
        return found if table == SUBDIVISIONS else [each for each in found if len(each.key) <= len(source.strip)]

    def _leads_on(self, bearer: Bearer) -> bool:
        """Whether a connector's note could take something that is wanted, at once or by a further connector."""
        for _, place, _ in bearer.note.steps[0].sources:
            if not place or place.table == SUBDIVISIONS or place.table.endswith(":"):
                return True
            if any(wanted.period or not wanted.table for wanted in self._wanted):
                return True
            if any(meet(place_of(reading.pieces[0].listed), place) for reading in self.readings):
                return True
        return False

    def _take(self, role: Role) -> list[Source]:
        """Enter a role, and give the sources that it opens."""
        listed = role.listed
        self.roles.append(role)
        self.speller.classes[listed.id] = listed
        bearers = [each for each in self._reach.around(listed) if not role.by or each.note == role.by.note]
        self.speller.learn(self._reach.around(listed))
        return [source for bearer in bearers for source in sources_of(bearer.note)]

    def _periods(self) -> Iterator[Source]:
        """State whose periods each main number could be under, and give those periods."""
        classes = list(self.speller.classes.values())
        for listed in classes:
            keys = [("dated", str(listed.id), listed.key)] if listed.table == MAIN else []
            for bearer in self._reach.around(listed) if keys else ():
                for other in classes:
                    keys += [("dated_by", f"{bearer.note.id},{other.id}", key) for key in _made(bearer, other)]
            for predicate, subject, key in keys:
                self._facts.update(dating_facts(self._index, predicate, subject, key))
                yield from filter(None, [self._index.periods_of(key)])

    def _roles_of(self, reading: Reading) -> Iterator[Role]:
        *before, (listed, _) = reading.pieces
        yield from (Role(piece.listed, ((reading, number),)) for number, piece in enumerate(before, 1))
        gift = ((reading, len(reading.pieces)),)
        if not listed.span:
            yield Role(listed, gift)
        bearers = self._reach.bearers(listed.table).get(listed.key, ())
        yield from (Role(each.listed, gift, each) for each in bearers if each.listed.span)
        for other in self.readings:
            if other.part != reading.part:
                yield from self._joint_roles(reading, listed, other)
        for part, wanted in enumerate(self._wanted):
            if wanted.period and part != reading.part and listed.table == MAIN and not listed.span:
                for other in self._finder.dated(
                    self._names.own_periods(self._reach.classes(place_of(listed))), part, wanted
                ):
                    self.readings.append(other)
                    yield Role(other.pieces[0].listed, (*gift, (other, 1)))
        if reading.whole.table == MAIN:
            yield from self._earlier_bases(reading)

    def _joint_roles(self, reading: Reading, listed: Class, other: Reading) -> Iterator[Role]:
        """The roles that the last piece of one part has because of another part."""
        gift, added = ((reading, len(reading.pieces)),), other.pieces[0].listed
        if len(reading.pieces) > 1 and added.table == listed.table and added.key.startswith(listed.key):
            yield Role(added, (*gift, (other, 1)))  # It restates the end of the base, as London does Europe.
        for bearer in self._reach.under(listed):
            if self._is_made_for(listed, bearer, added):
                yield Role(bearer.listed, gift, bearer, stands_in=True)
        if len(other.pieces) == 1:
            for both in self._listed_as_both(listed, added):
                yield Role(both, (*gift, (other, 1)), stands_in=not both.built)

    def _is_made_for(self, base: Class, bearer: Bearer, added: Class) -> bool:
        """Whether a note under a base takes a part, and its class says nothing that the two do not."""
        extra = bearer.key[len(base.key) :]
        for _, place, strip in bearer.note.steps[0].sources:
            if place and place.table == added.table and place.covers(added.key) and not bearer.listed.status:
                way = self._index.connectors.get(place.table)
                said = [base, *(each.listed for each in self._reach.bearers(SUBDIVISIONS).get(way or "", ()))]
                if strip.endswith(extra) or (way and len(extra) <= 2 and _says_only(bearer.listed, said)):
                    return True
        return False

    def _listed_as_both(self, base: Class, added: Class) -> Iterator[Class]:
        """The classes that the schedule lists for a base with a part, so that they need not or cannot be built."""
        classes = self._index.tables[base.table].classes
        bearers = self._reach.bearers(base.table).get(base.key, ())
        made = {key for bearer in bearers for key in _made(bearer, added)}
        if added.table == SUBDIVISIONS:
            made |= {base.key + "0" * zeros + added.key for zeros in range(3)}
        parallel = {base.key + added.key[start:] for start in range(len(added.key)) if added.table != base.table}
        for key in sorted(made | parallel):
            both = classes.get(key)
            if both is None or both.span or both.status:
                continue
            if both.built:
                if key in made and added.table != SUBDIVISIONS and (both.zeros or self._reach.around(both)):
                    yield both
            elif (key in made or _says_only(both, [base, added])) and _speaks_of(both, added, base):
                yield both

    def _earlier_bases(self, reading: Reading) -> Iterator[Role]:
        """The notes above a main number that cite something else first and then the number, as law does."""
        key = reading.whole.first
        for length in range(1, len(key) + 1):
            for bearer in self._reach.bearers(MAIN).get(key[:length], ()):
                later = (source.place for step in bearer.note.steps[1:] for source in step.sources)
                if any(place and place.table == MAIN and place.covers(key) for place in later):
                    yield Role(bearer.listed, (), bearer, _BASE, reading.part)


def _made(bearer: Bearer, added: Class) -> Iterator[str]:
    """The digits, in the bearer's own table, that the first stage of its note makes with a class."""
    for source in bearer.note.steps[0].sources:
        if source.place and source.place.table == added.table:
            opening = Opening.of_base(bearer.listed.table).by_note(bearer.listed, bearer.base, bearer.note, source)
            yield from filter(None, [opening and opening.fill(added.key)])


def _says_only(listed: Class, others: Iterable[Class]) -> bool:
    return stems(listed.own_caption) <= {stem for other in others for stem in stems(other.own_caption)}


def _speaks_of(listed: Class, added: Class, base: Class) -> bool:
    return bool(stems(listed.own_caption) & (stems(added.own_caption) - stems(base.own_caption)))
