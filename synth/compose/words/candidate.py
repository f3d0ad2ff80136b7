"""What each scheme's search gives to the ranking."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple, Protocol

from synth.compose.words.lexicon import Lexicon, Listed
from synth.compose.words.match import WHOLE_NAME, Credits, Match, worth
from synth.compose.words.subject import Word
from synth.schedule.model import Document

ADDITION = 0.055
"""What one costs, where the whole subject is worth 1."""
ADDED = 0.92
"""What remains of a word's worth if it is added to the base."""
LEAST_PRECISION = 0.45
"""Of a class that is added."""
_AUXILIARY_AS_BASE, _SAID_TWICE = 0.75, 0.7


class Candidate(NamedTuple):
    number: str
    score: float
    credits: Credits
    base: Match
    """The class that holds the subject."""
    standing_room: Match | None = None
    """The class to which nothing was added, because the topic is only a part of it."""


class Search(Protocol):
    def listed(self, document: Document) -> list[Listed]:
        """The schedule's entries, each after the one above it."""

    def candidates(self, lexicon: Lexicon, words: Sequence[Word], matches: list[Match], count: int) -> list[Candidate]:
        """Numbers that express some of the words: enough to choose ``count`` from."""


def auxiliary_words(facets: Iterable[Match]) -> frozenset[int]:
    """The words that name a place, period, form or group, given the matches in the tables of those."""
    return frozenset(number for match in facets if match.precision >= WHOLE_NAME for number in match.named)


def is_all_auxiliary(words: Sequence[Word], auxiliary: frozenset[int]) -> bool:
    return all(number in auxiliary or not word.weight for number, word in enumerate(words))


def as_bases(bases: list[Match], words: Sequence[Word], auxiliary: frozenset[int]) -> list[Match]:
    """The matches, with less credit for one that rests only on auxiliary words, if the subject has others."""
    # Every country has the same centuries, so years alone are a poor reason to choose one.
    bases = [
        match.discounted(match.precision)._replace(precision=match.precision**2)
        if match.is_only_dated(words)
        else match
        for match in bases
    ]
    if is_all_auxiliary(words, auxiliary):
        return bases
    return [match.discounted(_AUXILIARY_AS_BASE) if match.named <= auxiliary else match for match in bases]


def gain_of(words: Sequence[Word], credits: Credits, settled: frozenset[int], match: Match) -> float:
    """What a class adds to a number that has these credits, and has settled these words."""
    if match.named <= settled:
        return 0.0
    pairs = enumerate(zip(credits, match.credits, strict=True))
    gain = sum(words[number].weight * max(new - old, 0.0) for number, (old, new) in pairs if number not in settled)
    return gain * (1.0 if match.named.isdisjoint(settled) else _SAID_TWICE) + match.prior / 4


def varied(matches: list[Match], words: Sequence[Word], count: int) -> list[Match]:
    """The best, but not so many that rest on the same words as to crowd out the others."""
    scored = sorted(((worth(words, match.credits) + match.prior, match) for match in matches), key=lambda p: -p[0])
    seen: Counter[frozenset[int]] = Counter()
    ranked = []
    for score, match in scored:
        ranked.append(((score < scored[0][0] / 3, seen[match.named] // (count // 3)), match))
        seen[match.named] += 1
    return [match for _, match in sorted(ranked, key=lambda pair: pair[0])[:count]]
