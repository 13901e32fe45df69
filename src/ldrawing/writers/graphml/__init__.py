"""GraphML with coordinates and bends, both as plain attributes and as yEd's graphics.

Each vertex has its group as an attribute. A plain drawing is flat, as NetworkX and igraph misread
nesting; a compact one nests its groups, since only so can yEd frame them.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from ldrawing.model.appearance import APPEARANCE
from ldrawing.model.graph import NO_GROUP, SEPARATORS, Attributes, Graph
from ldrawing.model.routes import Point, along_edges
from ldrawing.scene.model import Scene
from ldrawing.writers.exchange import as_text, distinct_names
from ldrawing.writers.figure import Figure
from ldrawing.writers.graphml import dots
from ldrawing.writers.graphml.syntax import escaped, writable

_HEAD = """<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
<key id="yed-node" for="node" yfiles.type="nodegraphics"/>
<key id="yed-edge" for="edge" yfiles.type="edgegraphics"/>"""


def render(figure: Figure) -> bytes:
    graph, scene = figure.drawing.graph, figure.scene
    bounds = scene.vertices.bounds
    xs, ys = ((bounds[:, :2] + bounds[:, 2:]) / 2).T.tolist()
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
    pairs = zip(graph.edge_attributes, _bends(graph, scene), strict=True)
    edges = _Keys("edge", [_with_bends(own, bends) for own, bends in pairs])
    shapes, routes, frames = dots.shapes(graph, scene), dots.routes(graph, scene), dict[int, str]()
    if figure.drawing.boxes:
        from ldrawing.writers.graphml import boxes

        shapes, routes, frames = boxes.shapes(figure), boxes.routes(figure), boxes.frames(figure)
    group_ids = [f"group:{graph.groups[group].id}" for group in frames]
    ids = list(map(escaped, distinct_names([*graph.ids, *group_ids], writable)))
    lines = [_HEAD, *whole.declarations, *vertices.declarations, *edges.declarations]
    lines.append(f'<graph edgedefault="directed">{whole.data(0)}')
    # The graphics come first: NetworkX reads x and y from them as text, and the last one wins.
    nodes = [
        f'<node id="{ids[at]}"><data key="yed-node">{shape}</data>{vertices.data(at)}</node>'
        for at, shape in enumerate(shapes)
    ]
    lines += _nested(graph, nodes, frames, ids[len(graph) :])
    lines += [
        f'<edge source="{ids[tail]}" target="{ids[head]}">'
        f'<data key="yed-edge">{route}</data>{edges.data(at)}</edge>'
        for at, ((tail, head), route) in enumerate(zip(ends, routes, strict=True))
    ]
    return "\n".join([*lines, "</graph>", "</graphml>\n"]).encode()


def _nested(
    graph: Graph, nodes: list[str], frames: dict[int, str], ids: list[str]
) -> Iterator[str]:
    """The vertices' elements, within those of the groups that have a frame."""
    members = defaultdict[int, list[str | int]](list)
    for node, group in zip(nodes, graph.membership.tolist(), strict=True):
        members[group if frames else NO_GROUP].append(node)
    for group, id in zip(frames, ids, strict=True):
        members[graph.groups[group].parent] += [
            f'<node id="{id}" yfiles.foldertype="group"><data key="yed-node">{frames[group]}</data>'
            f'<graph id="{id}:" edgedefault="directed">',
            group,
            "</graph></node>",
        ]
    waiting = members[NO_GROUP][::-1]
    while waiting:
        if isinstance(member := waiting.pop(), str):
            yield member
        else:
            waiting += reversed(members[member])


def _bends(graph: Graph, scene: Scene) -> list[Sequence[Point]]:
    """By edge."""
    if not scene.contents:
        junctions = scene.graph.marks["junctions"]
        corners = [*zip(zip(junctions.x.tolist(), junctions.y.tolist(), strict=True)), ()]
        return [corners[arc] for arc in graph.arcs.of_edge.tolist()]
    found = {edge: route.points[1:-1] for edge, _, route in along_edges(scene.routes, graph)}
    return [found.get(edge, ()) for edge in range(len(graph.sources))]


def _with_bends(own: Attributes, bends: Sequence[Point]) -> Attributes:
    if len(bends) == 1:
        return _with(own, bend_x=float(bends[0][0]), bend_y=float(bends[0][1]))
    return _with(own, bends=bends) if bends else own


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
            f'<key id="{self._ids[key]}" for="{domain}" attr.name="{escaped(str(key))}" '
            f'attr.type="{_common_kind(found)}"/>'
            for key, found in kinds.items()
        ]

    def data(self, at: int) -> str:
        return "".join(
            f'<data key="{self._ids[key]}">{escaped(as_text(value))}</data>'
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
