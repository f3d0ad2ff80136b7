"""Notes that lead back to themselves."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import networkx as nx

from synth.revise.finding import Finding
from synth.revise.side import Side
from synth.schedule.model import Entry, Note


def relocation_circles(side: Side, moves: Iterable[tuple[Entry, Note, str]]) -> Iterator[Finding]:
    """``moves`` has each note that sends numbers away, with the entry whose own such note covers its target."""
    graph: nx.DiGraph[str] = nx.DiGraph()
    stated = {}
    for entry, note, onward in moves:
        graph.add_edge(entry.notation, onward)
        stated[entry.notation] = entry, note
    for circle in circles(graph):
        message = f"following the notes never ends: {' → '.join([*circle, circle[0]])}"
        yield Finding.on("cycle", *stated[circle[0]], side.first_of(circle[0]), message)


def circles(graph: nx.DiGraph[str]) -> Iterator[list[str]]:
    """One circle through each knot of a graph, from its least node."""
    for knot in nx.strongly_connected_components(graph):
        start = min(knot)
        if len(knot) > 1 or graph.has_edge(start, start):
            onward = min(knot.intersection(graph[start]))
            yield [start, *nx.shortest_path(graph, onward, start)[:-1]]
