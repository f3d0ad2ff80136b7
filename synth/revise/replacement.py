"""The new number for an old one, where a relocation gives it."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple

from synth.revise.captions import akin
from synth.revise.compare import Outcome, Revision
from synth.revise.sampling import first
from synth.revise.side import Reading, Sense

_LONGEST_CHAIN = 6
"""How many relocations are followed from one number, whether of one part after another or of one part again."""
_MOST_TRIED = 40
_DISPLACED = ("lost", "unknown", "meaning", "withdrawn")


class Replacement(NamedTuple):
    number: str
    exact: bool


def replacements(revision: Revision, outcomes: Sequence[Outcome]) -> dict[str, Replacement]:
    """For each number that has one, the licensed number that keeps the most of its meaning."""
    homes = {edit.notation: edit.successors[0] for edit in revision.edits if len(edit.successors) == 1}
    named = {successor for edit in revision.edits for successor in edit.successors}
    displaced = [each for each in outcomes if each.effect in _DISPLACED]
    guessed = {each.number: each.old.transplanted(homes) for each in displaced}
    readings = revision.new.read_all(number for numbers in guessed.values() for number in numbers)
    stated = {each.number: [each.new] * (each.new.withdrawn not in ("", each.old.withdrawn)) for each in displaced}
    for _ in range(_LONGEST_CHAIN):
        onward = (number for tries in stated.values() for each in tries for number in each.successors())
        readings |= revision.new.read_all(number for number in onward if number not in readings)
        stated = {number: _followed(tries, readings) for number, tries in stated.items()}
    found = {}
    for outcome in displaced:
        old = outcome.old
        guesses = [
            readings[n] for n in guessed[old.number] if all(_kept(each, readings[n]) for each in old.senses[-1:])
        ]
        usable = [
            reading
            for reading in stated[old.number] + guesses
            if reading.verdict == "licensed" and not reading.withdrawn and reading.number != old.number
            # Digits carried over from a built number must still say what they said.
            if len(old.senses) == 1 or _kept(old.senses[-1], reading) or not _merit(old, named, reading)[1]
        ]
        if usable:
            best = max(usable, key=partial(_merit, old, named))
            exact = all(_kept(sense, best) or sense.at in homes for sense in old.senses)
            found[old.number] = Replacement(best.number, exact)
    return found


def _followed(tries: list[Reading], readings: Mapping[str, Reading]) -> list[Reading]:
    """The tries, with its successors in place of each that has moved."""
    followed: list[Reading] = []
    for each in tries:
        onward = (readings[number] for number in each.successors())
        followed += filter(each.leads_to, onward) if each.withdrawn else [each]
    return first(followed, _MOST_TRIED)


def _merit(old: Reading, named: set[str], new: Reading) -> tuple[int, int]:
    """How many parts of the old meaning are kept, and how few are brought in by digits that merely happen to fit."""
    strange = sum(not _kept(sense, old) and sense.at not in named for sense in new.senses)
    return sum(_kept(sense, new) for sense in old.senses), -strange


def _kept(sense: Sense, reading: Reading) -> bool:
    return any(akin(sense.caption, other.caption) or sense == other for other in reading.senses)
