"""The rules' findings on a batch of Dewey keys. Each shape of facts is solved once, and its answer remembered."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from synth import engine
from synth.check.ddc.instance import Instance
from synth.check.ddc.propose import Proposal, Step
from synth.check.ddc.shapes import number_shape, step_shape
from synth.engine.lean import lean
from synth.notation.ddc import MAIN
from synth.result import Verdict
from synth.schedule.ddc.index import Index

_Answer = dict[str, list[tuple[int, str]]]
"""The atoms about one number, by predicate: a step's position in its proposal, and the atom's last argument."""
_MOST_REMEMBERED = 30_000
_STEPS_A_SOLVE = 3000
_MOST_WEIGHT = 3_000_000
_ABOUT_NUMBERS = ("verdict", "cut_short")
_NUMBER_FIRST = ("licensed", "preferred", "suspected")
_ONLY_STEPS = "#show admitted/1. #show number_by_itself/1."


class _Admission(NamedTuple):
    admitted: bool
    may_end: bool


class _Memory:
    """What one set of rules has answered so far, for any schedule."""

    def __init__(self) -> None:
        self.answers: dict[Hashable, _Answer] = {}
        self.steps: dict[Hashable, _Admission] = {}


_memories: dict[tuple[str, bool], _Memory] = defaultdict(_Memory)


class Findings:
    """The solver's atoms, indexed by the position of each key or by the ``id`` of each step.

    The keys are of ``table``. ``owners`` and ``sliced`` are as for a ``Proposal``.
    """

    def __init__(
        self, index: Index, rules: str, keys: Sequence[str], owners: bool = True, table: str = MAIN, sliced: bool = True
    ) -> None:
        self.proposals = _proposals(index, keys, owners, table, sliced)
        self._index, self._rules, self._owners, self._sliced = index, rules, owners, sliced
        self._memory = _memories[rules, owners] if sliced else _Memory()
        if len(self._memory.answers) + len(self._memory.steps) > _MOST_REMEMBERED:
            self._memory = _memories[rules, owners] = _Memory()

    @cached_property
    def licensed(self) -> dict[int, list[Step]]:
        """The last step of each licensed reading, in order. This alone is cheaper to ask than why one is not."""
        if not self._sliced:
            return {number: [step for step, _ in found] for number, found in self._by_number("licensed").items()}
        found: dict[int, list[Step]] = {}
        asked: dict[Hashable, tuple[int, Step]] = {}
        if waiting := self._recall(range(len(self.proposals)), found, asked):
            self._learn(asked)
            self._recall(waiting, found, {})
        return found

    def _recall(
        self, numbers: Iterable[int], found: dict[int, list[Step]], asked: dict[Hashable, tuple[int, Step]]
    ) -> list[int]:
        """Enter the licensed readings in ``found``, and give the numbers that must wait for the rules.

        For each shape of step that they have yet to see, ``asked`` gets a number and a reading's last step.
        """
        known, waiting = self._memory.steps, []
        for number in numbers:
            proposal, ends, waits = self.proposals[number], [], False
            for last in proposal.steps:
                if last.after or last.listed.span or last.listed.built:
                    continue  # The rules would not let a number end here, and need not be asked.
                unseen: tuple[Hashable, ...] = ()
                step: Step | None = last
                while step:
                    if (answer := known.get(shape := step_shape(step, proposal))) is None:
                        unseen += (shape,)
                    elif not (answer.admitted and (answer.may_end or step is not last)):
                        break
                    step = step.parent
                else:
                    ends.append(last)
                    for shape in unseen:
                        asked.setdefault(shape, (number, last))
                        waits = True
            if waits:
                waiting.append(number)
            elif ends:
                found[number] = ends
        return waiting

    def _learn(self, asked: Mapping[Hashable, tuple[int, Step]]) -> None:
        ends: dict[int, set[Step]] = {}
        for number, last in asked.values():
            ends.setdefault(number, set()).add(last)
        parts = {number: self.proposals[number].only(found) for number, found in ends.items()}
        rules = engine.without(self._rules, frozenset({"ddc/verdict.lp"})) + _ONLY_STEPS
        for number, answer in _solved(self._index, rules, parts, self._owners, True).items():
            steps = parts[number].steps
            admitted, may_end = ({steps[at] for at, _ in answer.get(n, ())} for n in ("admitted", "number_by_itself"))
            for step in (step for last in ends[number] for step in last.chain()):
                shape = step_shape(step, self.proposals[number])
                self._memory.steps[shape] = _Admission(step in admitted, step in may_end)

    @cached_property
    def _answers(self) -> dict[int, _Answer]:
        """For each number of which there is more to say than that one plain reading is licensed."""
        licensed = self.licensed if self._sliced else {}
        return self._answer([number for number in range(len(self.proposals)) if not _is_plain(licensed.get(number))])

    def _answer(self, numbers: Sequence[int]) -> dict[int, _Answer]:
        known = self._memory.answers
        shapes = {number: number_shape(self.proposals[number]) if self._sliced else number for number in numbers}
        new = {shape: number for number, shape in shapes.items() if shape not in known}
        if new:
            proposals = {number: self.proposals[number] for number in new.values()}
            answers = _solved(self._index, self._rules, proposals, self._owners, self._sliced)
            for shape, number in new.items():
                known[shape] = answers[number]
        return {number: known[shape] for number, shape in shapes.items()}

    @cached_property
    def preferred(self) -> dict[int, Step]:
        return {number: found[0][0] for number, found in self._by_number("preferred").items()}

    @cached_property
    def suspected(self) -> dict[int, list[tuple[Step, str]]]:
        return self._by_number("suspected")

    @cached_property
    def unlicensed(self) -> set[int]:
        return {number for number, found in self._by_number("verdict").items() if found[0][1] == "unlicensed"}

    @cached_property
    def cut_short(self) -> set[int]:
        return set(self._by_number("cut_short"))

    @cached_property
    def brought_along(self) -> set[int]:
        """Only a note within a note can be, so the rules are asked about no other number."""
        nested = [
            number
            for number, ends in self.licensed.items()
            if len(ends) > 1 and any(step.stage == 1 and step.outer for end in ends for step in end.chain())
        ]
        found = self._answer(nested).items()
        return {self.proposals[n].steps[at].id for n, answer in found for at, _ in answer.get("brought_along", ())}

    @cached_property
    def optional(self) -> set[int]:
        return set(self._by_step("optional"))

    @cached_property
    def keep_second(self) -> set[int]:
        return set(self._by_step("keep_second"))

    @cached_property
    def charged(self) -> dict[int, list[str]]:
        return self._by_step("charged")

    @cached_property
    def wanted(self) -> dict[int, list[str]]:
        return self._by_step("wanted")

    def verdict(self, number: int) -> Verdict:
        return "licensed" if number in self.licensed else "unlicensed" if number in self.unlicensed else "unverified"

    def reading(self, number: int) -> list[Step]:
        """The steps of the reading to show, if there is one."""
        last = self.preferred.get(number) or (self.licensed[number][0] if number in self.licensed else None)
        return last.chain() if last else []

    def _by_number(self, predicate: str) -> dict[int, list[tuple[Step, str]]]:
        return {
            number: [(self.proposals[number].steps[position], value) for position, value in answer[predicate]]
            for number, answer in self._answers.items()
            if predicate in answer
        }

    def _by_step(self, predicate: str) -> dict[int, list[str]]:
        groups: dict[int, list[str]] = {}
        for found in self._by_number(predicate).values():
            for step, value in found:
                groups.setdefault(step.id, []).append(value)
        return groups


def _is_plain(ends: list[Step] | None) -> bool:
    if not ends or len(ends) > 1:
        return False
    step: Step | None = ends[0]
    while step and not step.listed.status:
        step = step.parent
    return step is None


def bounded(texts: Sequence[str]) -> Iterator[Sequence[str]]:
    """A batch in parts whose steps fit in memory. A number's readings grow about as the square of its length.

    >>> [len(part) for part in bounded(["372.40994"] * 25_000)], len(next(bounded(["016" * 20] * 25_000)))
    ([25000], 833)
    """
    totals = list(accumulate([len(text) ** 2 for text in texts], initial=0))
    start = 0
    while start < len(texts):
        end = max(bisect_right(totals, totals[start] + _MOST_WEIGHT) - 1, start + 1)
        yield texts[start:end]
        start = end


def propose(index: Index, keys: Sequence[str], owners: bool = True) -> Instance:
    return Instance(index, dict(enumerate(_proposals(index, keys, owners, MAIN, True))), owners)


def _proposals(index: Index, keys: Sequence[str], owners: bool, table: str, sliced: bool) -> list[Proposal]:
    proposals = []
    first = 1
    for key in keys:
        proposals.append(proposal := Proposal(index, key, first, table=table, owners=owners, sliced=sliced))
        first += len(proposal.steps)
    return proposals


def _solved(
    index: Index, rules: str, proposals: Mapping[int, Proposal], owners: bool, sliced: bool
) -> dict[int, _Answer]:
    """In several solves if there are many steps, so that tangled numbers cannot use up the memory."""
    groups: dict[int, dict[int, Proposal]] = {}
    totals = accumulate(len(proposal.steps) for proposal in proposals.values())
    for total, (number, proposal) in zip(totals, proposals.items(), strict=True):
        groups.setdefault(total // _STEPS_A_SOLVE, {})[number] = proposal
    solved = (_solved_together(index, rules, group, owners, sliced) for group in groups.values())
    return {number: answer for answers in solved for number, answer in answers.items()}


def _solved_together(
    index: Index, rules: str, proposals: Mapping[int, Proposal], owners: bool, sliced: bool
) -> dict[int, _Answer]:
    places = {
        str(step.id): (number, position)
        for number, proposal in proposals.items()
        for position, step in enumerate(proposal.steps)
    }
    answers: dict[int, _Answer] = {number: {} for number in proposals}
    facts = Instance(index, proposals, owners).facts()
    for predicate, atoms in engine.solve(lean(rules, facts) if sliced else rules, facts).items():
        for atom in atoms:
            number, position = (
                (int(atom[0]), 0) if predicate in _ABOUT_NUMBERS else places[atom[predicate in _NUMBER_FIRST]]
            )
            answers[number].setdefault(predicate, []).append((position, atom[-1]))
    for answer in answers.values():
        for found in answer.values():
            found.sort()
    return answers
