"""What hangs on what in a schedule of either scheme."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import networkx as nx

_HIERARCHY = ("narrower", "auxiliary")


class Link(NamedTuple):
    """``target`` takes something from ``source``: ``kind`` is ``draws``, ``parallel``, ``applies`` or ``barred``."""

    source: str
    target: str
    kind: str


class Links:
    """Queries on a graph whose nodes are notations, and whose edges are keyed by what the head takes from the tail."""

    def __init__(self, graph: nx.MultiDiGraph[str]) -> None:
        self.graph = graph

    def __contains__(self, notation: str) -> bool:
        return notation in self.graph

    def caption(self, notation: str) -> str:
        return str(self.graph.nodes[notation].get("caption", "")) if notation in self.graph else ""

    def parents(self, notation: str) -> list[str]:
        return [parent for parent, kinds in self.graph.pred[notation].items() if any(k in kinds for k in _HIERARCHY)]

    def children(self, notation: str) -> list[str]:
        return [child for child, kinds in self.graph.succ[notation].items() if any(k in kinds for k in _HIERARCHY)]

    def above(self, notation: str) -> list[str]:
        """The ancestors, nearest first."""
        return self._closure([notation], self.parents)[1:]

    def below(self, notation: str) -> list[str]:
        """The descendants, nearest first."""
        return self._closure([notation], self.children)[1:]

    def dependants(self, notation: str) -> list[Link]:
        """The notes that draw on a place, on anything under it, or on a span that holds any of these."""
        within = self._closure([notation], self.children)
        return [link for source in self._closure(within, self.parents) for link in self.leaving(source)]

    def leaving(self, notation: str) -> Iterator[Link]:
        for target, kinds in self.graph.succ[notation].items():
            yield from (Link(notation, target, str(kind)) for kind in kinds if kind not in _HIERARCHY)

    def arriving(self, notation: str) -> Iterator[Link]:
        for source, kinds in self.graph.pred[notation].items():
            yield from (Link(source, notation, str(kind)) for kind in kinds if kind not in _HIERARCHY)

    def _closure(self, start: Iterable[str], neighbours: Callable[[str], list[str]]) -> list[str]:
        found = [notation for notation in start if notation in self.graph]
        seen = set(found)
        for notation in found:
            fresh = [each for each in neighbours(notation) if each not in seen]
            seen.update(fresh)
            found += fresh
        return found
