"""Numbers that may have been meant, best first. These are only proposals: the checker offers those that it licenses."""

from collections.abc import Iterator
from contextlib import suppress

from synth.check.ddc.judge import Findings
from synth.check.ddc.propose import Step
from synth.notation import dewey
from synth.notation.dewey import MAIN, Place
from synth.schedule.ddc_index import SUBDIVISIONS, Index, Status

_ZEROS = ("0", "00", "000", "0000")


def repairs(index: Index, key: str, findings: Findings, number: int, reading: list[Step]) -> Iterator[str]:
    """Keys to try in place of this one."""
    flaws = [(step, kind) for step in reading for kind in findings.charged.get(step.id, ())]
    flaws += [(step, "optional") for step in reading if step.id in findings.optional]
    for step, kind in (flaws or findings.suspected.get(number, []))[:1]:
        start = len(key) - step.parent.after if step.parent else 0
        if kind == "zeros":
            yield from _joined(key[:start], key[start:])
        elif kind == "second_subdivision":
            yield from _one_subdivision(key, start, step, step.id in findings.keep_second)
        elif kind in ("barred", "scope"):
            yield key[:start]
        elif kind != "zeros_unknown" and step.listed.status:
            yield from _moved(index, key, step, step.listed.status)
    if not flaws and number not in findings.licensed:
        yield from _connected(index, key, reading)


def _joined(base: str, subdivision: str) -> list[str]:
    """A base and a standard subdivision, with each count of zeros."""
    return [base + zeros + subdivision.lstrip("0") for zeros in _ZEROS]


def _one_subdivision(key: str, start: int, second: Step, keep_second: bool) -> list[str]:
    first = next(step for step in reversed(second.chain()[:-1]) if step.listed.table == SUBDIVISIONS)
    base = key[: len(key) - first.parent.after] if first.parent else ""
    earlier, later = key[len(base) : start], key[start:]
    swapped = [each + "0" + earlier.lstrip("0") for each in _joined(base, later)]
    if keep_second:
        return [*swapped, *_joined(base, later), key[:start]]
    return [key[:start], *swapped, *_joined(base, later)]


def _moved(index: Index, key: str, step: Step, status: Status) -> Iterator[str]:
    """The number with the class replaced by each successor, and what was built on it carried over."""
    strip, old = step.source.strip, status.place
    head = key[: len(key) - len(step.text) + len(strip)]
    for written in status.targets:
        with suppress(ValueError):
            target = dewey.parse(written)
            if target.table != old.table and target.table != MAIN:
                continue
            if target.table == old.table and target.first.startswith(strip):
                lead, cut = head, len(strip)
            elif target.table == MAIN:
                # Class with the other subject; a table entry's successor is often added to as in 016.687.
                yield target.shared + head.rstrip("0")
                lead, cut = "", 0
            else:
                continue
            for digits in _carried(index, step, status, target):
                yield lead + digits[cut:]


def _carried(index: Index, step: Step, status: Status, target: Place) -> Iterator[str]:
    """A successor, followed by as much of the old number as keeps its meaning there."""
    old = status.place
    rest = step.text[len(old.shared) :]
    if target.is_heading:
        yield from (digits for digits in (target.shared + rest, target.first[:-1] + rest) if target.covers(digits))
        return
    if status.kind in ("relocated", "optional") and not rest.startswith("0"):
        # What a note added moves along, and so does a listed subdivision. An unlisted one has no known twin.
        classes = index.tables[target.table].classes if target.table in index.tables else {}
        deeper = (classes.get(target.first + rest[:length]) for length in range(1, len(rest) + 1))
        if step.listed.notation != status.licence.at or all(not listed or listed.built for listed in deeper):
            yield target.first + rest
    _, zero, subdivision = step.text[len(old.first) :].partition("0")
    if zero and subdivision:
        yield from _joined(target.first, subdivision)
    yield target.first


def _connected(index: Index, key: str, reading: list[Step]) -> Iterator[str]:
    """Where the digits left over are exactly a notation of some table, try the way from Table 1 to that table."""
    if not reading or not reading[-1].after:
        return
    last = reading[-1]
    reach = len(key) - last.after
    if last.note and last.stage < len(last.note.steps):
        yield from (key[:reach] + s.facet + key[reach:] for s in last.note.steps[last.stage].sources if s.facet)
    if last.listed.table != MAIN:
        return
    main = index.tables[MAIN]
    for cut in (reach, reach - 1) if reach > 3 else (3,):
        base, rest = dewey.key_of(key[:cut]), key[cut:]
        for table, connector in index.connectors.items():
            if len(rest) > 1 + (cut < reach) and rest in index.tables[table].classes:
                listed = main.classes.get(base)
                plain = listed and not listed.zeros and base not in main.notes
                yield from _joined(base, connector + rest)[: 1 if plain else 3]
