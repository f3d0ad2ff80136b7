"""The speed of checking UDC numbers, beside pycallnumber's parsing of Dewey numbers.

Usage: python benchmarks/udc.py UDC.tsv DEWEY.tsv    (the numbers stand in the first column, under a heading)

Each round is a new process with the schedule loaded, so no round gains from what another has parsed.
"""

import os
import statistics
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from pathlib import Path

import pycallnumber

import synth

ROUNDS = 5


def distinct(path: str) -> list[str]:
    lines = Path(path).read_text(encoding="utf-8").splitlines()[1:]
    return list(dict.fromkeys(line.split("\t")[0] for line in lines))


def rate(count: int, work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return count / (time.process_time() - start)


def checking(path: str) -> float:
    numbers, schedule = distinct(path), synth.load("udc")
    return rate(len(numbers), lambda: schedule.check_many(numbers))


def filing(path: str) -> float:
    schedule = synth.load("udc")

    def key(number: str) -> str:
        try:
            return schedule.sort_key(number)
        except synth.SynthError:
            return "~"

    numbers = distinct(path)
    return rate(len(numbers), lambda: sorted(numbers, key=key))


def parsing(path: str) -> float:
    numbers = distinct(path)
    sample = numbers[:: len(numbers) // 2000 + 1]

    def parse(number: str) -> None:
        with suppress(pycallnumber.exceptions.InvalidCallNumberStringError):
            pycallnumber.callnumber(number)

    return rate(len(sample), lambda: list(map(parse, sample)))


def main(udc: str, dewey: str) -> None:
    synth.load("udc")
    jobs = ((checking, udc), (filing, udc), (parsing, dewey))
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as pool:
        rounds = [[pool.submit(job, path).result() for job, path in jobs] for _ in range(ROUNDS)]
    checked, filed, parsed = map(statistics.median, zip(*rounds, strict=True))
    print(f"{len(distinct(udc)):,} distinct UDC numbers: {checked:,.0f} checked a second, {filed:,.0f} filed")
    print(f"pycallnumber: {parsed:,.0f} Dewey numbers parsed a second; checking is {checked / parsed:.1f}x")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    main(*sys.argv[1:])
