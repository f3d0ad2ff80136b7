"""Facts in, atoms out. This is the only importer of clingo."""

from collections import defaultdict
from functools import cache
from pathlib import Path

import clingo

from synth.files import bundled

Atoms = dict[str, list[list[str]]]
"""The arguments of each shown atom, by predicate. A predicate that is absent gives an empty list."""


@cache
def rules(topic: str, folder: Path | None = None) -> str:
    """Every ``.lp`` file of one folder of ``rules/``, as one program."""
    files = sorted(((folder or bundled("rules")) / topic).glob("*.lp"))
    return "\n".join(f"%%%% rules/{topic}/{file.name}\n\n{file.read_text(encoding='utf-8')}" for file in files)


def program(encoding: str, facts: str) -> str:
    """The text that ``solve`` solves, as stock clingo reads it."""
    return f"{encoding}\n%%%% The instance\n\n{facts}\n"


def solve(encoding: str, facts: str) -> Atoms:
    """The shown atoms of the program's answer set.

    The model is read as one string, which is much faster than symbol by symbol. So a shown atom must be flat: its
    arguments are numbers and constants, never strings or nested terms.

    >>> solve("even(N) :- n(N), N \\\\ 2 = 0. #show even/1.", "n(1). n(2).")["even"]
    [['2']]
    """
    control = clingo.Control(["--warn=none"])
    control.add("base", [], program(encoding, facts))
    control.ground([("base", [])])
    shown: list[str] = []
    control.solve(on_model=lambda model: shown.append(str(model)))
    if not shown:
        raise RuntimeError("the rules have no answer set; a broken rule must derive a problem, not a contradiction")
    atoms: Atoms = defaultdict(list)
    for atom in shown[-1].split():
        name, _, arguments = atom.partition("(")
        atoms[name].append(arguments[:-1].split(","))
    return atoms
