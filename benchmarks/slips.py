"""Slips made on purpose in real Dewey numbers: how many are caught, mended, or repaired unasked to another number.

Usage: python benchmarks/slips.py LIST...

Each slip is made wherever it can be, in the held-out numbers of the lists that are licensed with no remark.
"""

import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

from held_out import alarming, rows

import synth
from synth.notation.ddc import spell

OUTCOMES = ("licensed", "missed", "caught", "mended", "misrepaired")


def slips_of(result: synth.Result) -> Iterator[tuple[str, str]]:
    """Each kind of slip that a number lends itself to, with the digits that it leaves."""
    digits, parts = (result.number or "").replace(".", ""), result.parts
    for position, (before, part) in enumerate(pairwise(parts), 1):
        start, end = (at - (at > 3) for at in part.span)
        head, rest, later = digits[:start], digits[end:], [each.table for each in parts[position + 1 :]]
        zeros = len(digits[start:]) - len(digits[start:].lstrip("0"))
        if part.table == "T1" and position == 1:
            if (part.notation, *later[:1]) == ("09", "T2"):
                yield "09 left out", head.ljust(3, "0") + rest
                yield "09 doubled", digits[:end] + "09" + rest
            if (part.notation, *later) == ("09", "T2", "T1") and parts[-1].notation.startswith("090"):
                place, period = parts[-2].notation, parts[-1].notation
                yield "period before place", digits[:end] + period[2:] + "09" + place
            if (part.notation, *later[:1]) == ("089", "T5"):
                yield "089 left out", head.ljust(3, "0") + rest
            if zeros > 1:
                yield "a zero too few", head + digits[start + 1 :]
            if start < 3 and zeros == 1:
                yield "a filler zero kept", head.ljust(3, "0") + digits[start:]
        if part.table == "T1" and zeros and start >= 3 and not head.endswith("0"):
            yield "a zero too many", head + "0" + digits[start:]
        if part.table == "T1" and later[:1] == ["T2"] and not part.notation.startswith("09"):
            yield "09 after a subdivision", digits[:end] + "09" + rest.lstrip("0")
        if (before.table, part.table) == ("main", "T2") and start >= 3 and digits[start:] == part.notation:
            yield "09 despite a note", head + "09" + digits[start:]
        if (before.table, part.table) == ("T2", "T2") and zeros:
            yield "0 between places left out", head + digits[start + 1 :]


def outcome(result: synth.Result, meant: str) -> str:
    if result.repair not in (None, meant):
        return "misrepaired"
    if alarming(result):
        return "mended" if meant in result.suggestions else "caught"
    return "licensed" if result.verdict == "licensed" else "missed"


def main(paths: list[str]) -> None:
    schedule = synth.load("ddc23")
    numbers = dict.fromkeys(row["number"] for path in paths for row in rows(Path(path)))
    good = [result for result in schedule.check_many(numbers) if result.verdict == "licensed" and not result.problems]
    made = [(kind, spell(digits), result.number or "") for result in good for kind, digits in slips_of(result)]
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    repaired = 0
    for (kind, _, meant), result in zip(made, schedule.check_many(slip for _, slip, _ in made), strict=True):
        for row in (kind, "all"):
            counts[row][outcome(result, meant)] += 1
        repaired += result.repair is not None
    print("slip", "made", *OUTCOMES, sep="\t")
    for kind, count in sorted(counts.items(), key=lambda each: each[1].total()):
        print(kind, count.total(), *(count[name] for name in OUTCOMES), sep="\t")
    print(f"{repaired:,} have a repair that may be made unasked")


if __name__ == "__main__":
    main(sys.argv[1:] or sys.exit(__doc__))
