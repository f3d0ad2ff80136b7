"""How often a record contradicts its own Dewey number, and how often it gives away two digits swapped in a place.

Usage: python benchmarks/swaps.py CATALOGUE...

Swaps are made in every licensed number whose record names its very place, and which draws no warning as it stands.
"""

import sys
from collections.abc import Iterator

import synth
from synth.audit.witness import Witness
from synth.check import checker_for
from synth.formats.catalogue import entries
from synth.formats.fields import Subjects
from synth.formats.source import open_source
from synth.schedule.store import Store


def classed(path: str) -> Iterator[tuple[str, Subjects, str]]:
    """Each full Dewey number of a record that has subjects, with those and its title."""
    with open_source(path, None) as source:
        for entry in entries(source, subjects=True):
            for number in entry.numbers:
                if number.context.scheme == "ddc" and not number.context.group and (subjects := entry.subjects):
                    yield number.text, subjects, entry.title


def swaps(result: synth.Result, named: set[str]) -> Iterator[str]:
    number = result.number or ""
    for part in result.parts:
        if part.table == "T2" and part.notation in named:
            places = [at for at in range(*part.span) if number[at] != "."][-len(part.notation) :]
            for left, right in zip(places, places[1:], strict=False):
                if number[left] != number[right]:
                    yield number[:left] + number[right] + number[left + 1 : right] + number[left] + number[right + 1 :]


def is_contradicted(result: synth.Result) -> bool:
    return any(problem.code == "record-mismatch" for problem in result.problems)


def main(paths: list[str]) -> None:
    checker = checker_for(Store.open("ddc23"))
    witness = Witness(checker)

    def examined(uses: list[tuple[str, Subjects, str]]) -> list[synth.Result]:
        results = checker.check([text for text, _, _ in uses])
        return witness.examine([(result, *use[1:]) for result, use in zip(results, uses, strict=True)])

    uses = [use for path in paths for use in classed(path)]
    real = examined(uses)
    print(f"{sum(map(is_contradicted, real))} of {len(real):,} numbers are contradicted by their records")
    made = [
        (swap, subjects, title)
        for result, (_, subjects, title) in zip(real, uses, strict=True)
        if result.verdict == "licensed" and not is_contradicted(result)
        for swap in swaps(result, {key for each in witness.testimony(subjects).statements for key in each.keys})
    ]
    results = [result for result in examined(made) if not result.fails()]
    print(
        f"{len(made)} swaps: {len(made) - len(results)} are wrong in themselves, "
        f"and the record gives away {sum(map(is_contradicted, results))} of the other {len(results)}"
    )


if __name__ == "__main__":
    main(sys.argv[1:] or sys.exit(__doc__))
