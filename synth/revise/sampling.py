"""Choosing a few of many, the same way every time."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import islice
from typing import TypeVar

T = TypeVar("T")


def spread(items: Sequence[T], most: int) -> list[T]:
    """Up to ``most`` items at even intervals, both ends among them.

    >>> spread(range(100), 4)
    [0, 33, 66, 99]
    """
    if len(items) <= most or most < 2:
        return list(items[:most])
    return [items[position * (len(items) - 1) // (most - 1)] for position in range(most)]


def in_turn(streams: Iterable[Iterable[T]]) -> Iterator[T]:
    """The first of each stream, then the second of each, and so on.

    >>> "".join(in_turn(["abc", "", "de"]))
    'adbec'
    """
    running: Iterable[Iterator[T]] = map(iter, streams)
    while running:
        unfinished = []
        for stream in running:
            for item in islice(stream, 1):
                unfinished.append(stream)
                yield item
        running = unfinished


def varied(items: Iterable[T], kind: Callable[[T], Hashable]) -> Iterator[T]:
    """The items, one of each kind before a second of any."""
    kinds: dict[Hashable, list[T]] = {}
    for item in items:
        kinds.setdefault(kind(item), []).append(item)
    return in_turn(kinds.values())


def first(items: Iterable[T], most: int) -> list[T]:
    """The first items, without repeats."""
    found: dict[T, None] = {}
    for item in items if most > 0 else ():
        found[item] = None
        if len(found) == most:
            break
    return list(found)
