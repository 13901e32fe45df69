"""The views that follow paths: focus, cycles and transitive reduction."""

import numpy as np

from ldrawing.algorithms._walks import distances, implied_entries
from ldrawing.algorithms.adjacency import Adjacency
from ldrawing.algorithms.components import strong_components
from ldrawing.model.graph import Graph, Indices
from ldrawing.plumbing.errors import warn
from ldrawing.views.parts import Mask, subgraph
from ldrawing.views.versions import edges_by_version


def neighborhood(graph: Graph, centers: Indices, depth: float, direction: str) -> Graph:
    """What the centers reach (downstream) or are reached from (upstream) within `depth` arcs."""
    near = np.zeros(len(graph), dtype=np.bool_)
    for edges in edges_by_version(graph):
        sources, targets = graph.sources[edges], graph.targets[edges]
        for way, ends in (("downstream", (sources, targets)), ("upstream", (targets, sources))):
            if direction in (way, "both"):
                distance = distances(Adjacency.of(len(graph), *ends), centers)
                near |= (distance >= 0) & (distance <= depth)
    return subgraph(graph, near)


def cycles_only(graph: Graph) -> Graph:
    """The strong components of several vertices, without the edges between them."""
    kept = np.zeros(len(graph.sources), dtype=np.bool_)
    for edges in edges_by_version(graph):
        sources, targets = graph.sources[edges], graph.targets[edges]
        components = strong_components(len(graph), sources, targets)
        cyclic = np.bincount(components)[components] > 1
        kept[edges] |= cyclic[sources] & (components[sources] == components[targets])
    if not kept.any():
        loops = (graph.sources == graph.targets).any()
        warn(f"there are no cycles{' but loops' if loops else ''}, so nothing is left to show")
    return subgraph(graph, np.bincount(graph.sources[kept], minlength=len(graph)) > 0, kept)


def transitive_reduction(graph: Graph) -> Graph:
    """Each strong component counts as one vertex and keeps its edges: there, none is implied more
    than another."""
    kept = np.zeros(len(graph.sources), dtype=np.bool_)
    cyclic = False
    for edges in edges_by_version(graph):
        sources, targets = graph.sources[edges], graph.targets[edges]
        components = strong_components(len(graph), sources, targets)
        tails, heads = components[sources], components[targets]
        kept[edges] |= ~_implied(len(graph), tails, heads)
        cyclic |= bool(((tails == heads) & (sources != targets)).any())
    if cyclic:
        warn("the graph has cycles, and reduce keeps every arc that lies on one")
    return subgraph(graph, np.ones(len(graph), dtype=np.bool_), kept)


def _implied(vertex_count: int, tails: Indices, heads: Indices) -> Mask:
    """Which edges a longer path implies. Each is a loop or runs to a higher number."""
    implied = np.zeros(len(tails), dtype=np.bool_)
    proper = np.flatnonzero(tails != heads)
    predecessors = Adjacency.of(vertex_count, heads[proper], tails[proper])
    successors = Adjacency.of(vertex_count, tails[proper], heads[proper])
    implied[proper[successors.arcs]] = implied_entries(successors, predecessors)
    return implied
