"""The Dewey hierarchy as a graph, with spans and centred entries in their places."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

import networkx as nx

from synth.notation.ddc import Place


def schedule_order(place: Place) -> tuple[str, str, int, int]:
    """A sort key under which a place comes before all that it contains."""
    # A span comes before the class that starts it, unless the whole span lies under that class.
    rank = 1 if place.first == place.last else 2 if place.first == place.shared else 0
    return place.table, place.first, rank, -int(place.last.ljust(40, "9")[:40])


def hierarchy(places: Iterable[Place]) -> nx.DiGraph[Place]:
    """Edges run from each place to those directly under it. Every table's root, with empty ends, is added.

    >>> from synth.notation.ddc import parse
    >>> graph = hierarchy(map(parse, ["616", "616.1-616.9", "616.12", "616.07"]))
    >>> [str(place) for place in graph.successors(parse("616"))]
    ['616.07', '616.1-616.9']
    >>> hierarchy(map(parse, ["616", "616.8-618", "616.85"])).has_edge(parse("616.8-618"), parse("616.85"))
    True
    """
    listed = set(places)
    listed |= {Place(place.table, "", "") for place in listed}
    graph: nx.DiGraph[Place] = nx.DiGraph()
    by_key: dict[tuple[str, str], list[Place]] = defaultdict(list)
    spans: dict[tuple[str, str], list[Place]] = defaultdict(list)
    for place in sorted(listed, key=schedule_order):
        graph.add_node(place)
        shared = place.shared
        around: list[Place] = []
        nearest = None
        for length in range(len(shared), -1, -1):
            for other in reversed((spans if nearest else by_key).get((place.table, shared[:length]), ())):
                # Beyond the nearest class, only a span that starts or ends inside it can be a parent: 616.8-618.
                if nearest is None:
                    if other.contains(place):
                        around.append(other)
                        nearest = other if other.first == other.last else None
                elif (
                    (other.first.startswith(nearest.first) or other.last.startswith(nearest.first))
                    and other.contains(place)
                    and not other.contains(nearest)
                ):
                    around.append(other)
        # Spans may overlap, so a place can have two parents: every container that holds no other.
        for position, parent in enumerate(around):
            if not any(parent.contains(inner) for inner in around[:position]):
                graph.add_edge(parent, place)
        by_key[place.table, shared].append(place)
        if place.first != place.last:
            spans[place.table, shared].append(place)
    return graph
