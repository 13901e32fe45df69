"""What the viewer knows of the graph beyond its picture: names, arcs, groups and attributes."""

import json
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from ldrawing.algorithms.components import strong_components
from ldrawing.model.appearance import APPEARANCE
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import CHANGE, DEPENDENCIES, Attributes, Graph, Indices
from ldrawing.scene.text import wording
from ldrawing.scene.text.typeset import clean
from ldrawing.viewer.kinds import kind_facts
from ldrawing.views.cycles import ON_CYCLE, is_collapsed_import_graph
from ldrawing.views.imports import import_lines, is_import_graph, when
from ldrawing.views.startup import CYCLE_KIND, arcs_at_startup
from ldrawing.views.versions import ALTERED, WAS_AT_STARTUP, is_marked

_CHANGE_BITS = {None: 1, "added": 2, "removed": 4, "altered": 8}
_INTERNAL = (CHANGE, ALTERED, APPEARANCE, ON_CYCLE, CYCLE_KIND, WAS_AT_STARTUP)
_OF_PLACES = ("file", "line", "kind", "other_lines", "deferred_lines")


def shows_groups(drawing: Drawing) -> bool:
    return bool(drawing.graph.groups) and (drawing.grouped or drawing.boxes is not None)


def graph_facts(drawing: Drawing, prefix: str) -> dict[str, Any]:
    """The vertices and then the groups are numbered together, as *nodes*."""
    graph = drawing.graph
    groups = graph.groups if shows_groups(drawing) else ()
    labels = [*graph.labels, *(group.label or group.id for group in groups)]
    short_labels = [
        name
        for part in (labels[: len(graph)], labels[len(graph) :])
        for name in wording.without_prefix(part, prefix)
    ]
    node_attributes = [*graph.vertex_attributes, *(group.attributes for group in groups)]
    membership = graph.membership if groups else np.full(len(graph), -1)
    parents = np.array([*membership.tolist(), *(group.parent for group in groups)], dtype=np.int32)
    tables: dict[tuple[tuple[str, str], ...], int] = {(): 0}

    def table_numbers(owners: Sequence[Attributes]) -> Indices:
        numbers = (tables.setdefault(_table(of), len(tables)) if of else 0 for of in owners)
        return np.fromiter(numbers, dtype=np.int32)

    changes, edge_changes = _changes(graph.vertex_attributes), _changes(graph.edge_attributes)
    places, edge_attributes = _places(graph)
    noun = graph.attributes.get(DEPENDENCIES)
    return {
        "vertexCount": len(graph),
        "ofImports": is_import_graph(graph),
        "isCollapsed": is_collapsed_import_graph(graph),
        "dependent": clean(noun) if isinstance(noun, str) else "",
        "kinds": kind_facts(graph),
        "atStartup": arcs_at_startup(graph) if is_import_graph(graph) else None,
        "roots": _roots(graph),
        "places": places,
        "keys": _distinct([*map(str, graph.ids), *(f"group:{group.id}" for group in groups)]),
        "labels": _one_line_each(labels),
        "shortLabels": _one_line_each(short_labels),
        "parents": np.where(parents < 0, -1, parents + len(graph)),
        "changes": changes,
        "allChanges": np.bitwise_or.reduce(np.concatenate([changes, edge_changes])),
        "tableOfNode": table_numbers(node_attributes),
        "sources": graph.arcs.sources,
        "targets": graph.arcs.targets,
        "edges": {
            "arc": graph.arcs.of_edge,
            "source": graph.sources,
            "change": edge_changes,
            "table": table_numbers(edge_attributes),
        },
        "tables": list(tables),
    }


def _roots(graph: Graph) -> Indices:
    """Vertices from which all others can be reached. Of a cycle that nothing else leads to, it is
    the one with the most outgoing arcs, as a project has on which its own plug-ins depend."""
    sources, targets = graph.arcs.sources, graph.arcs.targets
    components = strong_components(len(graph), sources, targets)
    entered = components[targets][components[sources] != components[targets]]
    busiest = np.argsort(-np.bincount(sources, minlength=len(graph)), kind="stable")
    numbers, firsts = np.unique(components[busiest], return_index=True)
    return np.sort(busiest[firsts[~np.isin(numbers, entered)]]).astype(np.int32)


def _places(graph: Graph) -> tuple[dict[int, list[tuple[str, str]]], list[Attributes]]:
    """By edge, each "file:line" with its kind of statement; and the attributes left to show."""
    places, rest = {}, list(graph.edge_attributes)
    for number, edge in enumerate(graph.edge_attributes):
        if "file" not in edge:
            continue
        if lines := import_lines(edge):
            places[number] = [(clean(line.place), when(line)) for line in lines]
            # Only a collapse makes the imported module anything but the edge's target.
            is_target = edge["imported"] == graph.ids[graph.targets[number]]
            shown = (*_OF_PLACES, *["imported"] * is_target)
        elif edge["file"] is not None and edge.get("line") is not None:
            places[number] = [(clean(f"{_spelt(edge['file'])}:{_spelt(edge['line'])}"), "")]
            shown = ("file", "line")
        else:
            continue
        rest[number] = {name: value for name, value in edge.items() if name not in shown}
    return places, rest


def _one_line_each(labels: Sequence[str]) -> list[str]:
    """A label's first line, or all its lines in one where others start with the same."""
    whole = [clean(label).strip() for label in labels]
    firsts = Counter(label.partition("\n")[0] for label in set(whole))
    return [
        first if firsts[first := label.partition("\n")[0]] == 1 else label.replace("\n", " ")
        for label in whole
    ]


def _distinct(names: Iterable[str]) -> list[str]:
    """What the address calls each node. The ids 1 and "1" read alike, so one gets a suffix."""
    keys: dict[str, None] = {}
    for number, name in enumerate(names):
        key = clean(name)
        while key in keys:
            key += f"#{number}"
        keys[key] = None
    return list(keys)


def _changes(owners: Sequence[Attributes]) -> Indices:
    kinds = ((wording.change_of(of) or "altered") if is_marked(of) else None for of in owners)
    return np.fromiter((_CHANGE_BITS[kind] for kind in kinds), dtype=np.int32)


def _table(attributes: Attributes) -> tuple[tuple[str, str], ...]:
    """Values go as text: JavaScript would round a long number."""
    return tuple(
        (
            clean(str(name)).removeprefix("ldrawing:"),
            clean(_spelt(value)),
        )
        for name, value in attributes.items()
        if name not in _INTERNAL and value is not None
    )


def _spelt(value: Any) -> str:
    if isinstance(value, str):
        return value
    return json.dumps(value, ensure_ascii=False, default=str).removesuffix(".0")
