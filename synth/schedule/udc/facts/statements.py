"""Where facts are collected, item by item."""

from collections.abc import Iterable
from itertools import count

Compared = tuple[int | str, ...]


class Statements:
    """Facts as the text of a program."""

    def __init__(self) -> None:
        self.ids = count(1)
        self.facts: list[str] = []

    def state(self, id: int, facts: str, named: tuple[int, ...] = (), compared: Compared = ()) -> None:
        """All the facts about one item, as a template. The items that they name have been stated before it.

        ``{0}`` is the item. The items ``named`` come next, and then the values that the rules only ever compare.
        """
        self.facts.append(filled(id, facts, named, compared))


def filled(id: int, facts: str, named: Iterable[object], compared: Compared) -> str:
    """
    >>> filled(7, "table({0},{2}). home({0},{1}).", (3,), ("62",))
    'table(7,"62"). home(7,3).'
    """
    return facts.format(id, *named, *(quoted(value) if isinstance(value, str) else value for value in compared))


def quoted(text: str) -> str:
    """A string as clingo reads it."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'
