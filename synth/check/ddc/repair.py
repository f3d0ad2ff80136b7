"""Remedies for a broken rule. These are only proposals: rules/slips ranks those that are licensed."""

from collections.abc import Iterator
from contextlib import suppress
from os.path import commonprefix
from typing import NamedTuple

from synth.check.ddc.judge import Findings
from synth.check.ddc.propose import Step
from synth.notation import ddc
from synth.notation.ddc import MAIN, Place
from synth.schedule.ddc.index import SUBDIVISIONS, Index, Status

_ZEROS = ("0", "00", "000", "0000")


class Repair(NamedTuple):
    """Digits to try, and a notation that they must still be read as having: 320.005 is not mended by 320.5."""

    digits: str
    table: str = MAIN
    notation: str = ""
    kind: str = "successor"
    """How the digits were respelt, as rules/slips names it."""
    tail: int = 0
    """The length of the notation that the slip concerns, with all that follows it."""
    whole: bool = True
    """Whether it says all that the number said."""
    sole: bool = False
    """Whether it goes where a note sends it, and the note leaves no choice."""

    def is_meant_by(self, last: Step) -> bool:
        return any(step.listed.table == self.table and step.text.startswith(self.notation) for step in last.chain())


def first_flaw(findings: Findings, number: int, reading: list[Step]) -> tuple[Step, str] | None:
    flaws = [(step, kind) for step in reading for kind in findings.charged.get(step.id, ())]
    flaws += [(step, "optional") for step in reading if step.id in findings.optional]
    return next(iter(flaws or findings.suspected.get(number, [])), None)


def repairs(index: Index, key: str, findings: Findings, number: int, reading: list[Step]) -> Iterator[Repair]:
    """The remedies for the first rule that a number breaks."""
    if not (flaw := first_flaw(findings, number, reading)):
        return
    step, kind = flaw
    start = len(key) - step.parent.after if step.parent else 0
    if "zeros" in (kind, *findings.charged.get(step.id, ())):
        yield from _other_zeros(key, start, reading[reading.index(step) + 1 :] if step in reading else [])
    if kind == "second_subdivision":
        yield from _one_subdivision(key, start, step)
    elif kind in ("barred", "scope"):
        yield Repair(key[:start], kind="cut_back", whole=False)
    elif kind == "too_long":
        yield from _cut_to_limit(key, step)
    elif kind not in ("zeros", "zeros_unknown", "unfinished") and (status := step.listed.status):
        sole = len(status.targets) == 1 and status.kind in ("relocated", "do-not-use")
        yield from (each._replace(sole=each.sole and sole) for each in _moved(index, key, step, status))


def _other_zeros(key: str, start: int, later: list[Step]) -> Iterator[Repair]:
    """Each count of zeros. With the fewest, a listed class may own the subdivision, and add what follows it."""
    yield from (tries := _joined(key[:start], key[start:], "zeros"))
    if later and start < 3:
        yield Repair(tries[0].digits, later[0].listed.table, later[0].text, "zeros", len(later[0].text))


def _cut_to_limit(key: str, step: Step) -> Iterator[Repair]:
    for each in step.chain():
        if each.note and (most := each.note.steps[each.stage - 1].most_digits):
            start = len(key) - len(each.text) + len(each.source.strip)
            yield Repair(key[: start + most].rstrip("0"), kind="cut_back", whole=False)


def _joined(base: str, subdivision: str, kind: str, whole: bool = True) -> list[Repair]:
    """A base and a standard subdivision, with each count of zeros."""
    digits = subdivision.lstrip("0")
    return [Repair(base + zeros + digits, SUBDIVISIONS, "0" + digits, kind, len(digits) + 1, whole) for zeros in _ZEROS]


def _one_subdivision(key: str, start: int, second: Step) -> Iterator[Repair]:
    """Both in the other order, and each alone."""
    first = next(step for step in reversed(second.chain()[:-1]) if step.listed.table == SUBDIVISIONS)
    base = key[: len(key) - first.parent.after] if first.parent else ""
    earlier, later = key[len(base) : start], key[start:]
    yield from _joined(base, later + "0" + earlier.lstrip("0"), "reordered")
    yield Repair(key[:start], kind="first_kept", whole=False)
    yield from _joined(base, later, "second_kept", whole=False)


def _moved(index: Index, key: str, step: Step, status: Status) -> Iterator[Repair]:
    """The number with the class replaced by each successor, and what was built on it carried over."""
    strip, old = step.source.strip, status.place
    head = key[: len(key) - len(step.text) + len(strip)]
    for written in status.targets:
        with suppress(ValueError):
            target = ddc.parse(written)
            if target.table == old.table and target.first.startswith(strip):
                for each in _carried(index, step, status, target):
                    yield each._replace(digits=head + each.digits[len(strip) :])
            elif target.table == MAIN and old.table != MAIN and not target.is_heading:
                # A table entry's successor in the main schedule may take the subject after it, as 016 does.
                yield Repair(target.first + head.rstrip("0"), MAIN, head.rstrip("0"))
            elif target.table == MAIN and not head:
                yield from _carried(index, step, status, target)


def _carried(index: Index, step: Step, status: Status, target: Place) -> Iterator[Repair]:
    """A successor, followed by as much of the old number as keeps its meaning there."""
    old = status.place
    rest = step.text[len(old.shared) :]
    if direct := list(_taken_directly(index, step, target)):
        yield from direct
        return
    if target.is_heading:
        # Filler zeros belong to a span's stem: what moves to 200-209 follows 20.
        stem = commonprefix([end.ljust(3, "0") for end in target[1:]]) if target.table == MAIN else target.shared
        moved = (stem + rest, target.first[:-1] + rest)
        yield from (Repair(each, target.table, each) for each in moved if target.covers(each))
        return
    if status.kind in ("relocated", "optional") and rest[:1] not in ("", "0") and _has_twin(index, step, old, target):
        yield Repair(target.first + rest, target.table, target.first)
    between, zero, subdivision = step.text[len(old.first) :].partition("0")
    exact = not between and not old.is_heading
    if zero and subdivision:
        yield from (each._replace(sole=exact) for each in _joined(target.first, subdivision, "successor", exact))
    yield Repair(target.first, target.table, target.first, whole=exact and not zero, sole=exact)


def _has_twin(index: Index, step: Step, old: Place, target: Place) -> bool:
    """Whether the digits after the old class could mean the same after its successor.

    What a note added moves along, and so does a subdivision listed under both. An unlisted one has no known twin.
    """
    classes, rest = index.tables[target.table].classes, step.text[len(old.shared) :]
    if listed := step.listed.key[len(old.shared) :] if not step.listed.span else "":
        return target.first + listed in classes
    deeper = (classes.get(target.first + rest[:length]) for length in range(1, len(rest) + 1))
    return target.first in classes and all(not each or each.built for each in deeper)


def _taken_directly(index: Index, step: Step, target: Place) -> Iterator[Repair]:
    """Where the digits out of use announce a place or a people, the same one as the successor's notes add it."""
    notes, shared = index.tables[target.table].notes, target.shared
    for table, way in index.connectors.items():
        start = step.text.rfind(way, 0, len(step.listed.key) + 1)
        added = step.text[start + len(way) :]
        if start < 0 or len(step.listed.status.place.shared if step.listed.status else "") > start + len(way) + 1:
            continue
        above = [shared[:length] for length in range(len(shared)) if shared[:length] in notes]
        for key in above + notes.under(shared):
            for _, add, base in notes[key]:
                for facet, place, strip in add.steps[0].sources:
                    digits = base + facet + added[len(strip) :]
                    if place and place.table == table and added.startswith(strip) and target.covers(digits):
                        yield Repair(digits, table, added, sole=True)
