"""The saved drawing: the inverse of writers/json.py."""

from collections.abc import Hashable, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import Any, TypeVar

import numpy as np

from ldrawing.model.builder import GraphBuilder
from ldrawing.model.drawing import FORMAT_VERSION, Drawing
from ldrawing.model.graph import NO_ATTRIBUTES, NO_GROUP, Attributes, Graph, Group
from ldrawing.model.look import Look
from ldrawing.model.page import DEFAULT_PAGE, parse_page
from ldrawing.model.pixels import RANKDIRS, Boxes
from ldrawing.model.routes import TEXTS, Point, Route, l_routes, way
from ldrawing.plumbing.errors import InputError, OptionError
from ldrawing.readers.attributes import json_value
from ldrawing.readers.document import Document
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.records.fields import id_of

Kind = TypeVar("Kind")

_MAX_PIXELS = 10**8
_REQUIRED: Any = object()
_DESCRIBED = {int: "a whole number", str: "text", bool: "true or false", list: "a list"}


def read_saved(data: Mapping[str, Any], reading: Reading) -> Document:
    version = _field(data, "version", int, "the drawing")
    if not 1 <= version <= FORMAT_VERSION:
        advice = "; a newer ldrawing reads it" if version > FORMAT_VERSION else ""
        raise InputError(f"the drawing has format version {version}, not 1 or 2{advice}")
    vertices = _field(data, "vertices", list, "the drawing")
    edges = _field(data, "edges", list, "the drawing")
    reading.check_vertices(len(vertices))
    reading.check_edges(len(edges))
    builder = GraphBuilder()
    builder.attributes = dict(_attributes(data, "the drawing"))
    _add_groups(builder, _field(data, "groups", list, "the drawing", []), reading)
    _add_vertices(builder, vertices)
    _add_edges(builder, edges)
    graph = builder.build()
    drawing = Drawing(
        graph,
        _axis(vertices, "x"),
        _axis(vertices, "y"),
        optimal=_field(data, "optimal", bool, "the drawing", False),
        style=_field(data, "style", str, "the drawing", "free"),
        method=_field(data, "method", str, "the drawing", None),
        grouped=_field(data, "grouped", bool, "the drawing", False),
        boxes=_boxes(data, graph),
    )
    stated = _field(data, "ink", dict, "the drawing", {}).get("total", drawing.ink.total)
    if stated != drawing.ink.total:
        reading.note(f"the file states ink {shown(stated)}; its positions give {drawing.ink.total}")
        drawing = replace(drawing, optimal=False)
    try:
        look = Look.pick(_field(data, "look", dict, "the drawing", {}))
    except OptionError as error:
        raise InputError(f"in the drawing's look, {error}") from None
    return Document(graph, drawing, look)


def _field(entry: Any, key: str, kind: type[Kind], owner: str, default: Any = _REQUIRED) -> Kind:
    if not isinstance(entry, dict):
        raise InputError(f"{owner} must be an object, not {shown(entry)}")
    value: Kind = entry.get(key)  # type: ignore[assignment]
    if value is None:
        if default is _REQUIRED:
            raise InputError(f'{owner} has no "{key}"')
        value = default
    elif kind is not object and type(value) is not kind:
        wanted = _DESCRIBED.get(kind, "an object")
        raise InputError(f'"{key}" of {owner} must be {wanted}, not {shown(value)}')
    return value


def _attributes(entry: Any, owner: str) -> Attributes:
    values = _field(entry, "attributes", dict, owner, None)
    return json_value(values) if values else NO_ATTRIBUTES


def _group_number(entry: Any, key: str, owner: str, builder: GraphBuilder) -> int:
    number = _field(entry, key, int, owner, NO_GROUP)
    if not NO_GROUP <= number < len(builder.groups):
        raise InputError(f'"{key}" of {owner} is {number}, and no group before it has that number')
    return number


def _add_groups(builder: GraphBuilder, entries: list[Any], reading: Reading) -> None:
    depths = {NO_GROUP: 0}
    for number, entry in enumerate(entries):
        owner = f"groups[{number}]"
        id, parent = _field(entry, "id", str, owner), _group_number(entry, "parent", owner, builder)
        label = _field(entry, "label", str, owner, id)
        builder.group(Group(id, label, parent, _attributes(entry, owner)))
        depths[number] = depths[parent] + 1
        reading.check_nesting(depths[number])


def _add_vertices(builder: GraphBuilder, entries: list[Any]) -> None:
    for number, entry in enumerate(entries):
        owner = f"vertices[{number}]"
        id, attributes = _id(entry, "id", owner), _attributes(entry, owner)
        implied = str(id if attributes.get("label") is None else attributes["label"])
        if (label := _field(entry, "label", str, owner, implied)) != implied:
            attributes = {**attributes, "label": label}
        if builder.vertex(id, attributes) != number:
            raise InputError(f"{owner} repeats the id {shown(id)}")
        builder.membership[number] = _group_number(entry, "group", owner, builder)


def _add_edges(builder: GraphBuilder, entries: list[Any]) -> None:
    index = builder.index
    for number, entry in enumerate(entries):
        owner = f"edges[{number}]"
        source, target = _id(entry, "source", owner), _id(entry, "target", owner)
        if source not in index or target not in index:
            missing = target if source in index else source
            raise InputError(f"{owner} ends at {shown(missing)}, which is not among the vertices")
        builder.link(index[source], index[target], _attributes(entry, owner))


def _id(entry: Any, key: str, owner: str) -> Hashable:
    return id_of(_field(entry, key, object, owner), owner)


def _axis(vertices: list[Any], axis: str) -> Any:
    count = len(vertices)
    taken = bytearray(count + 1)
    for number, entry in enumerate(vertices):
        value = _field(entry, axis, int, f"vertices[{number}]")
        if not 1 <= value <= count or taken[value]:
            fault = f"vertices[{number}] has {value}{' too' if 1 <= value <= count else ''}"
            raise InputError(f"{axis} must be a permutation of 1..{count}, but {fault}")
        taken[value] = True
    return np.array([entry[axis] for entry in vertices], dtype=np.int32)


def _boxes(data: Mapping[str, Any], graph: Graph) -> Boxes | None:
    """Only a compact drawing has a page."""
    if (page := _field(data, "page", dict, "the drawing", None)) is None:
        return None
    shape = _field(page, "shape", str, "the page", DEFAULT_PAGE)
    try:
        parse_page(shape)
    except OptionError as error:
        raise InputError(f"in the drawing, {error}") from None
    if (rankdir := _field(page, "rankdir", str, "the page", "TB")) not in RANKDIRS:
        raise InputError(f'"rankdir" of the page must be one of {", ".join(RANKDIRS)}')
    of_vertices = [
        _pixels(entry, f"vertices[{number}]", box=4, column=1, row=1)
        for number, entry in enumerate(data["vertices"])
    ]
    of_groups = [
        _pixels(entry, f"groups[{number}]", box=4, title=2) if "box" in entry else [0] * 6
        for number, entry in enumerate(data.get("groups") or ())
    ]
    places, frames = (np.array(of, np.int32).reshape(-1, 6) for of in (of_vertices, of_groups))
    left, top, width, height, column, row = places.T
    routes = _routes(data["edges"], graph)
    if routes is None:
        routes = l_routes(graph, list(places.T))
    groups = frames[:, :4], frames[:, 4:]
    return Boxes(left, top, width, height, column, row, *groups, shape, routes, rankdir)


def _routes(edges: list[Any], graph: Graph) -> list[Route] | None:
    """None for a file that has no routes. Edges along one line, either way, share a route."""
    if all(entry.get("route") is None for entry in edges):
        return None
    shared: dict[Route, list[int]] = {}
    ends = zip(edges, graph.sources.tolist(), graph.targets.tolist(), strict=True)
    for edge, (entry, source, target) in enumerate(ends):
        if entry.get("route") is None:
            continue
        owner = f"edges[{edge}]"
        texts = (_point(entry, key, owner) if key in entry else None for key in TEXTS)
        route = Route(source, target, (), _points(entry, owner), *texts)
        shared.setdefault(route.reversed() if route.reversed() in shared else route, []).append(
            edge
        )
    routes = (route._replace(edges=tuple(numbers)) for route, numbers in shared.items())
    return sorted(routes, key=lambda route: route[:3])


def _points(entry: Any, owner: str) -> tuple[Point, ...]:
    listed = _field(entry, "route", list, owner)
    points = tuple(_point({"point": at}, "point", f"the route of {owner}") for at in listed)
    ways = [way(*segment) for segment in pairwise(points)]
    is_rectilinear = all(abs(dx) + abs(dy) == 1 for dx, dy in ways)
    if not (ways and is_rectilinear and all(abs(a[0]) != abs(b[0]) for a, b in pairwise(ways))):
        raise InputError(
            f'"route" of {owner} must run horizontally and vertically by turns, '
            f"not through {shown(listed)}"
        )
    return points


def _point(entry: Any, key: str, owner: str) -> Point:
    x, y = _pixels(entry, owner, **{key: 2})
    return x, y


def _pixels(entry: Any, owner: str, **counts: int) -> list[int]:
    pixels: list[int] = []
    for key, count in counts.items():
        value = _field(entry, key, object, owner)
        numbers: list[Any] = value if count > 1 and isinstance(value, list) else [value]
        if len(numbers) != count or not all(
            type(number) in (int, float) and abs(number) < _MAX_PIXELS for number in numbers
        ):
            wanted = f"a list of {count} numbers" if count > 1 else "a number"
            raise InputError(f'"{key}" of {owner} must be {wanted} of pixels, not {shown(value)}')
        pixels += map(round, numbers)
    return pixels
