"""Where the parts of a picture are, for programs that paint it themselves."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple, TypeVar, overload

from ldrawing.model.graph import Graph
from ldrawing.model.routes import Point, as_arcs
from ldrawing.scene.layers import by_owner, labels_in
from ldrawing.scene.model import END_LABELS, Scene, Texts

_Item = TypeVar("_Item")
_Points = tuple[tuple[float, float], ...]


class Rectangle(NamedTuple):
    """A part of the page, in pixels.

    Attributes
    ----------
    left, top, width, height
        From the page's top left corner.

    Examples
    --------
    >>> ldrawing.draw([("a", "b")]).geometry.boxes[0].width
    10.0
    """

    left: float
    top: float
    width: float
    height: float


@dataclass(frozen=True, eq=False, repr=False)
class Geometry:
    """Where everything is, in the SVG's pixels, as `Picture.geometry` gives it.

    The sequences are read-only and numbered as the graph is. An entry is made when it is read.

    Attributes
    ----------
    width, height
        The size of the page.
    boxes
        By vertex, the `Rectangle` around its outline, be that a box or a dot.
    routes
        By edge, its (x, y) points: from the source's outline, through each corner, to the target's.
        A round loop has points along its curve, and an edge that is not drawn has none.
    frames
        By group, the `Rectangle` of its frame, or None.
    vertex_labels, edge_labels, group_labels
        The `Rectangle` in which the text of each stands, or None. Edges on one route share theirs.
    tail_labels, head_labels
        The same for the texts at an edge's ends, which only a drawing with levels sets apart.

    Examples
    --------
    >>> geometry = ldrawing.draw([("app", "db")], compact=True).geometry
    >>> start, corner, end = geometry.routes[0]
    >>> start[0] == corner[0] and corner[1] == end[1]
    True
    """

    width: int
    height: int
    boxes: Sequence[Rectangle]
    routes: Sequence[_Points]
    frames: Sequence[Rectangle | None]
    vertex_labels: Sequence[Rectangle | None]
    edge_labels: Sequence[Rectangle | None]
    group_labels: Sequence[Rectangle | None]
    tail_labels: Sequence[Rectangle | None]
    head_labels: Sequence[Rectangle | None]

    def __repr__(self) -> str:
        return f"<Geometry: {self.width} x {self.height} pixels>"


def geometry_of(scene: Scene, graph: Graph) -> Geometry:
    edges = _Edges(scene, graph)
    frames = {box.owner: _rectangle(*box[:4]) for box in scene.groups.boxes}
    return Geometry(
        scene.width,
        scene.height,
        _Lazy(len(graph), partial(_box, scene)),
        _Lazy(len(graph.sources), edges.route),
        _Lazy(len(graph.groups), frames.get),
        _Lazy(len(graph), partial(_name, scene)),
        _Lazy(len(graph.sources), edges.label),
        _Lazy(len(graph.groups), _Labels(scene, "group-labels").of),
        _Lazy(len(graph.sources), partial(edges.end_label, at_head=False)),
        _Lazy(len(graph.sources), partial(edges.end_label, at_head=True)),
    )


class _Lazy(Sequence[_Item]):
    def __init__(self, length: int, item: Callable[[int], _Item]) -> None:
        self._numbers, self._item = range(length), item

    def __len__(self) -> int:
        return len(self._numbers)

    @overload
    def __getitem__(self, at: int) -> _Item: ...
    @overload
    def __getitem__(self, at: slice) -> list[_Item]: ...
    def __getitem__(self, at: int | slice) -> _Item | list[_Item]:
        if isinstance(at, slice):
            return list(map(self._item, self._numbers[at]))
        return self._item(self._numbers[at])

    def __repr__(self) -> str:
        return repr(self[:]) if len(self) <= 20 else f"{repr(self[:3])[:-1]}, ...]"


class _Labels:
    def __init__(self, scene: Scene, name: str) -> None:
        self._scene, self._name = scene, name

    @cached_property
    def _texts(self) -> dict[int, list[tuple[Texts, int]]]:
        return labels_in(self._scene.graph, self._name)

    def of(self, owner: int) -> Rectangle | None:
        return _around(self._texts.get(owner, []))


class _Edges:
    def __init__(self, scene: Scene, graph: Graph) -> None:
        self._scene, self._graph = scene, graph
        self._line_of = (as_arcs(scene.routes, graph) if scene.contents else graph.arcs).of_edge
        self._labels = {of: _Labels(scene, f"{of}-labels") for of in ("arc", "loop")}

    @cached_property
    def _end_labels(self) -> dict[Point | None, Rectangle | None]:
        """By their places, since routes that share an end share the one text there."""
        found = {}
        for end, name in enumerate(END_LABELS):
            for owner, texts in labels_in(self._scene.graph, name).items():
                route = self._scene.routes[owner]
                found[(route.tail_label, route.head_label)[end]] = _around(texts)
        return found

    @cached_property
    def _loops(self) -> dict[int, list[int]]:
        return by_owner(self._scene.graph.marks["loops"])

    def _ends(self, edge: int) -> tuple[int, int]:
        return int(self._graph.sources[edge]), int(self._graph.targets[edge])

    def label(self, edge: int) -> Rectangle | None:
        (source, target), line = self._ends(edge), int(self._line_of[edge])
        if line >= 0:
            return self._labels["arc"].of(line)
        return self._labels["loop"].of(source) if source == target else None

    def end_label(self, edge: int, *, at_head: bool) -> Rectangle | None:
        if not self._end_labels or (line := int(self._line_of[edge])) < 0:
            return None
        route = self._scene.routes[line]
        is_ahead = route.source == self._graph.sources[edge]
        return self._end_labels.get(route.head_label if at_head == is_ahead else route.tail_label)

    def route(self, edge: int) -> _Points:
        (source, target), line, scene = self._ends(edge), int(self._line_of[edge]), self._scene
        if line < 0:
            return self._loop(source) if source == target and source in self._loops else ()
        if scene.contents:
            route = scene.routes[line]
            return route.points if route.source == source else route.points[::-1]
        vertices = scene.vertices
        x, y = int(vertices.column[source]), int(vertices.row[target])
        leaving, entering = vertices.bounds[source].tolist(), vertices.bounds[target].tolist()
        start, end = leaving[3 if leaving[1] < y else 1], entering[0 if x < entering[0] else 2]
        return (x, round(start)), (x, y), (round(end), y)

    def _loop(self, vertex: int) -> _Points:
        """Its first two marks are its curve and its arrowhead, which begins at the tip."""
        loops, (first, second, *_) = self._scene.graph.marks["loops"], self._loops[vertex]
        curve, head = (self._scene.shapes[loops.shape[at]] for at in (first, second))
        x, y = int(loops.x[first]), int(loops.y[first])
        return tuple(
            (round(x + dx, 2), round(y + dy, 2)) for dx, dy in (*curve.points(), head.start)
        )


def _box(scene: Scene, vertex: int) -> Rectangle:
    return _rectangle(*scene.vertices.bounds[vertex].tolist())


def _name(scene: Scene, vertex: int) -> Rectangle | None:
    return _around([(scene.graph.texts["names"], vertex)])


def _around(chosen: list[tuple[Texts, int]]) -> Rectangle | None:
    shown = [texts.bounds[at].tolist() for texts, at in chosen if texts.strings[at]]
    if not shown:
        return None
    lefts, tops, rights, bottoms = zip(*shown, strict=True)
    return _rectangle(min(lefts), min(tops), max(rights), max(bottoms))


def _rectangle(left: float, top: float, right: float, bottom: float) -> Rectangle:
    return Rectangle(*(round(float(of), 2) for of in (left, top, right - left, bottom - top)))
