"""The attributes in which dot reports a layout: points for places, and inches for a node's size.

They are those of the picture before `size` scales it.
"""

from collections import defaultdict
from statistics import fmean
from typing import Any

from ldrawing.ldot.diagram import Diagram, Edge, Node, Subgraph
from ldrawing.ldot.elements import EdgeElement, Element, Elements, Text, holds
from ldrawing.ldot.formats import xdot
from ldrawing.ldot.formats.geometry import Axes, Place, between, middle, number, spline
from ldrawing.model.appearance import box_appearance, edge_appearance
from ldrawing.model.page import POINTS_PER_PIXEL, TEXT_SIZE
from ldrawing.readers.dot.parser import Values
from ldrawing.scene.boxes.ends import MARKS
from ldrawing.scene.model import Role, Scene

Stated = dict[str, Any]
"""Attributes as text, and those whose names end in "draw_" as lists of operations."""

POINTS_PER_INCH = 72
_OUTDATED = {"bb", "pos", "rects", "vertices", "xdotversion", "charset"}
_OUTDATED |= {"lp", "xlp", "head_lp", "tail_lp", "lwidth", "lheight"}
"""What an earlier layout left in the input. The output is always UTF-8."""
_LABELS = (
    ("label", "lp", None),
    ("xlabel", "xlp", None),
    ("taillabel", "tail_lp", 0),
    ("headlabel", "head_lp", 1),
)
"""An edge's texts, each with the attribute for its place, and the end at which it stands."""
_ARROW = 10
"""The length of Graphviz's, in points."""
_SPECK = "0.01"
"""Inches: the least size that Graphviz gives a node."""


class Positions:
    """The attributes of the graph and, in the diagram's order, of all its parts."""

    def __init__(self, scene: Scene, diagram: Diagram, *, with_drawing: bool) -> None:
        self._scene, self._diagram, self._with_drawing = scene, diagram, with_drawing
        self._elements = Elements(scene, diagram.graph)
        self.sheet = scene.sheet.scaled(POINTS_PER_PIXEL / scene.sheet.zoom)
        self._axes = Axes.of(scene, self.sheet)
        self._bounds = scene.vertices.bounds.tolist()
        self._centres = self._find_centres()
        self.graph = self._graph()
        self.subgraphs = list(map(self._subgraph, diagram.subgraphs))
        self.nodes = list(map(self._node, diagram.nodes, self._centres))
        self.edges = list(map(self._edge, diagram.edges))

    def _find_centres(self) -> list[Place]:
        """Callers expect a place for every node. One that is left out of the picture lies among
        its neighbours."""
        nodes, neighbours = self._diagram.nodes, defaultdict(list)
        known = {
            at: middle(self._bounds[node.drawn])
            for at, node in enumerate(nodes)
            if node.drawn is not None
        }
        for edge in self._diagram.edges:
            for one, other in (edge[:2], edge[1::-1]):
                if one not in known and other in known:
                    neighbours[one].append(known[other])
        for at, places in neighbours.items():
            known[at] = fmean(x for x, _ in places), fmean(y for _, y in places)
        return [known.get(at, (1, 1)) for at in range(len(nodes))]

    def _graph(self) -> Stated:
        (width, height, _), scene, page = self.sheet, self._scene, self._elements.page
        stated = _kept(self._diagram.values)
        stated["bb"] = f"0,0,{number(width)},{number(height)}"
        if scene.title and page.texts:
            stated |= self._label_box(page.texts[0])
        stated |= self._drawing(page)
        if self._with_drawing:
            paper = xdot.CLEAR if scene.transparent else scene.colors[Role.PAPER]
            corners = {"op": "P", "points": [(0, 0), (0, height), (width, height), (width, 0)]}
            background = [xdot.color("c", xdot.CLEAR), xdot.color("C", paper), corners]
            stated |= {"_draw_": background + stated.get("_draw_", []), "xdotversion": xdot.VERSION}
        return stated

    def _subgraph(self, subgraph: Subgraph) -> Stated:
        stated = _kept(subgraph.values)
        if subgraph.drawn not in self._elements.clusters:
            return stated
        element = self._elements.clusters[subgraph.drawn]
        xs, ys = zip(*self._axes.places(element.outlines[0].shape.points()), strict=True)
        stated["bb"] = ",".join(map(number, (min(xs), min(ys), max(xs), max(ys))))
        for title in element.texts:
            stated |= self._label_box(title)
        return stated | self._drawing(element)

    def _node(self, node: Node, centre: Place) -> Stated:
        """Where the input names no font or shape, those of the picture are given. With dot's own,
        a program that draws from these positions would find the nodes too small."""
        stated = {"label": "\\N"} | _kept(node.values) | {"pos": self._pair(centre)}
        if node.drawn is None:
            return stated | {"width": _SPECK, "height": _SPECK}
        element, (left, top, right, bottom) = (
            self._elements.nodes[node.drawn],
            self._bounds[node.drawn],
        )
        size = element.texts[0].face.size if element.texts else TEXT_SIZE
        usual = {"fontname": xdot.FONT, "fontsize": number(size * self._axes.unit), "margin": "0"}
        if box_appearance(self._diagram.graph.vertex_attributes[node.drawn]).shape is None:
            usual["shape"] = "box"
        stated |= {"width": self._inches(right - left), "height": self._inches(bottom - top)}
        if stated.get("xlabel") and element.texts:
            stated["xlp"] = self._pair(middle(element.texts[-1].bounds))
        return usual | stated | self._drawing(element)

    def _edge(self, edge: Edge) -> Stated:
        stated = _kept(edge.values)
        if edge.drawn not in self._elements.edges:
            ends = self._centres[edge.tail], self._centres[edge.head]
            points = [between(*ends, third / 3) for third in range(4)]
            places = {
                place: self._pair(between(*ends)) for key, place, _ in _LABELS if stated.get(key)
            }
            return stated | places | {"pos": " ".join(map(self._pair, points))}
        element = self._elements.edges[edge.drawn]
        points = spline(element.route.shape)
        tips = [f"{end},{self._pair(at)}" for end, at in zip("se", element.tips, strict=True) if at]
        stated["pos"] = " ".join([*tips, *map(self._pair, points)])
        stated |= self._label_places(edge, element, points)
        if tips:
            stated.setdefault(
                "arrowsize", number(MARKS["normal"].length * self._axes.unit / _ARROW)
            )
        if self._with_drawing:
            scene, axes = self._scene, self._axes
            stated["_draw_"] = xdot.drawn_route(element.route, scene, axes)
            for key, end in (("_ldraw_", None), ("_tldraw_", 0), ("_hldraw_", 1)):
                texts = (text for text in element.texts if text.end == end)
                stated[key] = list(xdot.written(texts, scene, axes))
            for key, marks in zip(("_tdraw_", "_hdraw_"), element.marks, strict=True):
                stated[key] = list(xdot.drawn(marks, scene, axes))
        return {key: value for key, value in stated.items() if value != []}

    def _label_places(self, edge: Edge, element: EdgeElement, points: list[Place]) -> Stated:
        """A label that shares its text with a parallel edge's is put on the route."""
        assert edge.drawn is not None
        attributes = self._diagram.graph.edge_attributes[edge.drawn]
        looks, places = edge_appearance(attributes), {}
        labels = {None: attributes.get("label"), 0: looks.tail_label, 1: looks.head_label}
        on_route = {None: points[len(points) // 2], 0: points[0], 1: points[-1]}
        for key, place, end in _LABELS:
            if edge.values.get(key):
                own = [text for text in element.texts if text.end == end]
                shown = [text for text in own or element.texts if holds(text, labels[end])] or own
                places[place] = self._pair(middle(shown[0].bounds) if shown else on_route[end])
        if element.texts and "fontsize" not in edge.values:
            places["fontsize"] = number(element.texts[0].face.size * self._axes.unit)
        return places

    def _drawing(self, element: Element) -> Stated:
        if not self._with_drawing:
            return {}
        parts = {
            "_draw_": list(xdot.drawn(element.outlines, self._scene, self._axes)),
            "_ldraw_": list(xdot.written(element.texts, self._scene, self._axes)),
        }
        return {key: operations for key, operations in parts.items() if operations}

    def _label_box(self, text: Text) -> Stated:
        bounds = text.bounds
        return {
            "lp": self._pair(middle(bounds)),
            "lwidth": self._inches(bounds[2] - bounds[0]),
            "lheight": self._inches(bounds[3] - bounds[1]),
        }

    def _pair(self, point: Place) -> str:
        return ",".join(map(number, self._axes.place(*point)))

    def _inches(self, pixels: float) -> str:
        return number(pixels * self._axes.unit / POINTS_PER_INCH, 5)


def _kept(values: Values) -> Stated:
    return {
        key: value
        for key, value in values.items()
        if key not in _OUTDATED and not (key.startswith("_") and key.endswith("draw_"))
    }
