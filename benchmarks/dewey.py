"""The speed of checking Dewey numbers, beside pycallnumber's parsing and Python's own start-up.

Usage: python benchmarks/dewey.py LIST.tsv    (the numbers stand in the first column, under a heading)
"""

import statistics
import subprocess
import sys
import time

from timing import ROUNDS, distinct, keep_to_one_core, one_call, spread, whole_command

import synth


def start_up(number: str) -> None:
    def seconds(*words: str) -> float:
        start = time.perf_counter()
        subprocess.run([sys.executable, *words], check=True, stdout=subprocess.DEVNULL)
        return time.perf_counter() - start

    commands = ("-m", "synth", "check", number), ("-c", "import clingo, lark")
    rounds = [[seconds(*words) for words in commands] for _ in range(2 * ROUNDS)]
    ours, bare = map(statistics.median, zip(*rounds, strict=True))
    print(f"check {number}: {ours * 1000:.0f} ms, importing clingo and lark: {bare * 1000:.0f} ms: {ours / bare:.1f}x")


def main(path: str) -> None:
    numbers = distinct(path)
    sample = spread(numbers)
    whole_command("the whole list", "ddc23", numbers, sample)
    one_call(f"{len(sample):,} spread through the list", "ddc23", sample, sample)
    one_call("the whole list, after those", "ddc23", numbers, sample)
    results = synth.load("ddc23").check_many(numbers)
    for title, wanted in (("those that are licensed", True), ("the others", False)):
        whole_command(title, "ddc23", [r.input for r in results if (r.verdict == "licensed") == wanted], sample)
    start_up("372.40994")
    start_up("327.7351")  # This one is diagnosed.


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    keep_to_one_core()
    main(sys.argv[1])
