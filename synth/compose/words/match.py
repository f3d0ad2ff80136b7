"""How much of a subject each class expresses."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from synth.compose.words.language import PERIOD
from synth.compose.words.lexicon import HOST, INCLUDED, Lexicon, Name
from synth.compose.words.subject import Word

Credits = tuple[float, ...]
"""For each word of the subject, how well it is expressed, from 0 to 1."""

# What a word earns when it stands elsewhere than in the name that matched.
_IN_ANOTHER_NAME, _IN_THE_PARENT, _EACH_STEP_UP = 0.7, 0.8, 0.95
# What a word of the name costs when the subject lacks it, beside 1 for an ordinary one.
_IMPLIED_ABOVE, _ALTERNATIVE, _UNASKED_PERIOD, _IN_A_HOST = 0.45, 0.2, 0.6, 0.7
_STRICTNESS = 0.8
_INCLUDED, _TURNED_ROUND = 0.95, 0.9
_BREADTH = 0.01


class Match(NamedTuple):
    position: int
    credits: Credits
    named: frozenset[int]
    """The words that stand in the name itself."""
    precision: float
    """How much of the name the subject accounts for."""
    prior: float
    included: frozenset[int] = frozenset()
    """The words that name a topic which is only a part of the class."""
    hosting: bool = False
    """Whether it holds only once the class's own note has added something."""

    @property
    def fit(self) -> float:
        return _fit(self.precision)


def _fit(precision: float) -> float:
    return 1 - _STRICTNESS * (1 - precision)


def worth(words: Sequence[Word], credits: Credits) -> float:
    return sum(word.weight * credit for word, credit in zip(words, credits, strict=True))


def merged(first: Credits, second: Credits) -> Credits:
    return tuple(map(max, first, second))


class Matcher:
    def __init__(self, lexicon: Lexicon, words: Sequence[Word]) -> None:
        self._lexicon = lexicon
        self._words = words
        self._asked: dict[str, list[tuple[int, float]]] = {}
        self._names: dict[int, list[Name]] = {}
        self._contexts: dict[int, tuple[Credits, frozenset[str]]] = {-1: ((0.0,) * len(words), frozenset())}
        self._weights: dict[str, float] = {}
        for number, word in enumerate(words):
            for form, quality in word.forms.items():
                self._asked.setdefault(form, []).append((number, quality))

    def matches(self) -> list[Match]:
        """Every usable class that has one of the words in a name, best first."""
        lexicon = self._lexicon
        found: list[Match] = []
        for position in sorted({each for form in self._asked for each in lexicon.classes_with(form)}):
            names = self._names_of(position)
            if lexicon.usable[position]:
                found += self._best(position, [name for name in names if name.kind != HOST], False)
            if lexicon.hosts[position]:
                found += self._best(position, [name for name in names if name.kind != INCLUDED], True)
        return sorted(found, key=lambda match: -worth(self._words, match.credits) - match.prior)

    def _best(self, position: int, names: list[Name], hosting: bool) -> list[Match]:
        hits = [(name, credits) for name in names if any(credits := self._credits(name.forms))]
        if not hits:
            return []
        above, implied = self._context(self._lexicon.parents[position])
        if any(form[0] == PERIOD for name in names for form in name.forms):
            above = tuple(0.0 if word.period else credit for word, credit in zip(self._words, above, strict=True))
        around = above
        for name, credits in hits:
            if name.kind != INCLUDED:
                around = merged(around, tuple(_IN_ANOTHER_NAME * credit for credit in credits))
        prior = _BREADTH * math.log(self._lexicon.sizes[position])
        found = []
        for name, credits in hits:
            named = frozenset(number for number, credit in enumerate(credits) if credit)
            precision = self._precision(name, implied, hosting)
            factor = _fit(precision)
            if len(named) > 1 and self._turned_round(name, named):
                factor *= _TURNED_ROUND
            included: frozenset[int] = frozenset()
            if name.kind == INCLUDED:
                factor *= _INCLUDED
                included = frozenset(number for number in named if not around[number])
            earned = tuple(factor * credit for credit in merged(credits, around))
            found.append(Match(position, earned, named, precision, prior, included, hosting))
        return [max(found, key=lambda match: worth(self._words, match.credits))]

    def _precision(self, name: Name, implied: frozenset[str], hosting: bool) -> float:
        asked = self._asked
        present = missing = 0.0
        for phrase in name.phrases:
            costs = []
            for forms in phrase:
                cost = found = 0.0
                for form in forms:
                    weight = self._weight(form)
                    if form in asked:
                        found += weight
                    else:
                        cost += weight * (_IMPLIED_ABOVE if form in implied else 1.0)
                if not found and forms[0][0] == PERIOD:
                    missing += cost * _UNASKED_PERIOD
                else:
                    costs.append((not found, cost))
                present += found
            costs.sort()
            missing += sum(cost * (_ALTERNATIVE if rank else 1.0) for rank, (_, cost) in enumerate(costs))
        return present / (present + missing * (_IN_A_HOST if hosting else 1.0))

    def _turned_round(self, name: Name, named: frozenset[int]) -> bool:
        """Whether the name qualifies another word than the subject does: philosophy of history, and its reverse."""
        head = self._words[min(named, key=lambda number: self._words[number].standing)]
        lasts = (forms[-1] for forms in name.phrases[0])
        return not head.period and not any(form in head.forms for form in lasts)

    def _credits(self, forms: Iterable[str]) -> Credits:
        credits = [0.0] * len(self._words)
        for form in forms:
            for number, quality in self._asked.get(form, ()):
                credits[number] = max(credits[number], quality)
        return tuple(credits)

    def _context(self, position: int) -> tuple[Credits, frozenset[str]]:
        """What a class and those above it lend to the classes under it, and all the forms in their names."""
        if position not in self._contexts:
            above, implied = self._context(self._lexicon.parents[position])
            forms = [form for name in self._names_of(position) if name.kind != INCLUDED for form in name.forms]
            credits = zip(self._credits(forms), above, strict=True)
            lent = tuple(max(_IN_THE_PARENT * own, _EACH_STEP_UP * higher) for own, higher in credits)
            self._contexts[position] = lent, implied.union(forms)
        return self._contexts[position]

    def _names_of(self, position: int) -> list[Name]:
        if position not in self._names:
            self._names[position] = list(self._lexicon.names(position))
        return self._names[position]

    def _weight(self, form: str) -> float:
        if form not in self._weights:
            self._weights[form] = self._lexicon.weight(form)
        return self._weights[form]
