"""Deals a scene's batches out to the nodes, edges and clusters, as dot's formats list them.

Lengths are the scene's pixels. Edges share lines and end marks. Each holds its whole route and
its marks, but only the first that has a shared piece paints it, so the picture stays the same.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from ldrawing.model.appearance import edge_appearance
from ldrawing.model.graph import Graph
from ldrawing.model.routes import Point, along_edges, corner_radii, distance, way
from ldrawing.scene.boxes.ends import MARKS
from ldrawing.scene.model import END_LABELS, Layer, Lines, Marks, Paint, Scene, Shape, Texts
from ldrawing.scene.style import shapes
from ldrawing.scene.text.typeset import Face, exact_widths
from ldrawing.writers.exchange import baselines
from ldrawing.writers.painting import box_outline, route_outline

Bounds = tuple[float, float, float, float]
_Span = tuple[int, int]


class Outline(NamedTuple):
    shape: Shape
    """Where it is on the page."""
    paint: Paint
    shows: bool = True
    """If not, other outlines already paint it."""


class TextLine(NamedTuple):
    string: str
    x: float
    y: float
    width: float
    """0 if it depends on the reader's fonts."""


class Text(NamedTuple):
    lines: list[TextLine]
    face: Face
    align: float
    color: int
    bounds: Bounds
    plate: int
    end: int | None = None
    """Of an edge's text that stands by itself at the tail (0) or at the head (1)."""


@dataclass
class Element:
    outlines: list[Outline] = field(default_factory=list)
    """The first is a node's or a cluster's own."""
    texts: list[Text] = field(default_factory=list)


@dataclass(kw_only=True)
class EdgeElement(Element):
    """Its `outlines` are its share of the lines, its bends, its port and its samples."""

    route: Outline
    """From the tail to the head, less what the end marks cover."""
    tips: tuple[tuple[float, float] | None, tuple[float, float] | None]
    """Of the marks at the tail and at the head."""
    marks: tuple[list[Outline], list[Outline]] = field(default_factory=lambda: ([], []))


class Elements:
    """By their numbers in the graph. `page` has the title, and all that belongs to none."""

    def __init__(self, scene: Scene, graph: Graph) -> None:
        self._scene, self._graph = scene, graph
        self.page = Element()
        self.nodes = [Element() for _ in range(len(graph))]
        self.clusters: dict[int, Element] = {}
        self.edges: dict[int, EdgeElement] = {}
        self._points: dict[int, tuple[Point, ...]] = {}
        self._on_route: defaultdict[int, list[int]] = defaultdict(list)
        self._loops: defaultdict[int, list[int]] = defaultdict(list)

        for box in scene.groups.boxes:
            self.clusters[box.owner] = Element([Outline(box_outline(box), scene.paints[box.paint])])
        self._add_routes()
        self._add_loops()
        if scene.graph.lines is not None:
            self._add_lines(scene.graph.lines)
        self._add_marks()
        self._add_texts()
        self._add_notes(scene.notes)

    def _add_routes(self) -> None:
        scene = self._scene
        for edge, number, route in sorted(along_edges(scene.routes, self._graph)):
            stroke, points = scene.strokes[number], route.points
            marks = [stroke.tail, stroke.head][:: 1 if route == scene.routes[number] else -1]
            tail, head = (MARKS[mark or "none"] for mark in marks)
            shape = route_outline(points, scene.bend_radius, tail.covered, head.covered)
            self.edges[edge] = EdgeElement(
                route=Outline(shape, scene.paints[stroke.paint], shows=False),
                tips=(points[0] if tail.parts else None, points[-1] if head.parts else None),
            )
            self._points[edge] = points
            self._on_route[number].append(edge)

    def _add_loops(self) -> None:
        """Those without a route are two marks on their vertex: a curve, and an arrowhead that
        begins at its tip."""
        graph, parts = self._graph, defaultdict(list)
        for vertex, _, outline in self._outlines(self._scene.graph.marks["loops"]):
            parts[vertex].append(outline)
        for edge, vertex in enumerate(graph.sources.tolist()):
            if edge not in self.edges and vertex == graph.targets[edge] and vertex in parts:
                shows = not self._loops[vertex]
                curve, *heads = (of._replace(shows=shows) for of in parts[vertex])
                tips = None, heads[0].shape.start if heads else None
                self.edges[edge] = EdgeElement(route=curve, tips=tips, marks=([], heads))
                self._loops[vertex].append(edge)

    def _add_lines(self, lines: Lines) -> None:
        """An edge that paints all of its lines, and in one way, is a single path as in dot."""
        tracks, paints = self._tracks(), defaultdict[int, set[Paint]](set)
        sharing: set[int] = set()
        columns = (lines.x1, lines.y1, lines.x2, lines.y2, lines.paint)
        for x1, y1, x2, y2, number in zip(*(of.tolist() for of in columns), strict=True):
            is_row, paint = y1 == y2, self._scene.paints[number]
            track, ends = (y1, (x1, x2)) if is_row else (x1, (y1, y2))
            low, high = sorted(ends)
            unpainted = [(low, high)]
            for edge, span in tracks[is_row, track]:
                if length := _length(_within([(low, high)], span)):
                    own, unpainted = _within(unpainted, span), _without(unpainted, span)
                    self.edges[edge].outlines += _straight(own, is_row, track, paint)
                    paints[edge].add(paint)
                    if _length(own) < length:
                        sharing.add(edge)
            self.page.outlines += _straight(unpainted, is_row, track, paint)
        for edge, used in paints.items():
            element, is_alone = self.edges[edge], edge not in sharing and len(used) == 1
            own_dashes = bool(element.route.paint.dashes)
            paint = min(used, key=lambda of: (bool(of.dashes) != own_dashes, of.width, of))
            element.route = Outline(element.route.shape, paint, is_alone)
            if is_alone:
                element.outlines.clear()

    def _tracks(self) -> defaultdict[tuple[bool, int], list[tuple[int, _Span]]]:
        """By row and by column, the edges that run on it, each with its straight stretch."""
        tracks = defaultdict(list)
        for edge, points in self._points.items():
            radii = pairwise([0, *corner_radii(points, self._scene.bend_radius), 0])
            for (start, end), (before, after) in zip(pairwise(points), radii, strict=True):
                is_row = start[1] == end[1]
                ends = _short_of(start, end, before), _short_of(end, start, after)
                low, high = sorted(at[not is_row] for at in ends)
                tracks[is_row, start[is_row]].append((edge, (low, high)))
        return tracks

    def _add_marks(self) -> None:
        ending = defaultdict[tuple[float, float], list[tuple[int, int]]](list)
        for edge, points in self._points.items():
            ending[points[0]].append((edge, 0))
            ending[points[-1]].append((edge, 1))
        for name, marks in self._scene.graph.marks.items():
            for owner, at, outline in self._outlines(marks) if name != "loops" else ():
                if name in ("arrowheads", "ports") and at in ending:
                    self._add_end(ending[at], outline)
                elif name == "junctions" or name.startswith("arc-"):
                    element = self.edges[self._on_route[owner][0]]
                    is_painted = element.route.shows and element.route.paint == outline.paint
                    element.outlines += [] if name == "junctions" and is_painted else [outline]
                elif name in ("ports", "samples") and self._loops[owner]:
                    self.edges[self._loops[owner][0]].outlines.append(outline)
                else:
                    self.nodes[owner].outlines.append(outline)

    def _add_end(self, ends: list[tuple[int, int]], outline: Outline) -> None:
        for place, (edge, end) in enumerate(ends):
            element = self.edges[edge]
            if element.tips[end]:
                element.marks[end].append(outline._replace(shows=place == 0))
            elif place == 0:
                element.outlines.append(outline)

    def _add_texts(self) -> None:
        for name, batch in self._scene.graph.texts.items():
            for owner, text in _texts(batch):
                if name == "group-labels":
                    self.clusters[owner].texts.append(text)
                elif name.startswith(("arc-", "loop-")):
                    edges = (self._on_route if name.startswith("arc-") else self._loops)[owner]
                    edge = next((edge for edge in edges if self._says(edge, text)), edges[0])
                    end = next(
                        (at for at, of in enumerate(END_LABELS) if name.startswith(of)), None
                    )
                    if end is not None and self._points[edge] != self._scene.routes[owner].points:
                        end = 1 - end
                    self.edges[edge].texts.append(text._replace(end=end))
                else:
                    self.nodes[owner].texts.append(text)

    def _says(self, edge: int, text: Text) -> bool:
        attributes = self._graph.edge_attributes[edge]
        appearance = edge_appearance(attributes)
        labels = attributes.get("label"), appearance.head_label, appearance.tail_label
        return not self.edges[edge].texts and any(holds(text, label) for label in labels)

    def _add_notes(self, notes: Layer) -> None:
        for marks in notes.marks.values():
            self.page.outlines += (outline for _, _, outline in self._outlines(marks))
        self.page.texts += (text for batch in notes.texts.values() for _, text in _texts(batch))

    def _outlines(self, marks: Marks) -> Iterator[tuple[int, Point, Outline]]:
        columns = (marks.owner, marks.x, marks.y, marks.shape, marks.paint)
        for owner, x, y, shape, paint in zip(*(of.tolist() for of in columns), strict=True):
            placed = shapes.shifted(self._scene.shapes[shape], x, y)
            yield owner, (x, y), Outline(placed, self._scene.paints[paint])


def holds(text: Text, label: str | None) -> bool:
    """Whether the text shows this label, however it has been wrapped."""
    shown = "".join(word for line in text.lines for word in line.string.split())
    return bool(label) and "".join(str(label).split()) in shown


def _texts(batch: Texts) -> Iterator[tuple[int, Text]]:
    face = Face(batch.size, batch.bold, batch.italic)
    lines = [list(baselines(batch, at)) for at in range(len(batch.strings))]
    strings = [string for of in lines for _, _, string in of]
    widths = iter(exact_widths(strings, face).tolist() if strings else ())
    columns = (batch.owner, batch.align, batch.color, batch.bounds, batch.plate)
    for own, *row in zip(lines, *(of.tolist() for of in columns), strict=True):
        owner, align, color, bounds, plate = row
        if placed := [TextLine(string, x, y, next(widths)) for x, y, string in own]:
            yield owner, Text(placed, face, align, color, tuple(bounds), plate)


def _short_of(end: Point, other: Point, length: int) -> Point:
    """The point that far from one end of a straight line, but not at the other."""
    (dx, dy), length = way(end, other), min(length, max(distance(end, other) - 1, 0))
    return end[0] + dx * length, end[1] + dy * length


def _within(spans: list[_Span], limits: _Span) -> list[_Span]:
    cut = ((max(low, limits[0]), min(high, limits[1])) for low, high in spans)
    return [(low, high) for low, high in cut if low < high]


def _without(spans: list[_Span], gap: _Span) -> list[_Span]:
    return [part for of in spans for part in _within([(of[0], gap[0]), (gap[1], of[1])], limits=of)]


def _length(spans: list[_Span]) -> int:
    return sum(high - low for low, high in spans)


def _straight(spans: list[_Span], is_row: bool, track: int, paint: Paint) -> Iterator[Outline]:
    for low, high in spans:
        ends = (low, track, high, track) if is_row else (track, low, track, high)
        yield Outline(shapes.line(*ends), paint)
