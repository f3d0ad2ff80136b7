"""The shapes of items: their facts, and those of all that they name, with the ids left out.

To the rules, two items of one shape differ only in name, so what is found for one holds for the other. A shape is made
from the facts as they are stated, and so takes in any new kind of fact.
"""

from collections.abc import Hashable, Iterable
from typing import Generic, TypeVar

from synth.schedule.udc.facts.statements import Compared, Statements, filled

Answer = TypeVar("Answer")
_Values = tuple[tuple[bool, int | str], ...]


class Shape(Generic[Answer]):
    __slots__ = ("answer",)

    def __init__(self) -> None:
        self.answer: Answer | None = None


class Ledger(Statements, Generic[Answer]):
    """Facts that become text only if they are wanted."""

    def __init__(self, known: dict[Hashable, Shape[Answer]]) -> None:
        """New shapes are added to those ``known``."""
        super().__init__()
        self._known = known
        self.shapes: dict[int, Shape[Answer]] = {}
        self.reach: dict[int, tuple[int, ...]] = {}
        """Each item, and then all that it names, however indirectly. In one shape, a place here has one meaning."""
        self._values: dict[int, _Values] = {}
        self._stated: dict[int, tuple[str, tuple[int, ...], Compared]] = {}

    def state(self, id: int, facts: str, named: tuple[int, ...] = (), compared: Compared = ()) -> None:
        self._stated[id] = facts, named, compared
        if named or compared:
            key = self._key(id, facts, named, compared)
        else:
            key, self.reach[id] = facts, (id,)
        self.shapes[id] = self._known.get(key) or self._known.setdefault(key, Shape())

    def _key(self, id: int, facts: str, named: tuple[int, ...], compared: Compared) -> Hashable:
        """The facts, the shapes that they name, which items those share, and the order of the values compared."""
        key: list[Hashable] = [facts]
        reach: tuple[int, ...] = (id,)
        values: _Values = tuple([(isinstance(each, str), each) for each in compared]) if compared else ()
        for other in named:
            key.append(self.shapes[other])
            reach += self.reach[other]
            if other in self._values:
                values += self._values[other]
        if len(named) > 1 and len(distinct := tuple(dict.fromkeys(reach))) < len(reach):
            key.append(tuple(map(distinct.index, reach)))
            reach = distinct
        self.reach[id] = reach
        if values:
            self._values[id] = values
            key += map(sorted(values).index, values)
        return tuple(key)

    def place(self, id: int, other: int) -> int:
        return self.reach[id].index(other)

    def text(self, ids: Iterable[int]) -> str:
        """The facts about these items, and about all that they name."""
        wanted = {other for id in ids for other in self.reach[id]}
        return "\n".join([filled(id, *self._stated[id]) for id in sorted(wanted)])

    def renumbered(self, id: int, first: int) -> str:
        """The same about one item, with ids that run from ``first`` in the order of its reach."""
        names = {other: name for name, other in enumerate(self.reach[id], first)}
        stated = ((name, *self._stated[other]) for other, name in names.items())
        return " ".join([filled(name, facts, map(names.get, named), values) for name, facts, named, values in stated])
