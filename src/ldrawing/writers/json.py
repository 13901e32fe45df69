"""The saved drawing: everything needed to make the same picture again. See docs/formats.md."""

import json
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import asdict
from numbers import Integral
from typing import Any

import numpy as np

from ldrawing.model.drawing import FORMAT_VERSION, Drawing
from ldrawing.model.graph import NO_GROUP, Graph
from ldrawing.model.pixels import Boxes
from ldrawing.model.routes import TEXTS, Route, along_edges
from ldrawing.writers.figure import Figure

_encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode


def render(figure: Figure) -> bytes:
    """One vertex or edge a line, so that a drawing kept in a repository diffs well."""
    drawing, graph = figure.drawing, figure.drawing.graph
    ids, boxes = _encoded_ids(graph), _boxes_on_the_page(figure)
    head = {
        "format": "ldrawing",
        "version": FORMAT_VERSION if drawing.style == "levels" else 1,
        "ink": drawing.ink._asdict(),
        "optimal": drawing.optimal,
        "style": drawing.style,
        "method": drawing.method,
        "grouped": drawing.grouped,
        **({"page": _page(figure)} if drawing.boxes else {}),
        "look": asdict(figure.look),
        "attributes": dict(graph.attributes),
    }
    entries = [f'"{key}": {_encode(value)}' for key, value in head.items()]
    entries += [
        _listing("groups", _groups(graph, boxes)),
        _listing("vertices", _vertices(drawing, ids, boxes)),
        _listing("edges", _edges(graph, ids, figure.scene.routes if boxes else ())),
    ]
    # A lone surrogate has no UTF-8 form, but its backslash form is valid JSON.
    return ("{" + ",\n ".join(entries) + "}\n").encode("utf-8", "backslashreplace")


def _page(figure: Figure) -> dict[str, Any]:
    assert figure.drawing.boxes
    scene, boxes = figure.scene, figure.drawing.boxes
    direction = {"rankdir": boxes.rankdir} if figure.drawing.style == "levels" else {}
    return {"width": scene.width, "height": scene.height, "shape": boxes.page, **direction}


def _boxes_on_the_page(figure: Figure) -> Boxes | None:
    """In the SVG's pixels, which depend on the title and the legend."""
    boxes = figure.drawing.boxes
    if not boxes or not len(boxes.left):
        return boxes
    drawn = figure.scene.vertices
    return boxes.moved(int(drawn.column[0] - boxes.column[0]), int(drawn.row[0] - boxes.row[0]))


def _listing(key: str, items: Iterable[str]) -> str:
    lines = ",\n  ".join(items)
    return f'"{key}": [\n  {lines}\n ]' if lines else f'"{key}": []'


def _encoded_ids(graph: Graph) -> list[str]:
    """Ids that JSON cannot hold are saved as their text, numbered where that is taken."""
    plain = [_plain_id(vertex) for vertex in graph.ids]
    encoded = [None if vertex is None else _encode(vertex) for vertex in plain]
    taken = set(encoded)
    ids = []
    for number, (vertex, text) in enumerate(zip(graph.ids, encoded, strict=True)):
        if text is None:
            name = str(vertex)
            while _encode(name) in taken:
                name += f"#{number}"
            text = _encode(name)
            taken.add(text)
        ids.append(text)
    return ids


def _plain_id(vertex: Hashable) -> Any:
    if isinstance(vertex, str | bool):
        return vertex
    if isinstance(vertex, Integral):
        return int(vertex)
    if isinstance(vertex, float) and vertex - vertex == 0:
        return vertex
    if isinstance(vertex, tuple):
        parts = [_plain_id(part) for part in vertex]
        return None if None in parts else parts
    return None


def _groups(graph: Graph, boxes: Boxes | None) -> Iterator[str]:
    for number, group in enumerate(graph.groups):
        entry: dict[str, Any] = {"id": group.id, "label": group.label}
        if group.parent != NO_GROUP:
            entry["parent"] = group.parent
        if boxes and boxes.frames[number, 2]:
            entry["box"], entry["title"] = (
                boxes.frames[number].tolist(),
                boxes.titles[number].tolist(),
            )
        if group.attributes:
            entry["attributes"] = dict(group.attributes)
        yield _encode(entry)


def _vertices(drawing: Drawing, ids: list[str], boxes: Boxes | None) -> Iterator[str]:
    graph = drawing.graph
    numbers = (drawing.x.tolist(), drawing.y.tolist(), graph.membership.tolist())
    places = [""] * len(graph)
    if boxes:
        places = [
            f', "box": {box}, "column": {column}, "row": {row}'
            for *box, column, row in np.column_stack(boxes[:6]).tolist()
        ]
    for id, label, attributes, x, y, group, more in zip(
        ids, graph.labels, graph.vertex_attributes, *numbers, places, strict=True
    ):
        if group != NO_GROUP:
            more += f', "group": {group}'
        if attributes:
            more += f', "attributes": {_encode(dict(attributes))}'
        yield f'{{"id": {id}, "label": {_encode(label)}, "x": {x}, "y": {y}{more}}}'


def _edges(graph: Graph, ids: list[str], routes: Sequence[Route]) -> Iterator[str]:
    places = [""] * len(graph.sources)
    for edge, _, route in along_edges(routes, graph):
        parts = zip(("route", *TEXTS), route[3:], strict=True)
        places[edge] = "".join(f', "{key}": {_encode(part)}' for key, part in parts if part)
    for source, target, attributes, more in zip(
        graph.sources.tolist(), graph.targets.tolist(), graph.edge_attributes, places, strict=True
    ):
        if attributes:
            more += f', "attributes": {_encode(dict(attributes))}'
        yield f'{{"source": {ids[source]}, "target": {ids[target]}{more}}}'
