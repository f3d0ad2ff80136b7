"""Where a long number may be cut, for a spine label."""

from synth.check import Checker
from synth.result import Result


def shortenings(checker: Checker, whole: Result) -> list[Result]:
    """The licensed beginnings of a number that keep its meaning and only broaden it, longest first."""
    number = whole.number or ""
    ends = [end for end in range(len(number), 0, -1) if number[end : end + 1] not in ("+", "/")]
    cuts = checker.check([number[:end] for end in ends], repair=False)
    return [cut for cut in cuts if cut.verdict == "licensed" and cut.number == cut.input and _agrees(cut, whole)]


def _agrees(cut: Result, whole: Result) -> bool:
    """Whether each part of the cut begins a part of the whole, or lies within one of its main numbers."""
    return all(
        any(
            (part.table, part.span[0]) == (other.table, other.span[0])
            or (other.table == "main" and other.span[0] <= part.span[0] and part.span[1] <= other.span[1])
            for reading in (whole.parts, *whole.alternatives)
            for other in reading
        )
        for part in cut.parts[1:]
    )
