"""Dewey numbers for a subject: each round adds a matching class wherever a note has room, and the rules judge."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from synth.check.ddc import SchemeChecker
from synth.compose.ddc.openings import Opening, Openings
from synth.compose.words.candidate import Candidate, as_bases, gain_of
from synth.compose.words.lexicon import Lexicon, Listed
from synth.compose.words.match import Credits, Match, merged, worth
from synth.compose.words.subject import Word
from synth.notation.dewey import MAIN, Place, spell
from synth.result import Licence
from synth.schedule.ddc_index import SUBDIVISIONS, Index
from synth.schedule.model import Document

_ROUNDS = 4
_BASES, _HOSTS, _BEAM, _FOR_EACH_OPENING, _KEYS_A_SOLVE = 30, 20, 16, 3, 160
_ADDITION = 0.03
"""What one costs, where the whole subject is worth 1."""
_ADDED, _CONNECTED = 0.92, 0.93
"""What remains of a word's worth if it is added to the base, and for each connector on the way."""
_LEAST_PRECISION = 0.45
_MOST_CONNECTORS = 2
_PLACES = "T2"
_ANY_BASE = Opening("", Place(MAIN, "", ""), "", Licence("", ""), "")


class SchemeSearch:
    proper_tables = (_PLACES, "T5", "T6")

    def __init__(self, checker: SchemeChecker) -> None:
        self._checker = checker
        self._ways = _Ways(checker.index)

    def listed(self, document: Document) -> list[Listed]:
        from synth.schedule.ddc_compile import entries_by_place  # networkx is not needed when the cache is warm.
        from synth.schedule.ddc_graph import hierarchy
        from synth.schedule.model import STATUS_KINDS

        entries = entries_by_place(document)
        graph = hierarchy(entries)
        positions: dict[Place, int] = {}
        withdrawn = {-1: False}
        listed = []
        for position, place in enumerate(graph):
            entry, positions[place] = entries[place], position
            parent = max((positions[each] for each in graph.predecessors(place)), default=-1)
            withdrawn[position] = withdrawn[parent] or bool(entry.of_kind(*STATUS_KINDS))
            adds = place.table == MAIN and any(not note.throughout for note in entry.of_kind("add"))
            in_use = not withdrawn[position]
            listed.append(
                Listed(entry, place.table, place.shared, parent, in_use and not place.is_heading, in_use and adds)
            )
        return listed

    def candidates(self, lexicon: Lexicon, words: Sequence[Word], matches: list[Match], count: int) -> list[Candidate]:
        return _Search(self._checker, self._ways, lexicon, words, matches).run(count)


class _Ways:
    """The openings of a number, with those behind a class that says no more than "what follows applies"."""

    def __init__(self, index: Index) -> None:
        self.openings = Openings(index)
        self._index = index
        self._neutral: dict[str, list[str]] = {}
        self._hosted: dict[str, list[Opening]] = {}

    def of_host(self, notation: str) -> list[Opening]:
        """The openings of the notes that stand on a class or span of the main schedule."""
        if not self._hosted:
            for notes in self.openings.hung(MAIN).values():
                for note in notes:
                    if note[0].notation == note[1].licence.at:
                        self._hosted.setdefault(note[0].notation, []).extend(self.openings.through(_ANY_BASE, note))
        return self._hosted.get(notation, [])

    def onward(self, opening: Opening, tables: set[str], connectors: int = 0) -> Iterator[tuple[Opening, int]]:
        """This opening and those behind it, where they draw on these tables; each with the connectors supplied."""
        table = opening.place.table
        if table in tables:
            yield opening, connectors
        if connectors < _MOST_CONNECTORS:
            hung = self.openings.hung(table)
            for key in [opening.strip] if table == MAIN else self._connectors(table):
                for note in hung.get(key, ()) if key or table != MAIN else ():
                    for further in self.openings.through(opening, note):
                        yield from self.onward(further, tables, connectors + 1)

    def _connectors(self, table: str) -> list[str]:
        if table not in self._neutral:
            connectors = self._index.connectors
            keys = list(connectors.values()) if table == SUBDIVISIONS else []
            for key, notes in self.openings.hung(table).items():
                for bearer, add, _ in notes:
                    for source in add.steps[0].sources:
                        drawn = source.place.table if source.place else ""
                        # An add table has many entries that a place may follow, and only one says nothing besides.
                        neutral = key.endswith(connectors.get(drawn, "")) if drawn == _PLACES else drawn in connectors
                        in_add_table = table.endswith(":") and (bearer.span or neutral or not drawn)
                        # Beside a connector may stand another for one branch of its table, as for regions.
                        beside = table == SUBDIVISIONS and source.strip and connectors.get(drawn) == key[:-1]
                        if in_add_table or beside:
                            keys.append(key)
            self._neutral[table] = list(dict.fromkeys(keys))
        return self._neutral[table]


class _Draft(NamedTuple):
    score: float
    key: str
    credits: Credits
    named: frozenset[int]
    base: int
    trust: float
    """What remains of the worth of anything added: less, if the base fits its own words badly."""
    starts: tuple[tuple[str, int], ...] = ()
    """The table of each class added, and where its key starts in the number."""
    standing_room: Match | None = None
    host: str = ""
    """The notation of the class whose note must add to it before it is a number."""
    owed: Match | None = None
    """A class that is counted already, and must come after what a note puts before it, as in law."""


class _Search:
    def __init__(
        self, checker: SchemeChecker, ways: _Ways, lexicon: Lexicon, words: Sequence[Word], matches: list[Match]
    ) -> None:
        self._checker = checker
        self._ways = ways
        self._lexicon = lexicon
        self._words = words
        self._matches = matches
        self._addable: dict[str, list[tuple[str, int]]] = defaultdict(list)
        self._reached: dict[tuple[Place, Credits, frozenset[int]], list[tuple[float, Match]]] = {}
        for rank, match in enumerate(matches):
            if not match.hosting and match.precision >= _LEAST_PRECISION:
                self._addable[lexicon.tables[match.position]].append((lexicon.keys[match.position], rank))
        for found in self._addable.values():
            found.sort()
        self._tables = set(self._addable)

    def run(self, count: int) -> list[Candidate]:
        bases, hosts = self._seeds(max(_BASES, 2 * count))
        done = list(bases)
        drafts = bases[:_BASES] + hosts
        for _ in range(_ROUNDS):
            grown = sorted((new for draft in drafts for new in self._grow(draft)), key=lambda draft: -draft.score)
            drafts = self._licensed(grown)
            done += [draft for draft in drafts if not draft.owed]
            drafts = drafts[:_BEAM]
        return [Candidate(spell(each.key), each.score, each.credits, each.base, each.standing_room) for each in done]

    def _seeds(self, count: int) -> tuple[list[_Draft], list[_Draft]]:
        lexicon = self._lexicon
        main = [match for match in self._matches if lexicon.tables[match.position] == MAIN]
        facets = [
            match
            for match in self._matches
            if lexicon.tables[match.position] in (SUBDIVISIONS, *self._checker.index.connectors)
        ]
        seeds = [(self._seed(match), match) for match in as_bases(main, facets, self._words)]
        seeds.sort(key=lambda seed: -seed[0].score)
        bases = _varied([draft for draft, match in seeds if not match.hosting], count)
        hosts = _varied([draft for draft, match in seeds if match.hosting], _HOSTS)
        by_base = {match.position: match for _, match in seeds if not match.hosting}
        for draft in bases[:_BASES]:
            hosts += [
                draft._replace(host=host, owed=by_base[draft.base], standing_room=None)
                for host in self._rearrangers(draft.key)
            ]
        return bases, hosts

    def _seed(self, match: Match) -> _Draft:
        lexicon, position = self._lexicon, match.position
        return _Draft(
            worth(self._words, match.credits) + match.prior,
            lexicon.keys[position],
            match.credits,
            match.named,
            position,
            _ADDED * match.fit,
            standing_room=match if match.included else None,
            host=lexicon.notations[position] if match.hosting else "",
        )

    def _rearrangers(self, key: str) -> Iterator[str]:
        """The classes near this one whose notes cite something else first, and then this."""
        hung = self._ways.openings.hung(MAIN)
        for length in range(1, len(key) + 1):
            for bearer, add, _ in hung.get(key[:length], ()):
                places = (source.place for step in add.steps[1:] for source in step.sources)
                if any(place and place.table == MAIN and place.covers(key) for place in places):
                    yield bearer.notation

    def _grow(self, draft: _Draft) -> Iterator[_Draft]:
        if draft.standing_room or (len(draft.named) == len(self._words) and not draft.owed):
            return
        direct = self._ways.of_host(draft.host) if draft.host else self._ways.openings.after(draft.key)
        for opening, connectors in (found for each in direct for found in self._ways.onward(each, self._tables)):
            owed = None if draft.host else draft.owed
            for gain, match in [(_ADDITION, owed)] if owed else self._within(opening.place, draft):
                table = self._lexicon.tables[match.position]
                if table == opening.place.table and (key := opening.fill(self._lexicon.keys[match.position])):
                    yield _Draft(
                        draft.score + gain * draft.trust * _CONNECTED ** (connectors + bool(opening.zeros)) - _ADDITION,
                        key,
                        merged(draft.credits, match.credits),
                        draft.named | match.named,
                        draft.base,
                        draft.trust,
                        (*draft.starts, (table, len(opening.head) - len(opening.strip))),
                        match if match.included else None,
                        owed=None if owed else draft.owed,
                    )

    def _within(self, place: Place, draft: _Draft) -> list[tuple[float, Match]]:
        """The classes of a span that add most to a draft, each with what it adds."""
        if (place, draft.credits, draft.named) not in self._reached:
            addable = self._addable[place.table]
            found = []
            for _, rank in addable[bisect_left(addable, (place.first,)) : bisect_left(addable, (place.last + "~",))]:
                match = self._matches[rank]
                if (gain := gain_of(self._words, draft.credits, draft.named, match)) > _ADDITION:
                    found.append((gain, match))
            found.sort(key=lambda pair: -pair[0])
            self._reached[place, draft.credits, draft.named] = found[:_FOR_EACH_OPENING]
        return self._reached[place, draft.credits, draft.named]

    def _licensed(self, drafts: list[_Draft]) -> list[_Draft]:
        """The best that the rules license, in a reading that has each class where it was put."""
        distinct: dict[tuple[str, bool], _Draft] = {}
        for draft in drafts:
            distinct.setdefault((draft.key, draft.owed is None), draft)
        drafts = list(distinct.values())[:_KEYS_A_SOLVE]
        findings = self._checker.judge([draft.key for draft in drafts])
        kept = []
        for number, draft in enumerate(drafts):
            for reading in (last.chain() for last in findings.licensed.get(number, ())):
                starts = {(step.listed.table, len(draft.key) - len(step.text)) for step in reading}
                if starts.issuperset(draft.starts) and not any(step.id in findings.optional for step in reading):
                    kept.append(draft)
                    break
        return kept


def _varied(drafts: list[_Draft], count: int) -> list[_Draft]:
    """The best, but not so many that rest on the same words as to crowd out the others."""
    seen: dict[frozenset[int], int] = defaultdict(int)
    ranked = []
    for draft in drafts:
        ranked.append((seen[draft.named] // (count // 3), draft))
        seen[draft.named] += 1
    floor = drafts[0].score / 3 if drafts else 0.0
    ranked.sort(key=lambda pair: (pair[1].score < floor, pair[0]))
    return [draft for _, draft in ranked[:count]]
