"""Readings as the facts that ``rules/slips/input.lp`` describes."""

import re
from collections.abc import Iterator
from functools import cached_property

from synth import engine
from synth.check.ddc.explain import changes_to
from synth.check.ddc.places import PEOPLES, PLACES
from synth.check.ddc.propose import Step
from synth.check.ddc.slips.periods import own_periods
from synth.check.ddc.slips.survey import Survey, is_subdivided, row_is_subdivided
from synth.notation.ddc import MAIN, table_label
from synth.schedule.ddc.index import SUBDIVISIONS, Class, Index

_SECTION = 3
"""The digits before the point."""


class Describer:
    def __init__(self, index: Index, rules: str, survey: Survey) -> None:
        self._index, self._rules, self._survey = index, rules, survey
        self._words: dict[tuple[str, str], frozenset[str]] = {}
        self._described: dict[int, tuple[str, str]] = {}
        """For each class, its table as the rules name it, and its facts."""
        self._ways = {way: table.lower() for table, way in index.connectors.items()}
        self._groups = index.connectors.get(PEOPLES, "")[:-1]
        self._way_to_periods = index.connectors.get(PLACES, "") + "0"

    def reading(self, name: int, steps: list[Step], tail: int = 0) -> list[str]:
        """``tail`` is the position at which the part starts that a slip concerns."""
        facts: list[str] = []
        repeats = len({step.listed.id for step in steps}) < len(steps)
        for place, step in enumerate(steps, 1):
            listed, attempt = step.listed, step.attempt
            if (described := self._described.get(listed.id)) is None:
                described = self._described[listed.id] = table_label(listed.table).lower(), "".join(self._class(listed))
            facts += f"part({name},{place},{described[0]},{listed.id}).", described[1]
            if repeats or len(step.text) == tail:
                facts.append(f"stretch({name},{place},{len(step.text)},{step.after}).")
                if attempt.note:
                    facts.append(f"by_note({name},{place},{attempt.note.id}).")
                if attempt.stage > 1:
                    facts.append(f"later_stage({name},{place}).")
            if attempt.zeros and self._groups and listed.key.startswith(self._groups) and listed.key not in self._ways:
                facts.append(f"group({name},{place}).")
            if step.parent and attempt.source.strip and self._announces(step.parent.listed, step):
                facts.append(f"way_to({step.parent.listed.id},{listed.table.lower()}).")
        if steps and self._index.periods_of(steps[0].text):
            facts.append(f"has_periods({name}).")
        return facts

    def gap(self, number: int, reading: list[Step]) -> Iterator[str]:
        """What the schedule is like where a reading stops short."""
        key, last, survey = reading[0].text, reading[-1], self._survey
        yield f"unexplained({number},{last.after}).base_leaves({number},{reading[0].after})."
        if key[-last.after] == "0":
            yield f"stops_at_zero({number})."
        if last.listed.table == MAIN and len(last.listed.key) <= _SECTION:
            yield f"stops_at_section({number})."
        if is_subdivided(self._index, last.listed):
            yield f"stops_among_classes({number})."
        if row_is_subdivided(self._index, last.listed):
            yield f"row_goes_deeper({number})."
        share = 100 * survey.place_notes[key[:1]] // (survey.place_notes[""] or 1)
        yield f"place_notes({number},{share}).people_notes({number},{survey.people_notes[key[:2]]})."

    def other_senses(self, number: int, reading: list[Step], flawed: Step) -> Iterator[str]:
        """What else the digits of a broken number could have meant."""
        if any(note.kind == "reused" for step in reading for _, note in changes_to(step, self._index)):
            yield f"under_reused({number})."
        if any(own_periods(self._index, reading, self._survey.histories)) or self._ends_period(flawed):
            yield f"may_be_dated({number})."

    def _ends_period(self, step: Step) -> bool:
        """Whether a step's digits, with the class before it, are those of a period of Table 1."""
        written = step.parent.text[: len(step.parent.text) - step.after] if step.parent else ""
        return written.startswith(self._way_to_periods) and written in self._index.tables[SUBDIVISIONS].classes

    def _announces(self, listed: Class, step: Step) -> bool:
        """Whether a standard subdivision is the way to a step's table together with the step's own first digit."""
        way, strip = self._index.connectors.get(step.listed.table), step.source.strip
        return bool(way) and listed.table == SUBDIVISIONS and listed.key == f"{way}{strip}"

    def _class(self, listed: Class) -> Iterator[str]:
        if listed.table == SUBDIVISIONS and listed.key in self._ways:
            yield f"way_to({listed.id},{self._ways[listed.key]})."
        elif listed.table == SUBDIVISIONS and self._ways and listed.key.startswith(self._way_to_periods):
            yield f"period({listed.id})."
        elif listed.table == PLACES and listed.key in self._survey.periods:
            yield f"country({listed.id},{self._survey.periods[listed.key]})."
        elif listed.table == PLACES and (periods := self._survey.periods_around(listed.key)):
            yield f"in_country({listed.id},{periods})."
        yield from (f'captioned({listed.id},"{word}").' for word in self.telling_words(listed.table, listed.key))

    def telling_words(self, table: str, key: str) -> frozenset[str]:
        """The words that the rules look for, that open the caption of a class or of one above it."""
        if (words := self._words.get((table, key))) is None:
            words = self.telling_words(table, key[:-1]) if key else frozenset()
            if key and (listed := self._index.tables[table].classes.get(key)):
                caption = "_".join(re.findall("[a-z]+", listed.own_caption.lower())) + "_"
                words = words.union([word for word in self._vocabulary if caption.startswith(word + "_")])
            self._words[table, key] = words
        return words

    @cached_property
    def _vocabulary(self) -> frozenset[str]:
        atoms = engine.solve(self._rules, "")
        return frozenset(word.strip('"') for name in atoms if name.endswith("_word") for (word,) in atoms[name])
