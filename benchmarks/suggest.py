"""How often ``suggest`` finds the right number for a subject, and its speed beside ``check``.

Usage: python benchmarks/suggest.py [--misses] [SUBJECTS.tsv...]

The subjects and their numbers are model-labelled. The ranking is tuned on ``subjects/tuning*.tsv``, and never on
``subjects/held-out.tsv``. A file whose name ends in ``udc`` is run on that schedule, and any other on ``ddc23``.
"""

import argparse
import csv
import statistics
import subprocess
import sys
import time
from pathlib import Path

import synth

SUBJECTS = Path(__file__).parent / "subjects"
TIMED = 25


def rows_of(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def schedule_of(path: Path) -> str:
    return "udc" if path.stem.endswith("udc") else "ddc23"


def accuracy(path: Path, misses: bool) -> None:
    schedule, rows = synth.load(schedule_of(path)), rows_of(path)
    first = five = 0
    for row in rows:
        right = set(row["numbers"].split("|"))
        found = [each.number for each in schedule.suggest(row["subject"], limit=5)]
        first += bool(right.intersection(found[:1]))
        five += bool(right.intersection(found))
        if misses and not right.intersection(found[:1]):
            print("late" if right.intersection(found) else "MISS", row["subject"], row["numbers"], *found, sep="  ")
    print(f"{path.name}: of {len(rows)} subjects, {first} right first and {five} in the first five")


def seconds(*words: str) -> float:
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", "synth", *words], capture_output=True, check=False)
    return time.perf_counter() - start


def speed(path: Path) -> None:
    """Whole commands, taking turns, after one round to warm the cache."""
    rows, option = rows_of(path), f"--schedule={schedule_of(path)}"
    times = [
        (seconds("check", option, row["numbers"].split("|")[0]), seconds("suggest", option, row["subject"]))
        for row in [rows[0], *rows[:: len(rows) // TIMED + 1]]
    ][1:]
    check, suggest = map(statistics.median, zip(*times, strict=True))
    slowest = max(pair[1] for pair in times)
    print(
        f"{path.name}: check {check * 1000:.0f} ms, suggest {suggest * 1000:.0f} ms: {suggest / check:.1f} times;"
        f" the slowest of {len(times)}, {slowest / check:.1f} times"
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="*", type=Path, default=sorted(SUBJECTS.glob("*.tsv")))
    parser.add_argument("--misses", action="store_true", help="list the subjects not right first, and time nothing")
    arguments = parser.parse_args()
    for each in arguments.files:
        accuracy(each, arguments.misses)
        if not arguments.misses:
            speed(each)
