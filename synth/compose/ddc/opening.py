"""Spelling: the digits that a derivation makes, up to the place where one more class may be put."""

from collections.abc import Hashable
from typing import NamedTuple

from synth.check.ddc.parts import ANYWHERE
from synth.check.ddc.propose import Step
from synth.notation.ddc import MAIN, Place
from synth.result import Licence
from synth.schedule.ddc.index import SUBDIVISIONS, Add, Class, Source

_Range = tuple[str, str]
"""From the first digits up to, but not as far as, the second."""
_ALL: _Range = ("", "~")


class Opening(NamedTuple):
    """``head``, then a notation from ``place`` less its leading ``strip``."""

    head: str
    place: Place
    strip: str
    note: Add | None = None
    stage: int = 0
    zeros: int = 0
    """If a standard subdivision goes here, the zeros before it."""
    reach: _Range = _ALL
    """The whole numbers that lie in every span on the way here."""
    holes: tuple[_Range, ...] = ()
    """Those that a note on the way excepts."""
    sequels: tuple[int, ...] = ()
    """What each open note still has to say, outermost first, as ``Add.sequels`` gives it."""
    connectors: tuple[Class, ...] = ()
    """The classes and spans passed through on the way."""
    passed: tuple[Add, ...] = ()
    """The notes followed on the way."""
    by_subdivision: bool = False
    """Whether the way here starts with Table 1."""
    longest: int | None = None
    """The most digits that the whole number may have, where a note limits a stage."""
    must_go_on: bool = False
    within_subdivision: bool = False

    @classmethod
    def of_base(cls, table: str = MAIN) -> "Opening":
        return cls("", Place(table, "", ""), "")

    @classmethod
    def of_step(cls, step: Step, key: str) -> "Opening":
        """The opening that a step of a number fills."""
        _, place, strip = step.source
        head = key[: len(key) - len(step.text) + len(strip)]
        sequels = tuple(each.note.sequels[each.stage - 1] for each in step.open_stages() if each.note)[::-1]
        limits = (
            len(key) - len(each.text) + len(each.source.strip) + each.note.steps[each.stage - 1].most_digits
            for each in step.open_stages()
            if each.note and each.note.steps[each.stage - 1].most_digits
        )
        longest = min(limits, default=None)
        place = place or Place(step.listed.table, "", "")
        return cls(head, place, strip, step.note, step.stage, step.zeros, sequels=sequels, longest=longest)._bounded()

    @property
    def licence(self) -> Licence:
        if self.note:
            return self.note.licence
        return ANYWHERE if self.zeros else Licence(str(self.place), "narrower classes")

    @property
    def start(self) -> tuple[str, int]:
        """The table of a class put here, and where its key starts in the number, as ``Step.starts`` gives them."""
        return self.place.table, len(self.head) - len(self.strip)

    @property
    def prospect(self) -> Hashable:
        """Equal, in any schedule, for openings that take the same classes and go on from them alike."""
        return self.place, self.strip, tuple(filter(None, self.sequels)), self.must_go_on, self.within_subdivision

    def seen_from(self, origin: "Opening") -> Hashable:
        """This opening, less the digits that lead to another."""
        cut = len(origin.head)
        ranges = (tuple(end[cut:] for end in each) for each in (self.reach, *self.holes))
        return self.place, self.strip, len(self.head) - cut, self.longest and self.longest - cut, *ranges

    def holds(self, whole: str) -> bool:
        """Whether a whole number lies in every span on the way here, and in no exception."""
        if self.longest is not None and len(whole) > self.longest:
            return False
        return self.reach[0] <= whole < self.reach[1] and not any(low <= whole < beyond for low, beyond in self.holes)

    def overlaps(self, other: "Opening") -> bool:
        return max(self.reach[0], other.reach[0]) < min(self.reach[1], other.reach[1])

    def spell(self, digits: str) -> str | None:
        """The head followed by these digits of the opening's table, if they start with what is stripped."""
        return self.head + digits[len(self.strip) :] if digits.startswith(self.strip) else None

    def fill(self, key: str) -> str | None:
        """The whole number with this key added, if the key is within reach."""
        whole = self.spell(key) if len(key) > len(self.strip) else None
        return whole if whole and (len(whole) <= 3 or whole[-1] != "0") and self.holds(whole) else None

    def is_used_in(self, last: Step) -> bool:
        """Whether the reading that ends at a step has a class here, put there in this way."""
        steps = last.chain()
        return any(
            (step.listed.table, len(steps[0].text) - len(step.text)) == self.start
            and (step.zeros == self.zeros and step.note == self.note or not (self.note or self.zeros))
            for step in steps
        )

    def by_note(self, bearer: Class, base: str, note: Add, source: Source) -> "Opening | None":
        """The opening that the first stage of a note makes, on a class or span that is put here."""
        owed = self.strip[len(base) :]
        if (head := self.spell(base + owed)) is None:
            return None
        low, beyond = self._whole(bearer.span or Place(bearer.table, bearer.key, bearer.key))
        reach = max(self.reach[0], low), min(self.reach[1], beyond)
        shared = min(len(owed), len(source.facet))
        if owed[:shared] != source.facet[:shared] or not source.place:
            return None
        head, strip = head + source.facet[shared:], source.strip + owed[shared:]
        sequels = (*self.sequels, note.sequels[0])
        found = Opening(
            head, source.place, strip, note, 1, 0, reach, self.holes, sequels, longest=self.longest
        )._bounded()
        return found if found.reach[0] < found.reach[1] else None

    def by_stage(self, head: str, note: Add, stage: int, source: Source) -> "Opening | None":
        """The opening of a note's next stage, after a number in which this opening's stage has ended."""
        if not source.place:
            return None
        sequels = (*self.sequels[:-1], note.sequels[stage - 1])
        return Opening(head + source.facet, source.place, source.strip, note, stage, sequels=sequels)._bounded()

    @classmethod
    def by_zeros(cls, head: str, zeros: int, low: str, high: str) -> "Opening":
        return cls(head + "0" * zeros, Place(SUBDIVISIONS, "0" + low, "0" + high), "0", zeros=zeros)._bounded()

    def narrowed(self, text: str) -> "Opening":
        """The classes of this opening's table that lie under some of its digits."""
        head = self.spell(text) or self.head
        return Opening(
            head,
            Place(self.place.table, text, text),
            text,
            reach=self.reach,
            sequels=self.sequels,
            longest=self.longest,
        )._bounded()

    def _bounded(self) -> "Opening":
        low, beyond = self._whole(self.place)
        excepted = self.note.steps[self.stage - 1].excepted if self.note else ()
        holes = (*self.holes, *(self._whole(each) for each in excepted if each.table == self.place.table))
        most = self.note.steps[self.stage - 1].most_digits if self.note else 0
        longest = min(filter(None, [self.longest, most and len(self.head) + most]), default=None)
        reach = max(self.reach[0], low), min(self.reach[1], beyond)
        return self._replace(reach=reach, holes=holes, longest=longest)

    def _whole(self, place: Place) -> _Range:
        """A span of this opening's table, as the whole numbers that it makes here."""
        low, beyond = max(place.first, self.strip), min(place.last + "~", self.strip + "~")
        return (self.spell(low) or "", self.spell(beyond) or "") if low < beyond else ("~", "~")
