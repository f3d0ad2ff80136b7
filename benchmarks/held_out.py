"""How much of real catalogues the bundled schedules cover, on the third of each list that is held out.

Usage: python benchmarks/held_out.py NUMBERS SLIPS    (the folders that docs/figures.md describes)

A number is held out if the CRC-32 of its text divides by three; a slip, if the number meant is. Schedules
and rules are never tuned on those.
"""

import csv
import random
import sys
import zlib
from collections import Counter
from pathlib import Path

import synth

VERDICTS = ("licensed", "unverified", "unlicensed", "malformed")
RANDOM_NUMBERS = 20_000
NO_ALARM = {"not-in-schedule", "citation-order", "optional", "prefix", "suffix", "edition"}


def rows(path: Path, held_out: bool = True) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        found = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    keys = (row.get("number") or row.get("meant") or row["input"] for row in found)
    return [row for row, key in zip(found, keys, strict=True) if not held_out or zlib.crc32(key.encode()) % 3 == 0]


def shares(counts: Counter[str]) -> str:
    return " | ".join(f"{counts[verdict] / counts.total():.1%}" for verdict in VERDICTS)


def verdicts(schedule: synth.Schedule, path: Path) -> dict[str, Counter[str]]:
    """Print a list's row of the table, and give its distinct verdicts by main class."""
    listed = rows(path)
    distinct, used, by_class = Counter(), Counter(), {digit: Counter() for digit in "0123456789"}
    for row, result in zip(listed, schedule.check_many(row["number"] for row in listed), strict=True):
        distinct[result.verdict] += 1
        used[result.verdict] += int(row.get("count", 1))
        by_class.get(row["number"][0], Counter())[result.verdict] += 1
    print(f"| {path.stem}, distinct | {distinct.total():,} | {shares(distinct)} |")
    if used != distinct:
        print(f"| {path.stem}, by use | {used.total():,} | {shares(used)} |")
    return by_class


def agreement(schedule: synth.Schedule, path: Path) -> None:
    listed = rows(path)
    agreed = [
        set(row["parts"].split(" + ")) <= {f"{part.table} {part.notation}" for part in result.parts}
        for row, result in zip(listed, schedule.check_many(row["number"] for row in listed), strict=True)
        if result.verdict == "licensed"
    ]
    print(f"parts agree with the cataloguers' on {sum(agreed)} of the {len(agreed)} licensed, of {len(listed)}")


def round_trip(schedule: synth.Schedule, path: Path) -> None:
    results = schedule.check_many(row["number"] for row in rows(path, held_out=False))
    licensed = [result for result in results if result.verdict == "licensed"]
    same = sum(schedule.build(f"{p.table}-{p.notation}" for p in r.parts).number == r.number for r in licensed)
    print(f"build gives back {same:,} of the {len(licensed):,} licensed numbers in all of {path.stem}")


def alarming(result: synth.Result) -> bool:
    """Called wrong, or given a warning that names a fault and not merely the schedule's limits."""
    return result.fails() or any(each.severity != "info" and each.code not in NO_ALARM for each in result.problems)


def slips(schedule: synth.Schedule, path: Path) -> None:
    """A slip is mended if it is caught, and the number meant is among the first three suggestions."""
    listed, counts = rows(path), {}
    for row, result in zip(listed, schedule.check_many(row["input"] for row in listed), strict=True):
        caught = alarming(result)
        for kind in (row["kind"], f"all of {path.stem}"):
            count = counts.setdefault(kind, Counter())
            count.update(rows=1, caught=caught, meant=bool(row["meant"]))
            count.update(mended=caught and row["meant"] in result.suggestions[:3])
    for kind, count in sorted(counts.items()):
        mended = f"{count['mended'] / count['meant']:.0%}" if count["meant"] else ""
        print(f"| {kind} | {count['rows']} | {count['caught'] / count['rows']:.0%} | {mended} |")


def alarms(schedule: synth.Schedule, path: Path) -> None:
    results = schedule.check_many(row["number"] for row in rows(path) if row["number"][0].isdigit())
    raised = [result for result in results if alarming(result)]
    causes = Counter(result.problems[0].code for result in raised).most_common(4)
    unverified = [alarming(result) for result in results if result.verdict == "unverified"]
    print(
        f"{path.stem} under {schedule.name}: {len(raised)} of {len(results):,} raise an alarm {causes}; "
        f"so do {sum(unverified)} of the {len(unverified)} unverified"
    )


def main(folder: Path, mistakes: Path) -> None:
    ddc, udc = synth.load("ddc23"), synth.load("udc")
    print("| List | Numbers | " + " | ".join(VERDICTS) + " |")
    lists = {"ddc-22-23": ddc, "ddc-academic": ddc, "udc-real": udc, "udc-meanings": udc, "udc-summary-examples": udc}
    by_class = {name: verdicts(schedule, folder / f"{name}.tsv") for name, schedule in lists.items()}
    chance = random.Random(1)
    noise = [
        f"{chance.randrange(1000):03}.{chance.randrange(10**5):05}{chance.randint(1, 9)}" for _ in range(RANDOM_NUMBERS)
    ]
    print(f"| random nine-digit | {RANDOM_NUMBERS:,} | {shares(Counter(r.verdict for r in ddc.check_many(noise)))} |")

    del by_class["udc-summary-examples"], by_class["udc-meanings"]
    print("\n| Main class | " + " | ".join(by_class) + " |")
    for digit in "0123456789":
        counts = [each[digit] for each in by_class.values()]
        print(
            f"| {digit} | "
            + " | ".join(f"{c['licensed'] / c.total():.0%} of {c.total():,}" if c else "none" for c in counts)
            + " |"
        )
    print()
    slips(ddc, mistakes / "slips-ddc.tsv")
    slips(udc, mistakes / "slips-udc.tsv")
    for schedule, name in ((ddc, "ddc-22-23"), (ddc, "ddc-attested"), (synth.load("ddc22"), "ddc-attested")):
        alarms(schedule, folder / f"{name}.tsv")
    agreement(ddc, folder / "ddc-parts.tsv")
    round_trip(ddc, folder / "ddc-22-23.tsv")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), Path(sys.argv[2]))
