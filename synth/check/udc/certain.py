"""Whether a repair may be applied unasked: it must keep the whole meaning, and have no rival."""

import re
from collections.abc import Callable, Iterator

from synth.check.udc.findings import Findings
from synth.check.udc.parts import caption_of
from synth.check.udc.propose import Leaf, Number
from synth.check.udc.repair import successors
from synth.i18n import ENGLISH, speaking
from synth.notation import udc
from synth.notation.filing_words import fold as fold_words
from synth.notation.udc.parser import parse
from synth.notation.udc.path import path_of
from synth.notation.udc.typed import fold
from synth.schedule.udc.facts.classes import Class
from synth.schedule.udc.index import Node

_MENDED_EXACTLY = ("cancelled", "relocated", "do_not_use", "out_of_order", "one_sided")
_STEM = 5


def is_only_repointed(text: str, number: str) -> bool:
    """Whether a number is a malformed text with only its points put right, or a stray mark taken off its end.

    >>> [is_only_repointed(*pair) for pair in [("3328.5", "332.85"), ("622,33;", "622.33"), ("622(4", "622(4)")]]
    [True, True, False]

    A point before a zero starts an auxiliary, and one after a slash shortens a span, so where those go is a guess.
    A comma may part two numbers.

    >>> is_only_repointed("6201", "620.1"), is_only_repointed("59,2", "592")
    (False, False)
    """
    plain = fold(text).strip().rstrip(".,; ")
    if plain.replace(",", ".") == number:
        return True
    return plain.replace(".", "") == number.replace(".", "") and not re.search(r"[1-9]\.?0|/", plain)


def keeps_meaning(
    before: Findings, number: Number, after: Findings, mended: Number, words: Callable[[Node], str]
) -> bool:
    """Whether a mended number has the same classes, or the one exact successor of each that is withdrawn.

    ``words`` gives an entry's caption in the schedule's own language, so that the reader's changes nothing.
    """
    if any(reason not in _MENDED_EXACTLY for reason in _reasons(before, number)):
        return False
    old, new = list(_meanings(before, number)), list(_meanings(after, mended))
    gone = [found for _, found in old if found and found.path not in {each.path for _, each in new if each}]
    arrived = [found for _, found in new if found and found.path not in {each.path for _, each in old if each}]
    if not all(_moves_whole(found, arrived, words) for found in gone) or any(
        each.id in after.problems for each in arrived
    ):
        return False
    # One suffix may qualify another, so their order is part of the meaning.
    return _suffixes(old) == _suffixes(new) or (bool(gone) and len(_suffixes(new)) < 2)


def _reasons(findings: Findings, number: Number) -> Iterator[str]:
    items = [item for _, item in (*number.terms, *number.spans, *number.resumed)]
    items += [suffix.id for leaf in number.leaves for suffix in leaf.suffixes]
    items += [found.id for _, found in _meanings(findings, number) if found]
    return (finding.reason for item in items for finding in findings.problems.get(item, ()))


def _meanings(findings: Findings, number: Number) -> Iterator[tuple[Leaf, Class | None]]:
    for leaf in number.leaves:
        offer = findings.chosen(leaf.suffixes[0]) if leaf.suffixes else None
        yield leaf, offer.found if offer else leaf.found


def _suffixes(meanings: list[tuple[Leaf, Class | None]]) -> list[str]:
    return [path_of(leaf.element) for leaf, _ in meanings if leaf.suffixes and leaf.element.kind != "language"]


def _moves_whole(found: Class, arrived: list[Class], words: Callable[[Node], str]) -> bool:
    """Whether a withdrawn class has one successor, which says all that it said."""
    moved = successors(found)
    if len(moved) != 1 or found.ends or "/" in moved[0]:
        return False
    if found.source and found.parallel == found.status:  # It is divided like its successor.
        return True
    if found.source and not found.status:
        return _moves_whole(found.source, arrived, words)
    broader = found.path.startswith("".join(map(path_of, udc.leaves(parse(moved[0])))))
    if broader or not found.node or found.node != found.status:
        return False
    # Several classes may be merged into one, and only their captions tell which of them it replaces exactly.
    said = _stems(words(found.node).split(",")[0])
    with speaking(ENGLISH):
        return bool(said) and said <= _stems(" ".join(caption_of(each, words=words) for each in arrived))


def _stems(caption: str) -> set[str]:
    return {word[:_STEM] for word in re.findall(r"\w{4,}|\d+", fold_words(caption))}
