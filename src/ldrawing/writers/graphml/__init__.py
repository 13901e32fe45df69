"""GraphML with coordinates and bends, both as plain attributes and as yEd's graphics.

The graph is flat, with each vertex's group as an attribute: NetworkX and igraph misread nesting.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from ldrawing.appearance import APPEARANCE
from ldrawing.graph import NO_GROUP, SEPARATORS, Attributes, Graph
from ldrawing.scene.model import NONE, Scene
from ldrawing.writers.exchange import as_text, distinct_names
from ldrawing.writers.figure import Figure

_HEAD = """<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
<key id="yed-node" for="node" yfiles.type="nodegraphics"/>
<key id="yed-edge" for="edge" yfiles.type="edgegraphics"/>"""
_NOT_XML = re.compile("[\0-\x08\v\f\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_REFERENCES = str.maketrans(
    {
        "&": "&amp;",
        "<": "&lt;",
        ">": "&gt;",
        '"': "&quot;",
        "\t": "&#9;",
        "\n": "&#10;",
        "\r": "&#13;",
    }
    | {chr(control): f"&#{control};" for control in range(0x7F, 0xA0)}
)


def render(figure: Figure) -> bytes:
    graph, scene = figure.drawing.graph, figure.scene
    boxed, bounds = figure.drawing.boxes is not None, scene.vertices.bounds
    xs, ys = ((bounds[:, :2] + bounds[:, 2:]) / 2).T.tolist()
    columns, rows = scene.vertices.column.tolist(), scene.vertices.row.tolist()
    ends = list(zip(graph.sources.tolist(), graph.targets.tolist(), strict=True))
    paths = _group_paths(graph)
    whole = _Keys("graph", [{**graph.attributes, "label": scene.title or None}])
    vertices = _Keys(
        "node",
        [
            _with({**own, "label": label}, x=float(x), y=float(y), group=paths[group])
            for own, label, x, y, group in zip(
                graph.vertex_attributes,
                graph.labels,
                xs,
                ys,
                graph.membership.tolist(),
                strict=True,
            )
        ],
    )
    edges = _Keys(
        "edge",
        [
            own
            if tail == head
            else _with(own, bend_x=float(columns[tail]), bend_y=float(rows[head]))
            for own, (tail, head) in zip(graph.edge_attributes, ends, strict=True)
        ],
    )
    ids = list(map(_escaped, distinct_names(graph.ids, _writable)))
    lines = [_HEAD, *whole.declarations, *vertices.declarations, *edges.declarations]
    lines.append(f'<graph edgedefault="directed">{whole.data(0)}')
    # The graphics come first: NetworkX reads x and y from them as text, and the last one wins.
    lines += [
        f'<node id="{ids[at]}"><data key="yed-node">{shape}</data>{vertices.data(at)}</node>'
        for at, shape in enumerate(_shapes(graph, scene, boxed))
    ]
    lines += [
        f'<edge source="{ids[tail]}" target="{ids[head]}">'
        f'<data key="yed-edge">{route}</data>{edges.data(at)}</edge>'
        for at, ((tail, head), route) in enumerate(zip(ends, _routes(graph, scene), strict=True))
    ]
    return "\n".join([*lines, "</graph>", "</graphml>\n"]).encode()


def _with(own: Attributes, **ours: Any) -> Attributes:
    """The input's own `x`, say a longitude, is kept as `input_x`."""
    given = {key: value for key, value in ours.items() if value is not None}
    moved = {f"input_{key}": own[key] for key in given if key in own and own[key] != given[key]}
    return {**moved, **own, **given}


def _group_paths(graph: Graph) -> list[str | None]:
    """The last entry answers for NO_GROUP. A label such as `a.b` within `a` is a path already."""
    paths: list[str] = []
    taken: set[str] = set()
    for number, group in enumerate(graph.groups):
        path = group.label or group.id
        if group.parent != NO_GROUP:
            outer = paths[group.parent]
            if not path.startswith(tuple(outer + separator for separator in SEPARATORS)):
                path = f"{outer}/{path}"
        while path in taken:  # Two groups with one label are still two.
            path += f"#{number}"
        taken.add(path)
        paths.append(path)
    return [*paths, None]


class _Keys:
    """Declares the attributes of the graph, its nodes or its edges, and writes their values."""

    def __init__(self, domain: str, items: Sequence[Attributes]) -> None:
        self._items = items
        kinds = defaultdict(set)
        for item in items:
            for key, value in item.items():
                if value is not None and key != APPEARANCE:
                    kinds[key].add(_kind(value))
        self._ids = {key: f"{domain[0]}{number}" for number, key in enumerate(kinds)}
        self.declarations = [
            f'<key id="{self._ids[key]}" for="{domain}" attr.name="{_escaped(str(key))}" '
            f'attr.type="{_common_kind(found)}"/>'
            for key, found in kinds.items()
        ]

    def data(self, at: int) -> str:
        return "".join(
            f'<data key="{self._ids[key]}">{_escaped(as_text(value))}</data>'
            for key, value in self._items[at].items()
            if value is not None and key != APPEARANCE
        )


def _kind(value: Any) -> str:
    if isinstance(value, bool):
        return "boolean"
    if isinstance(value, int) and abs(value) < 2**63:
        return "long"
    return "double" if isinstance(value, float) else "string"


def _common_kind(kinds: set[str]) -> str:
    return "double" if kinds == {"long", "double"} else min(kinds) if len(kinds) == 1 else "string"


def _shapes(graph: Graph, scene: Scene, boxed: bool) -> Iterator[str]:
    paints, names = scene.graph.marks["vertices"].paint, scene.graph.texts["names"]
    columns = (part.tolist() for part in (scene.vertices.bounds, paints, names.bounds))
    for at, ((left, top, right, bottom), paint, name) in enumerate(zip(*columns, strict=True)):
        corner = "ns"[name[1] + name[3] > top + bottom] + "we"[name[0] + name[2] > left + right]
        model, place = ("internal", "c") if boxed else ("corners", corner)
        yield (
            f'<y:ShapeNode><y:Geometry x="{left:.10g}" y="{top:.10g}" '
            f'width="{right - left:.10g}" height="{bottom - top:.10g}"/>'
            f'<y:Fill color="{scene.colors[scene.paints[paint].fill]}"/>'
            f'<y:NodeLabel modelName="{model}" modelPosition="{place}">{_escaped(graph.labels[at])}'
            f'</y:NodeLabel><y:Shape type="{"roundrectangle" if boxed else "ellipse"}"/>'
            "</y:ShapeNode>"
        )


def _routes(graph: Graph, scene: Scene) -> Iterator[str]:
    junctions = scene.graph.marks["junctions"]
    xs, ys, paints = (part.tolist() for part in (junctions.x, junctions.y, junctions.paint))
    left, _, right, _ = scene.vertices.bounds.T
    # A column may leave its box anywhere, and yEd measures that from the box's centre.
    offsets = (scene.vertices.column - (left + right) / 2)[graph.arcs.sources].tolist()
    for edge, arc in zip(graph.edge_attributes, graph.arcs.of_edge.tolist(), strict=True):
        route = ""
        if arc >= 0:
            paint = scene.paints[paints[arc]]
            color = scene.colors[paint.fill if paint.stroke == NONE else paint.stroke]
            pattern = "dashed" if paint.dashes else "line"
            route = (
                f'<y:Path sx="{offsets[arc]:.10g}" sy="0" tx="0" ty="0">'
                f'<y:Point x="{xs[arc]}" y="{ys[arc]}"/></y:Path>'
                f'<y:LineStyle color="{color}" type="{pattern}" width="1"/>'
            )
        route += '<y:Arrows source="none" target="standard"/>'
        if edge.get("label") is not None:
            route += f"<y:EdgeLabel>{_escaped(as_text(edge['label']))}</y:EdgeLabel>"
        yield f'<y:PolyLineEdge>{route}<y:BendStyle smoothed="true"/></y:PolyLineEdge>'


def _writable(text: str) -> str:
    return _NOT_XML.sub(lambda match: ascii(match[0])[1:-1], text)


def _escaped(text: str) -> str:
    return _writable(text).translate(_REFERENCES)
