"""The Dewey numbers on which two schedules could differ because of an edit.

The edited entry is put in each opening that draws on it. From there the solver enumerates what may follow under each
schedule, and the ways that both have are set aside. The rest are filled, and so on. Classes that no note of either
schedule tells apart stand for one another.
"""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain, islice, starmap

from synth.check.ddc.propose import MOST_ZEROS, Proposal
from synth.compose.ddc.opening import Opening
from synth.notation.ddc import MAIN, Place
from synth.revise.ddc.reading import number_for, stem_key
from synth.revise.ddc.routes import Routes, place_named, state_of
from synth.revise.edits import Edit
from synth.revise.sampling import in_turn
from synth.revise.side import Lead, Reading
from synth.schedule.ddc.facts import has_force
from synth.schedule.ddc.index import SUBDIVISIONS
from synth.schedule.model import STATUS_KINDS, Entry

_ALL_OF = 40
"""A span with no more classes than this is tried whole."""
_FEW = 1200
"""A span with more is first cut down to a shortlist."""
_IN_EVERY_OPENING = 2
_LEAST_FOR_ALL = 300
"""With room for fewer numbers than this, an edit's search does not try to be exhaustive."""
_EFFORT = 120_000
"""How many classes may be sorted into kinds, for all edits together."""
_PER_BRANCH = 6
"""How many of a round's numbers each one that is built upon can expect."""
_TANGLED = 80
"""A number with more steps than this comes of notes that feed on one another, and ends the search."""
_LONGEST_FACET = 2
_WHOLLY = {"complete", "no-other-subdivisions"}
_CLOSING = _WHOLLY | {"unconverted", "none-start-with-zero", "zeros", "subdivisions-at", "add", "periods", "built"}
"""The notes that can move a number between wrong and unknown."""


class Explorer:
    def __init__(self, old: Routes, new: Routes) -> None:
        self.cut: set[Edit] = set()
        self._sides = old, new
        self._stems: dict[Edit, dict[str, str]] = {}
        """By number, the digits that made it, which may end in zeros."""
        self._states: dict[Edit, set[Hashable]] = {}
        self._examples: dict[Edit, str] = {}
        self._listed: dict[Place, list[str]] = {}
        self._hurried: set[Edit] = set()
        """The edits with so little room that a witness is all that is sought."""
        self._effort: dict[Edit, int] = {}
        self._kinds: dict[Place, set[str]] = {}
        self._starting = True

    def stages(self, edit: Edit) -> int:
        # Periods are reached through other notes, such as those that add a locality or a literary form.
        return max((len(note.steps) + 2 * (note.kind == "periods") for note in edit.rules), default=0)

    def starts(self, leads: Mapping[Edit, Lead]) -> dict[Edit, Iterable[str]]:
        self._hurried = {edit for edit, lead in leads.items() if lead.width < _LEAST_FOR_ALL}
        self.cut |= self._hurried
        self._effort = {edit: _EFFORT // len(leads) for edit in leads}
        for side in self._sides:
            side.survey(place_named(edit.notation) for edit in leads if edit not in self._hurried)
            side.survey((place_named(edit.notation) for edit in self._hurried), thorough=False)
        return {edit: self._numbers(edit, self._in_every_context(edit), edit not in self._hurried) for edit in leads}

    def onward(self, leads: Mapping[Edit, Lead]) -> dict[Edit, Iterable[str]]:
        branches = {edit: self._branches(edit, lead) for edit, lead in leads.items()}
        keys = [key for edit, found in branches.items() for stem in found for key in self._asked_after(edit, stem)]
        openings = [side.search.after(keys) for side in self._sides]
        found: dict[Edit, Iterable[str]] = {
            edit: self._numbers(edit, in_turn([self._longer(edit, *each, openings) for each in stems.items()]))
            for edit, stems in branches.items()
        }
        self._starting = False
        return found

    def _numbers(self, edit: Edit, made: Iterable[str], probing: bool = False) -> Iterator[str]:
        stems = self._stems[edit] = {}
        adds = any(note.steps for note in edit.rules)
        kinds = {note.kind for note in edit.rules} & _CLOSING if probing else set()
        for digits in made:
            stems.setdefault(number := number_for(digits), digits)
            yield number
            if adds and any(len(Proposal(side.index, stem_key(digits)).steps) > _TANGLED for side in self._sides):
                self.cut.add(edit)
                del stems[number]
                return
            if kinds and self._is_new(edit, *(state_of(side, digits) for side in self._sides)):
                yield from map(number_for, self._probes(digits))
            elif kinds & _WHOLLY:  # Whether a number is closed depends on all its steps, not just the last.
                yield number_for(digits + "9")

    def _in_every_context(self, edit: Edit) -> Iterator[str]:
        """The entry wherever it may stand; and what lies under it, once in each kind of opening."""
        place = place_named(edit.notation)
        own = [place.first] if place.first == place.last else [place.shared, *place.prefixes()]
        own += [key for side in self._sides for key in _bearer_keys(side, edit)]
        reaches_down = has_force(Entry("", notes=edit.rules)) or any(note.kind == "periods" for note in edit.rules)
        seen = set()
        streams: list[Iterable[str]] = []
        contexts = in_turn(side.into(place) for side in self._sides)
        for opening in islice(contexts, 2 * _IN_EVERY_OPENING if edit in self._hurried else None):
            kind = opening.prospect, opening.head[-1:] == "0"
            texts: Iterable[str] = own if kind not in seen else own[:2]
            if kind not in seen and reaches_down:
                texts = chain(own, self._representatives(edit, opening, _overlap(place, opening.place), ()))
            seen.add(kind)
            streams.append(_spelt(opening, texts))
        return in_turn(streams)

    def _branches(self, edit: Edit, lead: Lead) -> dict[str, tuple[bool, bool]]:
        """The digits to go on from, with whether each schedule licenses them: one of each state that differs."""
        found: dict[str, tuple[bool, bool]] = {}
        has_notes = self._starting and any(note.steps for note in edit.rules)
        if edit in self._hurried and not has_notes and any(starmap(_is_witness, lead.readings)):
            return found
        for old, new in lead.readings:
            if (stem := self._stems[edit].get(old.number)) and (self._starting or not _is_witness(old, new)):
                licensed = old.verdict == "licensed", new.verdict == "licensed"
                states = [state_of(side, stem) for side in self._sides]
                differs = states[0] != states[1] or (self._starting and _changes_owner(edit))
                if differs and self._is_new(edit, licensed, *states):
                    if len(found) * _PER_BRANCH > lead.width:
                        self.cut.add(edit)
                        break
                    found[stem] = licensed
                    self._examples.setdefault(edit, stem)
        return found

    def _is_new(self, edit: Edit, *state: Hashable) -> bool:
        seen = self._states.setdefault(edit, set())
        is_new = state not in seen
        seen.add(state)
        return is_new

    def _asked_after(self, edit: Edit, stem: str) -> list[str]:
        """A stem; and if a class has come or gone there, what is left of it without a facet indicator's digits."""
        cuts = range(1, _LONGEST_FACET + 1) if self._starting and _changes_owner(edit) else ()
        return [stem_key(stem), *(stem_key(stem[:-cut]) for cut in cuts if stem[:-cut])]

    def _longer(
        self,
        edit: Edit,
        stem: str,
        licensed: tuple[bool, bool],
        found: Sequence[Mapping[str, list[Opening]]],
    ) -> Iterator[str]:
        """Fill each opening after a stem that only one schedule has, or that an edited note makes."""
        keys = self._asked_after(edit, stem)
        sides = [
            [each for key in keys for each in openings[key] if key == keys[0] or each.head.startswith(stem)]
            + side.search.narrower(keys[0], owned=True)
            for side, openings in zip(self._sides, found, strict=True)
        ]
        ways = [{_way(side, each): each for each in sides[n]} for n, side in enumerate(self._sides)]
        texts = {note.text for note in edit.rules}
        # A number that only one side licenses is a witness already, and stands for what is built on it.
        # The first is built upon all the same, to show an editor where such numbers go.
        is_example = stem == self._examples[edit]
        differing = [
            opening
            for own, other in ((0, 1), (1, 0))
            for way, opening in ways[own].items()
            if (way not in ways[other] and (is_example or licensed[own] <= licensed[other]))
            or any(note and note.licence.note in texts for note in (*opening.passed, opening.note))
        ]
        # What lies behind Table 1's connectors comes and goes with Table 1, and is searched from there if it is edited.
        differing = [each for each in differing if not (each.by_subdivision and each.connectors)]
        rivals = [each for each in (*sides[0], *sides[1]) if not (each.by_subdivision and each.connectors)]
        return in_turn(_spelt(each, self._representatives(edit, each, each.place, rivals)) for each in differing)

    def _representatives(self, edit: Edit, opening: Opening, place: Place, rivals: Sequence[Opening]) -> Iterator[str]:
        """The first classes that an opening may take from a place, and one of each kind that has not yet been tried."""
        notes = [each for each in rivals if each.note or each.zeros]
        alike = [each for each in notes if each.start == opening.start]
        others = [each for each in notes if each.start != opening.start and each.overlaps(opening)]
        narrower = [each for each in rivals if not (each.note or each.zeros) and len(self._keys(each.place)) > 1]
        keys, limited = self._keys(place), opening.longest is not None
        setting = [each.seen_from(opening) for each in (opening, *alike, *others, *narrower)]
        if not self._is_new(edit, place, *setting, *(_periods(side, opening, opening.head) for side in self._sides)):
            most: int | None = _IN_EVERY_OPENING
        else:
            most = _ALL_OF if edit in self._hurried else None
        is_plain = all((each.reach, each.holes) == (opening.reach, ()) for each in (opening, *alike)) and not limited
        if most is None and is_plain and len(keys) > _FEW and not any(_is_dated(s, opening) for s in self._sides):
            keys = self._shortlist(opening, place, [*others, *narrower])
        fills = islice(((key, whole) for key in keys if (whole := opening.fill(key))), most)
        for position, (key, whole) in enumerate(fills):
            self._effort[edit] -= 1
            if self._effort[edit] < 0 and position >= _IN_EVERY_OPENING:
                self.cut.add(edit)
                return
            kind = (
                *((each.place, each.strip, each.zeros) for each in (opening, *alike) if each.holds(whole)),
                *(_kind(side, place.table, key) for side in self._sides),
                *(_periods(side, opening, whole) for side in self._sides),
                any(self._longest_in(each, whole) for each in narrower),
                *(self._longest_in(each, whole) for each in others if each.holds(whole)),
                key if len(keys) <= _ALL_OF else limited and len(key),
            )
            if self._is_new(edit, opening.place, kind) or position < _IN_EVERY_OPENING:
                yield key

    def _shortlist(self, opening: Opening, place: Place, rivals: Sequence[Opening]) -> list[str]:
        """A wide span's classes that could be the first of a kind: by their notes, or by meeting a rival's class."""
        keys, listed = self._keys(place), set(self._keys(place))
        if any(len(self._keys(each.place)) > _FEW for each in rivals):
            return keys
        if place not in self._kinds:
            firsts = {(key[:2], *(_kind(side, place.table, key) for side in self._sides)): key for key in keys[::-1]}
            self._kinds[place] = set(firsts.values())
        found = set(self._kinds[place])
        for rival in rivals:
            for whole in filter(None, map(rival.spell, self._keys(rival.place))):
                if whole.startswith(opening.head):
                    text = opening.strip + whole[len(opening.head) :]
                    found.update(listed.intersection(text[:end] for end in range(len(text) + 1)))
                    found.update(self._keys(Place(place.table, text, text))[:2])
        return sorted(sorted(found & listed), key=len)

    def _keys(self, place: Place) -> list[str]:
        """The classes that either schedule lists in a place, broadest first."""
        if place not in self._listed:
            self._listed[place] = sorted(
                sorted({key for side in self._sides for key in side.reach.listed(place)}), key=len
            )
        return self._listed[place]

    def _longest_in(self, opening: Opening, whole: str) -> str:
        """The longest class of another opening that a number's digits could be taken for."""
        table, text = opening.place.table, opening.strip + whole[len(opening.head) :]
        tables = [side.index.tables[table].classes for side in self._sides if table in side.index.tables]
        keys = (text[:end] for end in range(len(text), len(opening.strip), -1))
        return next((key for key in keys if any(key in classes for classes in tables)), "")

    def _probes(self, digits: str) -> Iterator[str]:
        """Digits that may be wrong here: each next one, and a standard subdivision after each count of zeros."""
        yield from (digits + digit for digit in "123456789")
        for zeros in range(1, MOST_ZEROS - 1):
            yield from (digits + "0" * zeros + subdivision for subdivision in self._subdivisions)

    @cached_property
    def _subdivisions(self) -> list[str]:
        """For each digit, the first standard subdivision that starts with it, less its zero."""
        classes = self._sides[0].reach.classes(Place(SUBDIVISIONS, "01", "09"))
        firsts = {each.key[1]: each.key[1:] for each in reversed(classes) if not (each.status or each.built)}
        return [firsts.get(digit, digit) for digit in "123456789"]


def _kind(side: Routes, table: str, key: str) -> Hashable:
    listed = side.index.tables[table].classes.get(key) if table in side.index.tables else None
    return listed and (listed.kind, side.is_leaf(listed))


def _is_witness(old: Reading, new: Reading) -> bool:
    """Whether a number is licensed on one side and not so, or as something else, on the other."""
    return "licensed" in (old.verdict, new.verdict) and (old.verdict, old.senses) != (new.verdict, new.senses)


def _spelt(opening: Opening, texts: Iterable[str]) -> Iterator[str]:
    """Digits that stop short of what a note takes give the number that the note adds to."""
    for text in texts:
        whole = opening.head if opening.strip.startswith(text) else opening.spell(text)
        if (
            whole
            and len(whole) <= (opening.longest or len(whole))
            and (len(whole) <= len(opening.head) or opening.overlaps(opening.narrowed(text)))
        ):
            yield whole


def _overlap(one: Place, other: Place) -> Place:
    return Place(one.table, max(one.first, other.first), min(one.last, other.last, key=lambda last: last + "~"))


def _bearer_keys(side: Routes, edit: Edit) -> Iterator[str]:
    yield from (side.bearers[add.id][0].key for add in side.notes.get(edit.notation, ()))
    for note in edit.rules:
        if note.kind == "subdivisions-at":  # The compiler hangs displaced subdivisions on a span of their own.
            yield from (each.key for (each, *_) in side.bearers.values() if each.note.licence.note == note.text)


def _changes_owner(edit: Edit) -> bool:
    """Whether the entry's digits may have passed between a listed class and the notes above it."""
    return not (edit.old and edit.new) or any(note.kind in ("built", *STATUS_KINDS) for note in edit.rules)


def _is_dated(side: Routes, opening: Opening) -> bool:
    """Whether periods could be reached by way of an opening."""
    if not (opening.note or opening.zeros):
        return opening.place.table != MAIN
    return any(note and note.id in side.reach.leading_to_periods for note in (*opening.passed, opening.note))


def _periods(side: Routes, opening: Opening, digits: str) -> Hashable:
    return side.index.periods_of(digits) if _is_dated(side, opening) else None


def _way(side: Routes, opening: Opening) -> Hashable:
    return opening.head, opening.reach, opening.holes, opening.prospect, _periods(side, opening, opening.head)
