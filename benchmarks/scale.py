"""What a schedule of the full UDC's size costs, beside the bundled one, for both schemes.

Usage: python benchmarks/scale.py [CLASSES]    (70,000 unless given)

Each bundled schedule is grown to that size with seeded random classes, some of them with notes. The same numbers are
checked on both; then numbers built on each schedule's own classes. Times are CPU time. The exit status is 1 if a
number costs over 1.5 times as much on the large schedule, or if compiling it takes 1 GB.
"""

import os
import random
import re
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import synth
from synth.notation import ddc
from synth.notation.udc import pointed
from synth.schedule.language import parse_note
from synth.schedule.model import STATUS_KINDS, Document, Entry
from synth.schedule.store import Store
from synth.schedule.writer import write

ROUNDS = 5
SAMPLE = 10_000
MOST_RATIO = 1.5
MOST_MEGABYTES = 1000

_PLAIN = {"ddc": r"[0-9]{2}[1-9](\.[0-9]+)?", "udc": r"[0-9]{3}(\.[1-9][0-9]{0,2})*"}
_ENDINGS = {
    "ddc": ["", "03", "05", "0944", "092", "071173"],
    "udc": ["", "(430)", '"19"', "(075)=111", "-057.2", ":004"],
}


def hosts(document: Document) -> list[str]:
    """The main classes that can take new subdivisions."""
    return [
        notation
        for notation, entry in document.entries.items()
        if re.fullmatch(_PLAIN[document.header.scheme], notation)
        and not entry.of_kind("built", "add", "divide-like", *STATUS_KINDS)
    ]


def grown(document: Document, size: int, chance: random.Random) -> Document:
    """A tenth of the new classes have a rule, and all have a caption, search terms and a note."""
    scheme, entries = document.header.scheme, dict(document.entries)
    spell = ddc.spell if scheme == "ddc" else pointed
    words = sorted({word for entry in entries.values() for word in re.findall("[a-z]{4,}", entry.caption)})
    sources = hosts(document)
    parents = list(sources)

    def add(notation: str, *rules: str) -> None:
        terms, remark, caption = (" ".join(chance.sample(words, count)) for count in (2, 9, 4))
        notes = map(parse_note, [*rules, f"terms {terms}", f"note: {remark}"])
        entries.setdefault(notation, Entry(notation, caption.capitalize(), tuple(notes)))

    while len(entries) < size:
        parent, source, roll = chance.choice(parents), chance.choice(sources), chance.random()
        notation = spell(parent.replace(".", "") + chance.choice("123456789"))
        if notation in entries:
            continue
        if roll >= 0.1:
            add(notation)
            parents.append(notation)
        elif scheme == "ddc":
            following = f"add the numbers following {source} in {spell(source.replace('.', '') + '1')}-"
            following += spell(source.replace(".", "") + "9")
            add(
                notation,
                chance.choice(["add T2-3-9, then 0 + T2-1-9", "standard subdivisions take 2 zeros", following]),
            )
        elif roll < 0.05:
            add(notation, f"divide like {source}")
        else:
            add(notation)
            add(f"{notation}.01/.09")
            for digit in chance.sample("123456789", 3):
                add(f"{notation}.0{digit}")
    return Document(document.header._replace(name="large"), entries)


def built_on(document: Document, chance: random.Random) -> list[str]:
    scheme, classes = document.header.scheme, hosts(document)
    pairs = [(chance.choice(classes), chance.choice(_ENDINGS[scheme])) for _ in range(SAMPLE)]
    return [ddc.spell(base.replace(".", "") + end) if scheme == "ddc" else base + end for base, end in pairs]


def command(schedule: str, number: str) -> tuple[float, float]:
    return used_by(sys.executable, "-m", "synth", "check", "--schedule", schedule, number)


def used_by(*words: str) -> tuple[float, float]:
    """The CPU seconds and peak megabytes of a command.

    A go-between starts it, because a child's peak memory counts that of the process it was forked from.
    """
    done = subprocess.run([sys.executable, __file__, "--measure", *words], check=True, stdout=subprocess.PIPE)
    seconds, megabytes = done.stdout.split()
    return float(seconds), float(megabytes)


def measure(words: list[str]) -> None:
    subprocess.run(words, check=True, stdout=subprocess.DEVNULL)
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3))


def cost(schedule: str, numbers: list[str]) -> float:
    """The CPU seconds a number, in a new process, so that neither schedule pays for the other's memory."""
    words = [sys.executable, __file__, "--time", schedule]
    return float(subprocess.run(words, input="\n".join(numbers), text=True, check=True, stdout=subprocess.PIPE).stdout)


def time_numbers(name: str, numbers: list[str]) -> None:
    schedule = synth.load(name)
    schedule.check(numbers[0])
    start = time.process_time()
    schedule.check_many(numbers)
    print((time.process_time() - start) / len(numbers))


def compare(label: str, small: Callable[[], float], large: Callable[[], float]) -> float:
    """Take turns, after one round to warm up, and give the ratio of the medians."""
    rounds = [(small(), large()) for _ in range(ROUNDS + 1)][1:]
    few, many = (statistics.median(each[side] for each in rounds) * 1000 for side in (0, 1))
    print(f"  {label}: {many:.3f} ms against {few:.3f} ms: {many / few:.2f}x")
    return many / few


def run(name: str, size: int, folder: Path) -> bool:
    chance = random.Random(0)
    bundled = Store.open(name).document
    document = grown(bundled, size, chance)
    path = folder / f"large-{name}.synth"
    path.write_text(write(document), encoding="utf-8")
    examples = [note.values[0] for entry in bundled.entries.values() for note in entry.of_kind("example")]
    usual, own, first = built_on(bundled, chance), built_on(document, chance), hosts(bundled)[0]
    print(f"{name}: {len(document.entries):,} classes against {len(bundled.entries):,}")
    del bundled, document

    seconds, megabytes = command(str(path), first)
    print(f"  compiling: {seconds:.1f} s, {megabytes:.0f} MB at its peak")
    small, large = name, str(path)
    same = examples + usual
    ratios = [
        compare("a number, the same on both", lambda: cost(small, same), lambda: cost(large, same)),
        compare("a number on its own classes", lambda: cost(small, usual), lambda: cost(large, own)),
    ]
    compare("starting the command", lambda: command(small, first)[0], lambda: command(large, first)[0])
    bare = partial(used_by, sys.executable, "-c", "import clingo, lark")
    compare("that, against importing clingo and Lark", lambda: bare()[0], lambda: command(large, first)[0])
    return max(ratios) <= MOST_RATIO and megabytes < MOST_MEGABYTES


if __name__ == "__main__":
    if sys.argv[1:2] == ["--measure"]:
        measure(sys.argv[2:])
    elif sys.argv[1:2] == ["--time"]:
        time_numbers(sys.argv[2], sys.stdin.read().splitlines())
    elif len(sys.argv) > 2 or not all(map(str.isdecimal, sys.argv[1:])):
        sys.exit(__doc__)
    else:
        with tempfile.TemporaryDirectory() as scratch:
            os.environ["SYNTH_CACHE"] = str(Path(scratch) / "cache")
            size = int(sys.argv[1]) if sys.argv[1:] else 70_000
            sys.exit(not all([run(name, size, Path(scratch)) for name in ("ddc23", "udc")]))  # noqa: C419 - run both
