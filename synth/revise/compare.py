"""Putting numbers to both schedules, and finding the edit behind each difference."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, count
from typing import NamedTuple

from synth import engine
from synth.api import batches
from synth.errors import SynthError
from synth.revise.captions import plain_words
from synth.revise.edits import Edit, edits_between
from synth.revise.side import Reading, Reliance, side_of
from synth.schedule.store import Store


class Outcome(NamedTuple):
    """A number under both schedules. ``effect`` is empty if the revision does nothing to it."""

    old: Reading
    new: Reading
    effect: str = ""
    edit: Edit | None = None

    @property
    def number(self) -> str:
        return self.old.number

    @property
    def licensed(self) -> int:
        """On how many sides."""
        return (self.old.verdict == "licensed") + (self.new.verdict == "licensed")


class Revision:
    """Two schedules of one scheme, and the edits that lead from one to the other, in filing order."""

    def __init__(self, old: Store, new: Store) -> None:
        if old.header.scheme != new.header.scheme:
            names = [f"{store.header.name} is {store.header.scheme.upper()}" for store in (old, new)]
            raise SynthError(f"only schedules of one scheme can be compared: {' and '.join(names)}")
        self.old, self.new = side_of(old), side_of(new)
        self.edits = edits_between(self.old.entries, self.new.entries, self.new.table_of)
        self.edits.sort(key=lambda edit: self.new.filing_key(edit.notation))
        self._by_notation = {edit.notation: edit for edit in self.edits if edit.matters}
        self._by_note = {note.text: edit for edit in self.edits for note in edit.rules}
        self._spans = [n for n, e in self._by_notation.items() if not (e.old and e.new) and self.new.spans_meet(n, n)]

    def nearby(self, edit: Edit) -> list[str]:
        """The spans, added or removed, that overlap an edited span: those that it was redrawn from or to."""
        if edit.notation not in self._spans:
            return []
        return [span for span in self._spans if span != edit.notation and self.new.spans_meet(span, edit.notation)]

    def outcomes(self, numbers: Iterable[str]) -> Iterator[Outcome]:
        """What the revision does to each canonical number."""
        for batch in batches(numbers):
            outcomes = list(map(Outcome, self.old.read(batch), self.new.read(batch)))
            differing = [position for position, each in enumerate(outcomes) if _differs(each)]
            for position in differing:
                outcomes[position] = outcomes[position]._replace(edit=self._blamed(outcomes[position]))
            if differing:
                for number, effect in engine.solve(engine.rules("revise"), self._facts(outcomes, differing))["change"]:
                    outcomes[int(number)] = outcomes[int(number)]._replace(effect=effect)
            yield from outcomes

    def _facts(self, outcomes: Sequence[Outcome], numbers: list[int]) -> str:
        ids, fresh = {"": 0}, count(1)
        facts = []

        def id_of(text: str) -> int:
            return ids[text] if text in ids else ids.setdefault(text, next(fresh))

        for number in numbers:
            outcome = outcomes[number]
            for side, reading in (("old", outcome.old), ("new", outcome.new)):
                facts.append(f"judged({number},{side},{reading.verdict}).")
                if reading.withdrawn:
                    facts.append(f"withdrawn({number},{side}).")
                for position, (written, at, caption) in enumerate(reading.senses if outcome.licensed == 2 else ()):
                    named = f"{id_of(written)},{id_of(at)},{id_of(plain_words(caption))}"
                    facts.append(f"part({number},{side},{position},{named}).")
                    if at in self._by_notation and self._by_notation[at].reused:
                        facts.append(f"reused({id_of(at)}).")
            if outcome.edit and outcome.edit.new is None and not (outcome.edit.rules and self.nearby(outcome.edit)):
                facts.append(f"merely_absent({number}).")
        return "\n".join(facts)

    def _blamed(self, outcome: Outcome) -> Edit | None:
        """The edit nearest to the step at which the two readings part."""
        for at, note in self._suspects(outcome.old, outcome.new):
            edit = self._by_notation.get(at)
            if note and at not in self.old.entries and at not in self.new.entries:
                edit = self._by_note.get(note)  # The compiler hangs displaced subdivisions on a span of its own.
            if edit and (not note or any(each.text == note for each in edit.rules)):
                return edit
        return None

    def _suspects(self, old: Reading, new: Reading) -> Iterator[Reliance]:
        if old.withdrawn != new.withdrawn:
            yield from (Reliance(reading.withdrawn) for reading in (new, old) if reading.withdrawn)
        both = old.moves(), new.moves()
        shared = 0
        while shared < min(map(len, both)) and both[0][shared].identity == both[1][shared].identity:
            shared += 1
        for moves in (*(each[shared:] for each in both), *(reversed(each[:shared]) for each in both)):
            yield from (reliance for move in moves for reliance in move.relies)
        yield from map(Reliance, chain(old.surroundings(), new.surroundings()))


def _differs(outcome: Outcome) -> bool:
    old, new = outcome.old, outcome.new
    return (old.verdict, old.senses, old.withdrawn) != (new.verdict, new.senses, new.withdrawn)
