"""Makes groups from an attribute, from name prefixes or from cycles."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ldrawing.algorithms.components import cyclic_components, strong_components
from ldrawing.model.graph import NO_GROUP, SEPARATORS, Graph, Group, without_quoted
from ldrawing.plumbing.errors import OptionError, did_you_mean
from ldrawing.views.parts import attribute_names, group_sizes, keep_groups
from ldrawing.views.versions import edges_by_version


def group_by(graph: Graph, name: str) -> Graph:
    """An attribute of the graph's own wins over the built-in names."""
    if any(name in attributes for attributes in graph.vertex_attributes):
        values = [attributes.get(name) for attributes in graph.vertex_attributes]
        return _by_value(graph, ["" if value is None else str(value) for value in values])
    if name == "prefix":
        return by_prefix(graph)
    if name == "cycle":
        return _by_cycle(graph)
    choices = [*attribute_names(graph.vertex_attributes), "prefix", "cycle"]
    hint = did_you_mean(name, choices) or f"; choose from {', '.join(choices[-12:])}"
    raise OptionError(f"no vertex has an attribute {name!r} to group by{hint}")


def has_grouping(graph: Graph, name: str) -> bool:
    return name in ("prefix", "cycle") or any(name in of for of in graph.vertex_attributes)


def _by_value(graph: Graph, values: Sequence[str]) -> Graph:
    distinct = [value for value in dict.fromkeys(values) if value]
    numbers = {value: number for number, value in enumerate(distinct)}
    membership = np.array([numbers.get(value, NO_GROUP) for value in values], dtype=np.int32)
    return replace(graph, groups=tuple(Group(v, v) for v in distinct), membership=membership)


def _by_cycle(graph: Graph) -> Graph:
    edges = edges_by_version(graph)[-1]
    components = strong_components(len(graph), graph.sources[edges], graph.targets[edges])
    values = [""] * len(graph)
    for number, component in enumerate(cyclic_components(components), start=1):
        for vertex in component.tolist():
            values[vertex] = f"cycle {number}"
    return _by_value(graph, values)


def by_prefix(graph: Graph) -> Graph:
    """`a.b.c` lies in the group `a.b`, as does `a.b` itself, and that group lies in `a`.

    A prefix makes no group if it has one vertex, or all, or no more than a longer prefix has.
    What stands in quotes is not split.
    """
    names, separator = _hierarchical_names(graph)
    pieces = re.compile(f"(?s).+?(?<!{re.escape(separator)})(?={re.escape(separator)})|.+")
    numbers: dict[tuple[int, str], int] = {}
    groups: list[Group] = []
    membership = []
    for name in names:
        group = NO_GROUP
        for piece in pieces.finditer(without_quoted(name)):
            key = group, name[piece.start() : piece.end()]
            parent, group = group, numbers.setdefault(key, len(groups))
            if group == len(groups):
                groups.append(Group(name[: piece.end()], name[: piece.end()], parent))
        membership.append(group)
    graph = replace(graph, groups=groups, membership=np.array(membership, dtype=np.int32))
    sizes = group_sizes(graph)
    parents = np.array([group.parent for group in groups], dtype=np.int32)
    # A vertex's whole name is a group only for the sake of longer names, not of its namesakes.
    useful = (sizes > 1) & (sizes < len(graph)) & np.isin(np.arange(len(groups)), parents)
    fills_parent = (parents != NO_GROUP) & (sizes == sizes[parents]) & useful
    useful[parents[fills_parent]] = False
    return keep_groups(graph, useful)


def _hierarchical_names(graph: Graph) -> tuple[Sequence[str], str]:
    """Ids or labels, and their separator: the first pair that many of the vertices bear out."""
    sources = ([str(id) for id in graph.ids], [label.partition("\n")[0] for label in graph.labels])
    candidates = [(names, separator) for separator in SEPARATORS for names in sources]
    bare = [list(map(without_quoted, names)) for names in sources]
    counts = [
        sum(separator in name for name in names) for separator in SEPARATORS for names in bare
    ]
    most = max(counts)
    return next(pair for pair, count in zip(candidates, counts, strict=True) if 2 * count >= most)
