"""What each scheme's search gives to the ranking."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from synth.compose.words.lexicon import Lexicon, Listed
from synth.compose.words.match import Credits, Match
from synth.compose.words.subject import Word
from synth.schedule.model import Document

_FACET_AS_BASE = 0.75
_WHOLE_NAME = 0.9
_EXPRESSED = 0.45


class Candidate(NamedTuple):
    number: str
    score: float
    credits: Credits
    base: int
    """The position of the class that holds the subject."""
    standing_room: Match | None = None
    """The class to which nothing was added, because the topic is only a part of it."""


class Search(Protocol):
    proper_tables: tuple[str, ...]
    """The tables of proper names, which do not inflect: cooking has nothing to do with the Cook Islands."""

    def listed(self, document: Document) -> list[Listed]:
        """The schedule's entries, each after the one above it."""

    def candidates(self, lexicon: Lexicon, words: Sequence[Word], matches: list[Match], count: int) -> list[Candidate]:
        """Numbers that express some of the words: enough to choose ``count`` from."""


def as_bases(bases: list[Match], facets: list[Match], words: Sequence[Word]) -> list[Match]:
    """The matches, with less credit for one that rests only on a place, period or form, if the subject has more."""
    auxiliary = {number for match in facets if match.precision >= _WHOLE_NAME for number in match.named}
    if all(number in auxiliary or not word.weight for number, word in enumerate(words)):
        return bases
    return [
        match._replace(credits=tuple(_FACET_AS_BASE * credit for credit in match.credits))
        if match.named <= auxiliary
        else match
        for match in bases
    ]


def gain_of(words: Sequence[Word], credits: Credits, named: frozenset[int], match: Match) -> float:
    """What a class adds to a number that has these credits and names these words. What is implied is not said twice."""
    new = [number for number, credit in enumerate(credits) if number not in named and credit < _EXPRESSED]
    if match.named.isdisjoint(new):
        return 0.0
    return match.prior / 4 + sum(words[n].weight * max(match.credits[n] - credits[n], 0.0) for n in new)
