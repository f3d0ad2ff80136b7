"""UDC numbers for a subject: in each round, the search finds every way to write in one more matching class."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from synth.check.udc import SchemeChecker
from synth.compose.udc.dates import time_auxiliary
from synth.compose.udc.ordering import in_order
from synth.compose.udc.phrases import Wanted, read_part
from synth.compose.udc.search import search_rules
from synth.compose.udc.trials import Memory, Trials
from synth.compose.words.candidate import Candidate, Question, gain_of
from synth.compose.words.compiler import Listed
from synth.compose.words.language import HISTORY
from synth.compose.words.lexicon import MAIN, Lexicon
from synth.compose.words.match import WHOLE_NAME, Credits, Match, merged, worth
from synth.compose.words.subject import Word
from synth.compose.words.weights import OF_A_NUMBER
from synth.notation import udc
from synth.notation.udc import NotationError
from synth.notation.udc.parser import parse
from synth.notation.udc.path import kind_of, listing, spell
from synth.schedule.model import Document, Entry
from synth.schedule.udc.index import Node
from synth.schedule.udc.inventory import Inventory

_ROUNDS = 4
_BASES, _BEAM, _FOR_EACH_TABLE, _TRIALS_A_ROUND = 18, 10, 12, 70
_KEPT = {"division": 1.0, "auxiliary": 1.0, "relation": 0.8}
"""What remains of a word's worth, by the way that it is joined."""
_AS_LANGUAGE_OF_THE_TEXT, _SPECIAL_AS_BASE, _COMMON_AS_BASE = 0.7, 0.85, 0.6
_LEAST_PRECISION_RELATED = 0.75
_PROPER = ("place", "ethnic", "language")
_SPECIAL = "special"
_ADDITION = 0.055
"""What one costs, where the whole subject is worth 1."""
_ADDED = 0.92
"""What remains of a word's worth if it is added to the base."""
_LEAST_PRECISION, _AUXILIARY_AS_BASE = 0.45, 0.75
_MATCHED_IN_A_TABLE = 40
_ODDS = 20
"""The logarithm of the odds of a number that covers the whole subject, against one that covers none."""
_BY_MEANING = 0.012
"""What a base loses for each step by which the logarithm of its odds is below the best."""
_MODERN_WORLD = "(4"
_MOST_SHAPES = 10_000
"""How many are kept for later subjects."""


class _Draft(NamedTuple):
    score: float
    number: str
    credits: Credits
    settled: frozenset[int]
    base: Match


class SchemeSearch:
    def __init__(self, checker: SchemeChecker) -> None:
        self._checker = checker
        self._index = checker.index
        self._inventory = Inventory(checker.index)
        self._rules = search_rules(checker)
        self._memory: Memory = {}

    def listed(self, document: Document) -> list[Listed]:
        index = self._index
        listings = [(listing(entry.notation), entry) for entry in document.entries.values()]
        entries = {str(each.range): entry for each, entry in listings if each.range}
        listed: list[Listed] = []
        positions: dict[str, int] = {}

        def add(entry: Entry, table: str, path: str, above: Sequence[Node], usable: bool) -> int:
            parent = next((place(node) for node in above if str(node.range) in entries), -1)
            usable = usable and not any(node.status for node in above)
            is_place = table == "place" and path >= _MODERN_WORLD
            listed.append(Listed(entry, table, path, parent, usable, 0, table in _PROPER, is_place, table == "form"))
            return len(listed) - 1

        def place(node: Node) -> int:
            key, path = str(node.range), node.range.first
            if key not in positions:
                table = _SPECIAL if node.owner and "main-number" not in node.flags else kind_of(path)
                is_number = path[-1].isdigit() and "..." not in node.notation and not (node.is_span and node.owner)
                positions[key] = add(entries[key], table, path, index.around(node.range), is_number and not node.status)
            return positions[key]

        for key in entries:
            place(index.nodes[key])
        for each, entry in listings:
            if each.range is None and each.notation[0].isdigit():
                path = _head_of(each.notation)
                add(entry, MAIN, path, index.above(path), not entry.of_kind("cancelled", "do-not-use"))
        # Languages and literatures are sought by name, so the classes that copy the table of languages are listed too.
        for key, entry in entries.items():
            node = index.nodes[key]
            if kind_of(key) == "language" and not (node.owner or node.status or node.is_span):
                for path, divider in self._inventory.copies_of(key):
                    if not divider.owner and path not in entries:
                        add(entry._replace(notation=spell(path)), kind_of(path), path, index.above(path), True)
        return listed

    def key(self, number: str) -> str:
        return _head_of(number)

    def candidates(self, question: Question) -> list[Candidate]:
        lexicon, words, tables = question.lexicon, question.subject.words, question.lexicon.tables
        matches = [
            match
            for table in sorted(set(tables))
            for match in question.matcher.best(*lexicon.span(table, "", "\x7f"), _MATCHED_IN_A_TABLE)
        ]
        matches.sort(key=lambda match: -worth(words, match.credits) - match.prior)
        dates = list(_dates(words))
        common = [match for match in matches if tables[match.position] not in (MAIN, _SPECIAL)]
        special = [match for match in matches if tables[match.position] == _SPECIAL]
        auxiliary = _named_in_full([*common, *(match for match, _ in dates)])
        best = max((base.score for base in question.bases), default=0.0)
        subjects = [base.match._replace(prior=_BY_MEANING * (base.score - best + 4)) for base in question.bases]
        subjects += [match.discounted(_SPECIAL_AS_BASE) for match in special]
        subjects = _as_bases(subjects, words, auxiliary | _named_in_full(special))
        bases = _varied(subjects, words, max(_BASES, 2 * question.wanted))
        if _is_all_auxiliary(words, auxiliary):
            alone = [match.discounted(_COMMON_AS_BASE) for match in common[: _FOR_EACH_TABLE // 4]]
            has_place = any(tables[match.position] == "place" for match in common)
            bases = [*(_home_of_places(lexicon, len(words)) if has_place else ()), *alone, *bases]
        results = self._checker.check([lexicon.notations[match.position] for match in bases], repair=False)
        drafts = [
            _Draft(worth(words, match.credits) + match.prior, result.number, match.credits, match.settled, match)
            for match, result in zip(bases, results, strict=True)
            if result.verdict == "licensed" and result.number
        ]
        done = [draft for draft in drafts if draft.settled]
        parts = [*dates, *_parts(lexicon, matches)]
        drafts = drafts[:_BASES]
        self._memory = self._memory if len(self._memory) < _MOST_SHAPES else {}
        trials = Trials(self._checker, self._inventory, self._rules, self._memory)
        for _ in range(_ROUNDS):
            drafts = self._grown(trials, drafts, parts, words)
            done += drafts
            drafts = drafts[:_BEAM]
        ordered = in_order(self._checker, [draft.number for draft in done])
        found = [
            Candidate(number, _ODDS * draft.score, draft.credits, draft.base)
            for draft, number in zip(done, ordered, strict=True)
        ]
        return _with_precedents(found, question)

    def _grown(
        self, trials: Trials, drafts: list[_Draft], parts: list[tuple[Match, Wanted]], words: Sequence[Word]
    ) -> list[_Draft]:
        tries = [
            (gain, draft, match, part)
            for draft in drafts
            for match, part in parts
            if (gain := gain_of(words, draft.credits, draft.settled, match) * _ADDED * draft.base.fit) > _ADDITION
        ]
        tries.sort(key=lambda each: -each[1].score - each[0] * (_KEPT["relation"] if _is_related(each[3]) else 1))
        found = []
        pairs = [(draft.number, part) for _, draft, _, part in tries[:_TRIALS_A_ROUND]]
        for position, text, way in sorted(trials.ways(pairs)):
            gain, draft, match, part = tries[position]
            in_language = part.kind == "language" and way == "auxiliary"
            score = draft.score + gain * (_AS_LANGUAGE_OF_THE_TEXT if in_language else _KEPT[way]) - _ADDITION
            credits = merged(draft.credits, match.credits)
            found.append(_Draft(score, text, credits, draft.settled | match.settled, draft.base))
        grown: dict[frozenset[str], _Draft] = {}
        for draft in sorted(found, key=lambda draft: (-draft.score, not draft.number.startswith("["))):
            # The same parts in another order are the same subject.
            grown.setdefault(frozenset(map(udc.notation, udc.leaves(parse(draft.number)))), draft)
        return list(grown.values())


def _with_precedents(found: list[Candidate], question: Question) -> list[Candidate]:
    """The numbers of like works are likelier; and are offered, if those have no facet that this one lacks."""
    weights: dict[str, float] = {}
    for each in question.precedents:
        weights[each.number] = weights.get(each.number, 0.0) + each.weight
        stems = [candidate for candidate in found if each.number.startswith(candidate.number)]
        if each.fits and stems:
            stem = max(stems, key=lambda candidate: candidate.score)
            found = [*found, stem._replace(number=each.number, score=stem.score + OF_A_NUMBER["copied"])]
    gain = OF_A_NUMBER["precedent"] + OF_A_NUMBER["like a precedent"]
    return [each._replace(score=each.score + gain * weights.get(each.number, 0.0) ** 0.5) for each in found]


def _named_in_full(matches: Iterable[Match]) -> frozenset[int]:
    return frozenset(number for match in matches if match.precision >= WHOLE_NAME for number in match.named)


def _is_all_auxiliary(words: Sequence[Word], auxiliary: frozenset[int]) -> bool:
    return all(number in auxiliary or not word.weight for number, word in enumerate(words))


def _as_bases(bases: list[Match], words: Sequence[Word], auxiliary: frozenset[int]) -> list[Match]:
    """The matches, with less credit for one that rests only on auxiliary words, if the subject has others."""
    # Every country has the same centuries, so years alone are a poor reason to choose one.
    bases = [
        match.discounted(match.precision)._replace(precision=match.precision**2)
        if match.named and match.is_only_dated(words)
        else match
        for match in bases
    ]
    if _is_all_auxiliary(words, auxiliary):
        return bases
    return [each.discounted(_AUXILIARY_AS_BASE) if each.named and each.named <= auxiliary else each for each in bases]


def _varied(matches: list[Match], words: Sequence[Word], count: int) -> list[Match]:
    """The best, but not so many that rest on the same words as to crowd out the others."""
    scored = sorted(((worth(words, match.credits) + match.prior, match) for match in matches), key=lambda p: -p[0])
    seen: Counter[frozenset[int]] = Counter()
    ranked = []
    for score, match in scored:
        ranked.append(((score < scored[0][0] / 3, seen[match.named] // (count // 3)), match))
        seen[match.named] += 1
    return [match for _, match in sorted(ranked, key=lambda pair: pair[0])[:count]]


def _is_related(part: Wanted) -> bool:
    """Whether a part is likely to need a colon."""
    return part.kind == "main" and not part.owner


def _home_of_places(lexicon: Lexicon, length: int) -> list[Match]:
    """Where a place goes when no subject is named: the class called History."""
    homes = [
        position
        for position in lexicon.classes_with(HISTORY).tolist()
        if lexicon.tables[position] == MAIN and lexicon.names(position)[0].forms == [HISTORY]
    ]
    return [Match(position, (0.0,) * length, frozenset(), frozenset(), 1.0, 0.0) for position in homes[:1]]


def _dates(words: Sequence[Word]) -> Iterator[tuple[Match, Wanted]]:
    """Years are not listed: their notation is made by rule."""
    for number, word in enumerate(words):
        if word.period:
            named = frozenset([number])
            credits = tuple(float(other in named) for other in range(len(words)))
            yield Match(-1, credits, named, named, 1.0, 0.0), Wanted(time_auxiliary(word.period), "time")


def _parts(lexicon: Lexicon, matches: list[Match]) -> Iterator[tuple[Match, Wanted]]:
    """The best few of each table, for each set of words."""
    seen: Counter[tuple[str, frozenset[int]]] = Counter()
    for match in matches:
        table = lexicon.tables[match.position]
        seen[table, match.named] += 1
        most = _FOR_EACH_TABLE if table == _SPECIAL else _FOR_EACH_TABLE // 4
        least = _LEAST_PRECISION_RELATED if table == MAIN else _LEAST_PRECISION
        if match.precision >= least and seen[table, match.named] <= most:
            with suppress(NotationError):  # The heading of a table, such as (0...), is no notation.
                yield match, read_part(lexicon.notations[match.position])


def _head_of(notation: str) -> str:
    """The path of the main number that a compound starts with."""
    digits = notation[: len(notation) - len(notation.lstrip("0123456789."))]
    return digits.replace(".", "")
