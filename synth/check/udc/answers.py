"""Asking the rules about some items, and reading the atoms that they show."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial

from synth import engine
from synth.check.udc.findings import Finding
from synth.engine.lean import lean

Told = frozenset[tuple[str, int]]
"""What items tell the number that uses them."""
NOTHING: Told = frozenset()


@dataclass(slots=True)
class Answer:
    """The shown atoms about one item. Any other that they name is given by its place, so that no id is left."""

    found: list[Finding] = field(default_factory=list)
    tells: Told = NOTHING
    unknown: bool = False
    status_by: int = 0
    copied: list[int] = field(default_factory=list)
    was_reused: list[tuple[int, int, int]] = field(default_factory=list)
    chosen: int | None = None
    rivals: list[int] = field(default_factory=list)
    roles: tuple[str, ...] = ()
    ranks: dict[int, int] = field(default_factory=dict)
    verdict: str = ""
    may_predate: list[int] = field(default_factory=list)


PLAIN = Answer()
"""The answer about an item that no atom speaks of."""


def answers(rules: str, facts: str, ids: Iterable[int], place: Callable[[int, int], int]) -> dict[int, Answer]:
    """The answers about these items. ``place`` says where an item has another, or a position; 0 stays 0."""
    found: dict[int, Answer] = defaultdict(Answer)
    wanted = {str(id): id for id in ids}
    facts = f"explained.\n{facts}"
    for name, rows in engine.solve(lean(rules, facts), facts).items():
        for first, *rest in sorted(rows):
            if id := wanted.get(first):
                _read(found[id], name, rest, partial(_placed, place, id))
    return {id: found.get(id, PLAIN) for id in wanted.values()}


def _read(answer: Answer, name: str, arguments: list[str], place: Callable[[str], int]) -> None:
    match name, *arguments:
        case "found", reason, position, verdict:
            answer.found.append(Finding(reason, place(position), verdict))
        case "tells", what, value:
            answer.tells |= {(what, int(value))}
        case ("unknown",):
            answer.unknown = True
        case "status_by", entry:
            answer.status_by = place(entry)
        case "copied", entry, source:
            answer.copied = [place(entry), place(source)]
        case "was_reused", found, entry, year:
            answer.was_reused.append((place(found), place(entry), int(year)))
        case "chosen", table:
            answer.chosen = place(table)
        case "rival", table:
            answer.rivals.append(place(table))
        case "role", role:
            answer.roles += (role,)
        case "belongs", position, rank:
            answer.ranks[int(position)] = int(rank)
        case "verdict", verdict:
            answer.verdict = verdict
        case "may_predate", year:
            answer.may_predate.append(int(year))


def _placed(place: Callable[[int, int], int], id: int, other: str) -> int:
    return int(other) and place(id, int(other))
