"""The saved drawing: the inverse of writers/json.py."""

from collections.abc import Hashable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from ldrawing.builder import GraphBuilder
from ldrawing.drawing import FORMAT_VERSION, STYLES, Drawing
from ldrawing.errors import InputError, OptionError
from ldrawing.graph import NO_ATTRIBUTES, NO_GROUP, Attributes, Graph, Group
from ldrawing.look import Look
from ldrawing.readers.attributes import json_value
from ldrawing.readers.document import Document
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.records.fields import id_of

Kind = TypeVar("Kind")

_REQUIRED: Any = object()
_DESCRIBED = {int: "a whole number", str: "text", bool: "true or false", list: "a list"}


def read_saved(data: Mapping[str, Any], reading: Reading) -> Document:
    version = _field(data, "version", int, "the drawing")
    if not 1 <= version <= FORMAT_VERSION:
        advice = "; a newer ldrawing reads it" if version > FORMAT_VERSION else ""
        raise InputError(f"the drawing has format version {version}, not {FORMAT_VERSION}{advice}")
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
    )
    _check_claims(drawing)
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


def _check_claims(drawing: Drawing) -> None:
    if drawing.style not in STYLES:
        raise InputError(f"style must be one of {', '.join(STYLES)}, not {shown(drawing.style)}")
    if drawing.style == "diagonal" and not np.array_equal(drawing.x, drawing.y):
        raise InputError('the style is "diagonal", but x and y differ')
    if drawing.grouped:
        for axis in "xy":
            if group := _scattered_group(drawing.graph, getattr(drawing, axis).tolist()):
                raise InputError(f'"grouped" is true, but {shown(group.id)} is split along {axis}')


def _scattered_group(graph: Graph, coordinates: list[int]) -> Group | None:
    """The first group whose vertices are not contiguous."""
    # The extra last entry, which NO_GROUP indexes, takes what lies outside every group.
    size = len(graph.groups) + 1
    counts, firsts, lasts = [0] * size, [len(graph)] * size, [0] * size

    def include(group: int, count: int, first: int, last: int) -> None:
        counts[group] += count
        firsts[group], lasts[group] = min(firsts[group], first), max(lasts[group], last)

    for group, coordinate in zip(graph.membership.tolist(), coordinates, strict=True):
        include(group, 1, coordinate, coordinate)
    for group in reversed(range(len(graph.groups))):
        if counts[group] and lasts[group] - firsts[group] >= counts[group]:
            return graph.groups[group]
        include(graph.groups[group].parent, counts[group], firsts[group], lasts[group])
    return None
