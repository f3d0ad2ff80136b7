"""A large look-up that is read from the cache a drawer at a time, so that a command does not wait for all of it."""

import pickle
from bisect import bisect_left
from collections.abc import Iterator, Mapping
from itertools import takewhile
from typing import Any, TypeVar, overload

V = TypeVar("V")
T = TypeVar("T")
_LABEL = 3
"""Keys that agree in so many characters share a drawer."""


class Drawers(Mapping[str, V]):
    """Its keys come drawer by drawer. What two drawers share is equal, but no longer identical, once it is read back.

    >>> drawers = pickle.loads(pickle.dumps(Drawers({"6": "a", "6221": "b", "7": "c", "622": "d"})))
    >>> drawers.on_the_way_to("62219")
    {'6': 'a', '6221': 'b', '622': 'd'}
    >>> drawers["7"], drawers.get("8"), "62" in drawers, list(drawers)
    ('c', None, False, ['6', '6221', '622', '7'])
    """

    def __init__(self, entries: Mapping[str, V]) -> None:
        self._open: dict[str, V] = dict(entries)
        self._shut: dict[str, bytes] = {}
        self._paths: set[str] = set()
        self._keys: dict[str, list[str]] = {}
        for key in entries:
            self._keys.setdefault(key[:_LABEL], []).append(key)
        self._labels = sorted(self._keys)

    def on_the_way_to(self, text: str) -> dict[str, V]:
        """A plain dict, for a loop that must be quick. It has at least every key that a text starts with."""
        if (label := text[:_LABEL]) not in self._paths:
            for length in range(len(label) + 1):
                self._pull(label[:length])
            self._paths.add(label)
        return self._open

    def under(self, start: str) -> list[str]:
        """The keys that start so, in the order that they all have."""
        first = bisect_left(self._labels, start[:_LABEL])
        labels = takewhile(lambda label: label.startswith(start[:_LABEL]), self._labels[first:])
        return [key for label in labels for key in self._pull(label) if key.startswith(start)]

    @overload
    def get(self, key: str, /) -> V | None: ...
    @overload
    def get(self, key: str, default: V | T, /) -> V | T: ...
    def get(self, key: str, default: Any = None, /) -> Any:
        if key[:_LABEL] in self._shut:
            self._pull(key[:_LABEL])
        return self._open.get(key, default)

    def __contains__(self, key: object) -> bool:
        if isinstance(key, str) and key[:_LABEL] in self._shut:
            self._pull(key[:_LABEL])
        return key in self._open

    def __getitem__(self, key: str) -> V:
        if key[:_LABEL] in self._shut:
            self._pull(key[:_LABEL])
        return self._open[key]

    def __iter__(self) -> Iterator[str]:
        return (key for label in self._labels for key in self._pull(label))

    def __len__(self) -> int:
        return sum(len(self._pull(label)) for label in self._labels)

    def __getstate__(self) -> tuple[dict[str, bytes]]:
        drawers = ((label, {key: self._open[key] for key in self._pull(label)}) for label in self._labels)
        return ({label: pickle.dumps(drawer, pickle.HIGHEST_PROTOCOL) for label, drawer in drawers},)

    def __setstate__(self, state: tuple[dict[str, bytes]]) -> None:
        self._open, self._shut, self._paths, self._keys, self._labels = {}, state[0], set(), {}, list(state[0])

    def _pull(self, label: str) -> list[str]:
        """A drawer's keys. It counts as shut until it is all there, since another thread may be asking too."""
        if (data := self._shut.get(label)) is not None:
            self._open.update(drawer := pickle.loads(data))
            self._keys[label] = list(drawer)
            self._shut.pop(label, None)
        return self._keys.get(label, [])
