"""The digits that would be left if a known slip were undone. Only strings are matched; rules/slips does the judging."""

import re
from collections.abc import Iterator
from functools import cached_property, lru_cache
from itertools import pairwise

from synth.check.ddc.places import PEOPLES, PLACES, THEMES
from synth.check.ddc.propose import Step
from synth.check.ddc.repair import Repair
from synth.check.ddc.slips.periods import general_in_history, national_in_subject
from synth.check.ddc.slips.survey import Survey
from synth.notation.ddc import MAIN, key_of
from synth.notation.quantities import without_noise
from synth.schedule.ddc.index import SUBDIVISIONS, Index

_DEEPEST = 4
_MOST_TAILS = 20_000
_MOST_REREAD = 3
"""How far back from where the reading stops a slip that leaves no mark is looked for."""
_ZEROS = ("0", "00", "000", "0000")


class Respeller:
    def __init__(self, index: Index, survey: Survey) -> None:
        self._index, self._survey = index, survey
        self._ways = {table: way for table, way in index.connectors.items() if table in (PLACES, PEOPLES)}
        self._subdivisions = index.tables[SUBDIVISIONS].classes
        self._opens = lru_cache(_MOST_TAILS)(self._could_open)

    def of_doubtful(self, key: str, reading: list[Step]) -> Iterator[Repair]:
        """For a number that is not licensed."""
        if (rounded := "".join(without_noise(key[:3], key[3:]))) != key:
            yield Repair(rounded, kind="rounded", tail=len(key) - len(rounded))
        yield from self._over_announced(key)
        yield from self._period_first(key)
        yield from general_in_history(self._index, key)
        yield from national_in_subject(self._index, key, reading, self._survey.histories)
        yield from self._whole_number(key, reading)
        yield from self._groups_unannounced(key, reading)
        yield from self._filler_miscounted(key)
        yield from self._filler_kept(key)
        yield from self._table_zeros(key, reading)
        if reading and reading[-1].after:
            reach = len(key) - reading[-1].after
            furthest = len(key) - len(key[reach:].lstrip("0"))
            cuts = range(min(furthest, len(key) - 1), max(reach - _MOST_REREAD, 0), -1)
            for cut in cuts:
                yield from self._left_out(key[:cut], key[cut:], reading)
            # A subdivision's only zero may have been read as the one that goes before a further place.
            for cut in (len(key) - len(step.text) for step in reading if step.source.facet == "0"):
                if cut not in cuts and key[cut - 1] == "0" and self._opens(SUBDIVISIONS, key[cut - 1 :]):
                    yield _new("zeros", key[:cut] + "0" + key[cut:], key[cut - 1 :])
            yield from self._history_for_place(key, reading)
            yield from self._places_run_together(key, reading)
        elif len(reading) == 1 and reading[0].listed.status and (cut := key.find("0", 3) + 1):
            # A class that is out of use may be a standard subdivision with a zero too few.
            yield from (each for each in self._left_out(key[:cut], key[cut:], reading) if each.kind == "zeros")

    def of_licensed(self, key: str, reading: list[Step]) -> Iterator[Repair]:
        """For a number that announces in Table 1 what a note on its class might take directly."""
        for before, step in zip(reading[1:], reading[2:], strict=False):
            if before.attempt.zeros and before.parent and self._ways.get(step.listed.table) == before.listed.key:
                host = before.parent.listed
                head = key[: len(key) - before.parent.after]
                for bearer, add, base in self._index.tables[host.table].notes.get(host.key, ()):
                    # Whether a note on a span displaces Table 1 is for the schedule to say, unless the class above
                    # the span ends in the very digits that announce the table.
                    own = base == host.key and (not bearer.span or base.endswith(before.listed.key[1:]))
                    for facet, place, strip in add.steps[0].sources if own else ():
                        if place and place.table == step.listed.table and step.text.startswith(strip):
                            yield _new("over_announced", head + facet + step.text[len(strip) :], step.text)

    def of_absurd(self, key: str, reading: list[Step]) -> Iterator[Repair]:
        return self._history_for_place(key, reading)

    def _over_announced(self, key: str) -> Iterator[Repair]:
        for table, way in self._ways.items():
            for found in re.finditer(f"(?<!0)(?=(0+){way[1:]}([1-9].*))", key):
                zeros, tail = found.groups()
                if self._opens(table, tail) and not self._means_otherwise(way + tail[0]):
                    # Some of the zeros may be the notation's own.
                    for kept in range(len(zeros)):
                        yield Repair(key[: found.start() + kept] + tail, table, tail, "over_announced", len(tail))

    def _means_otherwise(self, subdivision: str) -> bool:
        """Whether Table 1 lists these digits as a class that adds nothing, as it does biography among the places."""
        return subdivision in self._subdivisions and subdivision not in self._index.tables[SUBDIVISIONS].notes

    def _period_first(self, key: str) -> Iterator[Repair]:
        if way := self._ways.get(PLACES):
            for found in re.finditer(f"(?=({way}0[1-9][0-9]*?){way}([1-9].*))", key):
                period, place = found.groups()
                if period in self._subdivisions:
                    yield _new("period_before_place", key[: found.start()] + way + place + period, place + period)

    def _whole_number(self, key: str, reading: list[Step]) -> Iterator[Repair]:
        for step in reading:
            start, notes = len(key) - len(step.text), self._index.tables[step.listed.table].notes
            for length in range(1, len(step.text)):
                for _, add, base in notes.get(step.text[:length], ()):
                    for facet, place, strip in add.steps[0].sources:
                        added = step.text[len(base + facet) :]
                        if place and len(strip) > 1 and added.startswith(strip) and len(added) > len(strip):
                            yield _new(
                                "whole_number_added", key[: start + len(base + facet)] + added[len(strip) :], added
                            )

    def _left_out(self, head: str, tail: str, reading: list[Step]) -> Iterator[Repair]:
        """Zeros, or the digits that announce a table, put in between a head and a tail."""
        if tail[0] == "0":
            return
        zeros = self._zeros_after(head)
        if self._opens(SUBDIVISIONS, "0" + tail):
            if head.endswith("0"):
                stem = head.rstrip("0")
                runs = _ZEROS[:1] if self._is_plain(stem) else _ZEROS
                yield from (_new("zeros", stem + each + tail, "0" + tail) for each in runs if stem + each != head)
            elif len(tail) > 2 and ("0" + tail).startswith(tuple(self._ways.values())):
                yield from (_new("no_zero", head + each + tail, "0" + tail) for each in zeros)
        if head.endswith("0") and len(head) > 3:
            return
        for table, way in self._ways.items() if self._ends_in_subject(head, reading) else ():
            if (table == PLACES or len(tail) > 1) and self._opens(table, tail):
                yield from (_new("unannounced", head.rstrip("0") + each + way[1:] + tail, tail) for each in zeros)
        if any(step.listed.table in self._ways for step in reading) and self._opens(PLACES, tail):
            yield _new("facet_left_out", head + "0" + tail, tail)
        elif reading[-1].note and len(tail) == reading[-1].after:
            last = reading[-1]
            for stage in last.note.steps[last.stage : last.stage + 1] if last.note else ():
                yield from (
                    _new("facet_left_out", head + s.facet + tail, s.strip + tail) for s in stage.sources if s.facet
                )
        if len(reading) > 1 and self._opens(THEMES, tail):
            yield from (_new("unannounced", head + way + tail, tail) for way in self._ways_to_themes)

    def _filler_miscounted(self, key: str) -> Iterator[Repair]:
        """A zero more or fewer after a base with filler zeros, where the digits have been read as something else."""
        stem = key[:3].rstrip("0")
        tail = key[len(stem) :].lstrip("0")
        if 0 < len(stem) < 3 and len(tail) > 2 and self._opens(SUBDIVISIONS, "0" + tail):
            zeros = len(key) - len(stem + tail)
            for count in (zeros - 1,) if self._is_plain(stem) else (zeros - 1, zeros + 1):
                yield from [_new("zeros", stem + "0" * count + tail, "0" + tail)] if count else ()

    def _filler_kept(self, key: str) -> Iterator[Repair]:
        """A base's filler zeros, written before what a note adds to it."""
        stem, tail = key[:3].rstrip("0"), key[3:]
        if len(stem) < 3 and tail[:1] not in ("", "0") and stem in self._index.tables[MAIN].notes:
            yield _new("filler_kept", stem + tail, tail)

    def _table_zeros(self, key: str, reading: list[Step]) -> Iterator[Repair]:
        """A zero more or fewer in the notation of an add table, or of the tables of literature and language."""
        hosts = [step for step, after in pairwise(reading) if after.zeros] + reading[-1:]
        for host in hosts:
            table, head, rest = host.listed.table, key[: len(key) - host.after], key[len(key) - host.after :]
            takes_more = host.listed.key in self._index.tables[table].notes if table == MAIN else table != SUBDIVISIONS
            if takes_more and rest.startswith("0") and len(head) >= 3:
                fewer = [rest[1:]] if rest.startswith("00") else []
                yield from (_new("table_zeros", head + each, "0" + rest.lstrip("0")) for each in ["0" + rest, *fewer])

    def _places_run_together(self, key: str, reading: list[Step]) -> Iterator[Repair]:
        """Two places with no 0 between them may have been read as one locality, and the digits after it misread."""
        for step, after in pairwise(reading):
            if step.listed.table == after.listed.table == PLACES and after.stage > 1:
                for cut in range(len(key) - len(step.text) + 1, len(key) - step.after):
                    if self._opens(PLACES, key[cut:]):
                        yield _new("facet_left_out", key[:cut] + "0" + key[cut:], key[cut:])

    def _ends_in_subject(self, head: str, reading: list[Step]) -> bool:
        """Whether digits could end in a subject, and not in a place, a people or a form."""
        after = len(reading[0].text) - len(head)
        table = next((step for step in reading if step.after <= after), reading[-1]).listed.table
        return table == MAIN or table.endswith(":") or head in self._index.tables[MAIN].classes

    def _groups_unannounced(self, key: str, reading: list[Step]) -> Iterator[Repair]:
        """The digits that announce peoples, put in before a place that has more zeros than one."""
        for step, place in pairwise(reading) if PEOPLES in self._ways else ():
            if step.zeros > 1 and step.parent and place.listed.table == PLACES and (cut := step.parent.after):
                head, way = key[:-cut], self._ways[PEOPLES]
                if len(head) >= 3 and not head.endswith("0"):
                    yield _new("groups_unannounced", head + way + key[-cut:], step.text)

    def _history_for_place(self, key: str, reading: list[Step]) -> Iterator[Repair]:
        for step in reading:
            for base in self._survey.histories if step.listed.table == PLACES and not step.source.strip else ():
                place = step.text.removeprefix(base)
                if place != step.text and self._opens(PLACES, place):
                    yield _new("history_for_place", key[: len(key) - len(step.text)] + place, place)

    def _zeros_after(self, head: str) -> tuple[str, ...]:
        """The runs of zeros worth trying: a class with no notes of its own seldom takes more than two."""
        listed = self._index.tables[MAIN].classes.get(key_of(head))
        return _ZEROS[: 3 if listed and listed.zeros else 1 if self._is_plain(head) else 2]

    def _is_plain(self, head: str) -> bool:
        """Whether digits are a listed class with no note that could give it more zeros than one."""
        main = self._index.tables[MAIN]
        listed = main.classes.get(key := key_of(head))
        return bool(listed and not listed.built and not listed.zeros_stated and key not in main.notes)

    def _could_open(self, table: str, digits: str, depth: int = _DEEPEST) -> bool:
        """Whether digits could be a table's notation, with whatever is built on it.

        This is loose, and cheap. It only spares the rules the many respellings whose tail is nothing at all.
        """
        if not depth or (found := self._index.tables.get(table)) is None:
            return not depth
        for length in range(min(len(digits), found.depth), 0, -1):
            key, rest = digits[:length], digits[length:]
            if key in found.classes and (not rest or (rest[0] == "0" and self._may_follow(rest, depth))):
                return True
            for _, add, base in found.notes.get(key, ()):
                for facet, place, strip in add.steps[0].sources:
                    added = strip + digits[len(base + facet) :]
                    if added == strip or not digits.startswith(base + facet):
                        continue
                    if place is None or (place.covers(added) and self._opens(place.table, added, depth - 1)):
                        return True
        return False

    def _may_follow(self, rest: str, depth: int) -> bool:
        """After a zero may come a standard subdivision, or a place."""
        digits = rest.lstrip("0")
        return self._opens(SUBDIVISIONS, "0" + digits, depth - 1) or self._opens(PLACES, digits, depth - 1)

    @cached_property
    def _ways_to_themes(self) -> list[str]:
        """The entries of add tables that lead to a theme, the one that takes it with no facet indicator first."""
        ways = {
            base + source.facet
            for name, table in self._index.tables.items()
            if name.endswith(":")
            for notes in table.notes.values()
            for _, add, base in notes
            for source in add.steps[0].sources
            if source.place and source.place.table == THEMES and not source.strip
        }
        return sorted(ways, key=lambda way: (len(way), way))


def _new(kind: str, digits: str, tail: str) -> Repair:
    return Repair(digits, kind=kind, tail=len(tail))
