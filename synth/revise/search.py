"""Searching downstream of each edit for numbers that it changes.

The search goes in rounds. In each, the scheme's explorer gives the numbers on which the two schedules could differ,
and they are judged under both. An edit's search is exhaustive unless some round had more numbers than it had room for.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from synth.memory import paused_collection
from synth.revise.compare import Outcome, Revision
from synth.revise.edits import Edit
from synth.revise.sampling import first, in_turn
from synth.revise.side import Lead

_WIDEST = 8000
"""The most numbers tried for one edit in one round."""
_MOST_EXPLORED = 60
"""The edits of a larger revision are first tried on known numbers, and only so many are explored."""
_MOST_KNOWN = 8
_ONLY_CLOSING = ("complete", "none-start-with-zero", "no-other-subdivisions", "caption-when-added")
_NARROWEST = 4
_ROUND = 12000
"""About how many numbers a round shares among its edits."""
_LARGE_ROUND = 3000
"""The same, in a revision too large to explore whole."""


class Search:
    def __init__(self, revision: Revision, edits: Sequence[Edit], depth: int) -> None:
        self._revision = revision
        self.found: dict[Edit, list[Outcome]] = {edit: [] for edit in edits if edit.matters}
        """The witnesses that each edit is the cause of."""
        self.judged: dict[str, Outcome] = {}
        self.cut: set[Edit] = set()
        """The edits whose search left something out."""
        self.shared: set[Edit] = set()
        """The edits whose search met a changed number that is charged to another."""
        if self.found:
            with paused_collection():
                self._run(depth)

    def _run(self, depth: int) -> None:
        known = {edit: first(self._known(edit), _MOST_KNOWN) for edit in self.found}
        self._judge(known, dict.fromkeys(known, _MOST_KNOWN))
        explored = sorted(self.found, key=self._precedence)[:_MOST_EXPLORED]
        self.cut |= self.found.keys() - explored
        explorer = self._revision.old.explorer(self._revision.new)
        rounds = {edit: depth + explorer.stages(edit) for edit in explored}
        widths = self._widths([edit for edit in self.found if edit in rounds])
        tried = self._judge(explorer.starts({edit: self._lead(edit, widths[edit], []) for edit in widths}), widths)
        for done in range(max(rounds.values(), default=0)):
            widths = self._widths([edit for edit, numbers in tried.items() if numbers and done < rounds[edit]])
            leads = {edit: self._lead(edit, width, tried[edit]) for edit, width in widths.items()}
            tried = self._judge(explorer.onward(leads), widths)
        self.cut |= explorer.cut

    def _known(self, edit: Edit) -> Iterator[str]:
        return in_turn(side.known(edit.notation) for side in (self._revision.old, self._revision.new))

    def _precedence(self, edit: Edit) -> tuple[bool, bool]:
        """First the edits that could take a number away, and have not yet been seen to."""
        could_lose = edit.fate == "gone" or any(note.kind not in _ONLY_CLOSING for note in edit.rules if edit.old)
        return not could_lose, any(each.effect in ("lost", "meaning") for each in self.found[edit])

    def _lead(self, edit: Edit, width: int, numbers: list[str]) -> Lead:
        return Lead(width, self._revision.nearby(edit), [self.judged[number][:2] for number in numbers])

    def _widths(self, edits: list[Edit]) -> dict[Edit, int]:
        """How many numbers each edit may try. Changed notes, and edits with no witness yet, get the most."""
        weights = {
            edit: (8 if edit.rules and edit.old and edit.new else 1) * (1 if self.found[edit] else 3) for edit in edits
        }
        total = sum(weights.values())
        room = _LARGE_ROUND if len(self.found) > _MOST_EXPLORED else _ROUND
        return {edit: max(_NARROWEST, min(_WIDEST, room * weight // total)) for edit, weight in weights.items()}

    def _judge(self, offered: Mapping[Edit, Iterable[str]], widths: Mapping[Edit, int]) -> dict[Edit, list[str]]:
        """Judge as many of each edit's numbers as it has room for, and give those."""
        tried = {edit: first(numbers, widths[edit] + 1) for edit, numbers in offered.items()}
        self.cut.update(edit for edit, numbers in tried.items() if len(numbers) > widths[edit])
        proposers = {number: edit for edit, numbers in tried.items() for number in numbers if number not in self.judged}
        for outcome in self._revision.outcomes(proposers):
            edit = outcome.edit or proposers[outcome.number]
            self.judged[outcome.number] = outcome = outcome._replace(edit=edit)
            if outcome.effect and edit in self.found:
                self.found[edit].append(outcome)
        self.shared.update(edit for edit, numbers in tried.items() if any(self.judged[n].effect for n in numbers))
        return tried
