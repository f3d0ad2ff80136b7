"""Every way that a Dewey number's digits match the schedule, as a tree of steps for the rules to judge.

Only strings are matched here. A step with the wrong zeros, or through a relocated class, is proposed like any other.
"""

from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass

from synth.notation.ddc import MAIN
from synth.schedule.ddc.index import SUBDIVISIONS, Add, Class, Index, Source

MAX_ADDITIONS = 16
"""The most steps in one reading."""
MAX_STEPS = 600
"""The most steps proposed for one number, over all its readings."""
MOST_ZEROS = 6
_WHOLE = Source("", None)
_SUBDIVISION = Source("", None, "0")
_Taken = tuple[Source, str, tuple[str, ...]]
"""What an attempt needs: its ``source``, its ``text``, and for a period its ``dated``."""


@dataclass(slots=True, eq=False)
class Attempt:
    """One way of going on from a step, tried on ``text``: what its source strips, then the rest of the number."""

    parent: "Step | None"
    source: Source
    text: str
    zeros: int = 0
    """For a standard subdivision, the zeros written before it."""
    note: Add | None = None
    stage: int = 0
    choice: int = 0
    """Which of the note's steps this is, and which of that step's sources, from 1."""
    base: str = ""
    """For a note's first step, the digits of the parent's text that it adds to."""
    anchor: "Step | None" = None
    """For a later one, the step before it in the same note."""
    outer: "Step | None" = None
    """The step of another note that this note's addition lies inside."""
    dated: tuple[str, ...] = ()
    """For a period, the keys above the number so far that have periods, with those tried here first."""


@dataclass(slots=True, eq=False)
class Step:
    """One class, matched at the start of its attempt's text."""

    id: int
    attempt: Attempt
    listed: Class
    parent: "Step | None"
    text: str
    after: int
    """How many digits of the number follow this class."""
    depth: int
    only_bears: bool = False
    """Whether it is a span that was matched for its add note alone."""
    limited: bool = False
    """Whether it, or a step before it, follows a note with a limited or a required stage."""

    @property
    def source(self) -> Source:
        return self.attempt.source

    @property
    def zeros(self) -> int:
        return self.attempt.zeros

    @property
    def note(self) -> Add | None:
        return self.attempt.note

    @property
    def stage(self) -> int:
        return self.attempt.stage

    @property
    def base(self) -> str:
        return self.attempt.base

    @property
    def outer(self) -> "Step | None":
        return self.attempt.outer

    @property
    def skips_filler(self) -> bool:
        """Whether the number has other digits where this class has filler zeros, as 943 has for 940."""
        length = len(self.listed.key)
        return length < 3 and self.listed.table == MAIN and bool(self.text[length:3].strip("0"))

    def chain(self) -> list["Step"]:
        """The reading that ends here, from its base."""
        steps, step = [self], self.parent
        while step:
            steps.insert(0, step)
            step = step.parent
        return steps

    def starts(self) -> set[tuple[str, int]]:
        """The table of each class in the reading that ends here, and where its key starts in the number."""
        steps = self.chain()
        return {(step.listed.table, len(steps[0].text) - len(step.text)) for step in steps}

    def open_stages(self) -> Iterator["Step"]:
        """The steps that began the stages which this one may end, innermost first."""
        anchor: Step | None = self
        while anchor and anchor.attempt.note:
            yield anchor
            anchor = anchor.attempt.outer

    def main_text(self) -> str:
        """The digits from the start of the main number that is being built here."""
        step = self
        while step.listed.table != MAIN and step.parent:
            step = step.parent
        return step.text if step.listed.table == MAIN else ""


class Proposal:
    """The attempts and steps for one key, the steps numbered from ``first``.

    With ``owners`` off, a listed class does not hide the notes above it: that shows where two routes collide.
    With ``sliced`` off, even what ``rules/ddc/matching.lp`` will refuse is proposed.
    """

    __slots__ = ("_first", "_index", "_keeps_hidden", "_sliced", "attempts", "cut_short", "steps")

    def __init__(
        self, index: Index, key: str, first: int = 1, *, table: str = MAIN, owners: bool = True, sliced: bool = True
    ) -> None:
        self.attempts: list[Attempt] = []
        self.steps: list[Step] = []
        self.cut_short = False
        self._index, self._first, self._sliced, self._keeps_hidden = index, first, sliced, not (owners and sliced)
        self._match(Attempt(None, _WHOLE, key), table)

    def beside(self, subdivision: Step) -> list[Step]:
        """The entries of add tables that are matched on the same digits as a standard subdivision."""
        parent, found = subdivision.parent, []
        for each in self.steps:
            if each.parent is parent and (note := each.attempt.note) and each.attempt.stage in note.add_tables:
                found.append(each)
        return found

    def only(self, ends: Iterable[Step]) -> "Proposal":
        """The readings that end at these steps, with the other steps that bear on whether they are sound."""
        kept = {step for end in ends for step in end.chain()}
        kept.update([each for step in kept if step.attempt.zeros for each in self.beside(step)])
        part = copy(self)
        part.steps = [step for step in self.steps if step in kept]
        part.attempts = list(dict.fromkeys(step.attempt for step in part.steps))
        return part

    def _match(self, attempt: Attempt, table: str) -> None:
        """Propose the class that the text starts with, and the classes whose add notes reach as far."""
        parent, text, start = attempt.parent, attempt.text, len(self.steps)
        if start >= MAX_STEPS or (parent and parent.depth >= MAX_ADDITIONS):
            self.cut_short = True
            return
        self.attempts.append(attempt)
        all_classes, all_notes, _, longest = self._index.tables[table]
        classes, notes = all_classes.on_the_way_to(text), all_notes.on_the_way_to(text)
        key, found = text[:longest], False
        while True:
            owned = False
            if (listed := classes.get(key)) is not None:
                if listed.built and not listed.status:
                    if not self._sliced or (listed.zeros and _zeros_before(text[len(key) :])):
                        self._go_on(self._step(attempt, listed, start), ends_stage=not self._sliced)
                else:
                    if not found or not self._sliced or (self._keeps_hidden and not listed.span):
                        step = self._step(attempt, listed, start)
                        if step.after:
                            self._go_on(step)
                    found, owned = True, len(key) > 2 or table != MAIN or not text[len(key) : 3].strip("0")
            if key in notes:
                for bearer, add, base in notes[key]:
                    if len(text) > len(base) and (bearer.span is None or not self._sliced or bearer.span.covers(text)):
                        self._add(attempt, bearer, add, base, start)
            if not key or (owned and not self._keeps_hidden):
                return
            key = key[:-1]

    def _step(self, attempt: Attempt, listed: Class, start: int, only_bears: bool = False) -> Step:
        """The attempt's step on a class. Those that it has so far stand at ``start`` or after."""
        steps = self.steps
        if len(steps) > start:
            for step in steps[start:]:
                if step.attempt is attempt and step.listed.id == listed.id:
                    return step
        parent, text, note = attempt.parent, attempt.text, attempt.note
        depth, limited = (
            (parent.depth + 1, parent.limited or bool(note and note.counts_digits)) if parent else (1, False)
        )
        after = len(text) - len(listed.key)
        steps.append(
            step := Step(self._first + len(steps), attempt, listed, parent, text, after, depth, only_bears, limited)
        )
        return step

    def _add(self, within: Attempt, bearer: Class, note: Add, base: str, start: int) -> None:
        """Propose the first stage of a note."""
        left = within.text[len(base) :]
        for choice, offered in enumerate(note.steps[0].sources, 1):
            if offered.place:
                taken = self._takes(offered, left)
            else:
                main = within.text if bearer.table == MAIN else within.parent.main_text() if within.parent else ""
                taken = self._takes_period(offered, left, main)
            for source, text, dated in taken:
                step = self._step(within, bearer, start, bearer.span is not None)
                if not (within.parent and _repeats(step, note, len(text) - len(source.strip))):
                    outer = step if within.note else None
                    self._follow(Attempt(step, source, text, 0, note, 1, choice, base, None, outer, dated))

    def _go_on(self, step: Step, ends_stage: bool = True) -> None:
        """Propose what may follow a class, apart from its own notes: Table 1, or an open note's next stage."""
        if not step.after or step.listed.span:
            return
        left = step.text[-step.after :]
        if left[0] == "0" and (zeros := _zeros_before(left)):
            self._match(Attempt(step, _SUBDIVISION, left[zeros - 1 :], zeros), SUBDIVISIONS)
        anchor = step if ends_stage else None
        while anchor and (note := anchor.attempt.note):
            _, place, strip = anchor.attempt.source
            so_far = anchor.text[: -step.after]
            if self._sliced and (len(so_far) <= len(strip) or (place and not place.covers(so_far))):
                return
            stage, outer = anchor.attempt.stage + 1, anchor.attempt.outer
            for choice, offered in enumerate(note.steps[stage - 1].sources, 1) if stage <= len(note.steps) else ():
                taken = (
                    self._takes(offered, left) if offered.place else self._takes_period(offered, left, step.main_text())
                )
                for source, text, dated in taken:
                    self._follow(Attempt(step, source, text, 0, note, stage, choice, "", anchor, outer, dated))
            anchor = outer

    def _follow(self, attempt: Attempt) -> None:
        if place := attempt.source.place:
            self._match(attempt, place.table)
        else:
            self.attempts.append(attempt)

    def _takes(self, source: Source, left: str, dated: tuple[str, ...] = ()) -> Sequence[_Taken]:
        """The source and the text to try it on, if it could supply the start of the digits that are left."""
        facet, place, strip = source
        assert place is not None
        if facet and not dated:
            if not left.startswith(facet):
                return ()
            left = left[len(facet) :]
        if not left:
            return ()
        if place.first:
            may_supply = place.covers(strip + left) or not self._sliced
        else:
            # A whole table has no stated ends. Its unlisted entries could be anything but the zeros before Table 1.
            classes, notes, _, _ = self._index.tables[place.table]
            may_supply = left[:2] != "00" or any(
                left[: n + 1] in classes or left[:n] in notes for n in range(len(left))
            )
        return ((source, strip + left, dated),) if may_supply else ()

    def _takes_period(self, source: Source, left: str, main: str) -> Sequence[_Taken]:
        """The same for ``a period``, with whose periods they are."""
        if not left.startswith(source.facet) or not (left := left[len(source.facet) :]):
            return ()
        owners = self._index.period_owners(main[: max(len(main) - len(left), 0)])
        if not owners:
            return () if left[0] == "0" else ((source, source.strip + left, ()),)
        periods = self._index.tables[MAIN].periods
        tried = owners[:1] if self._sliced else owners
        return [taken for owner in tried for taken in self._takes(periods[owner], left, (owner, *owners))]


def _zeros_before(digits: str) -> int:
    """How many zeros these digits open with, if they could be a standard subdivision; otherwise 0."""
    zeros = len(digits) - len(digits.lstrip("0"))
    return zeros if zeros <= MOST_ZEROS and zeros < len(digits) else 0


def _repeats(step: Step | None, note: Add, left: int) -> bool:
    """Whether a note has already been applied at this digit: following it again would go round for ever."""
    while step:
        attempt = step.attempt
        if attempt.note == note and attempt.stage == 1 and len(step.text) - len(attempt.source.strip) <= left:
            return True
        step = step.parent
    return False
