"""The statements of a plain drawing, whose vertices are points."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import Any

from ldrawing.model.graph import NO_GROUP, Attributes, Indices
from ldrawing.scene.layers import by_owner, labels_in
from ldrawing.scene.model import NONE, Paint, Role, Texts
from ldrawing.scene.style import shapes
from ldrawing.scene.text.wording import change_of
from ldrawing.writers.dot.syntax import data_of, label_of, listed, quoted, spline, writable
from ldrawing.writers.exchange import distinct_names
from ldrawing.writers.figure import Figure
from ldrawing.writers.painting import route_outline

Point = tuple[float, float]

_FONT = {"fontname": "Helvetica"}
SHRINK = 0.88
"""Where Helvetica is missing, Graphviz takes a wider font, and labels must still fit."""
_INVISIBLE = "#00000000"


class DotWriter:
    def __init__(self, figure: Figure) -> None:
        self._graph, self._scene = figure.drawing.graph, figure.scene
        self._names = distinct_names(self._graph.ids, writable)
        self._ids = list(map(quoted, self._names))
        self._colors, self._marks = self._scene.colors, self._scene.graph.marks
        self._texts = self._scene.graph.texts
        vertices = self._scene.vertices
        self._bounds = vertices.bounds.tolist()
        self._columns, self._rows = vertices.column.tolist(), vertices.row.tolist()

    def statements(self) -> Iterator[str]:
        scene = self._scene
        page: dict[str, Any] = {
            "bb": f"0,0,{scene.width},{scene.height}",
            "bgcolor": self._colors[Role.PAPER],
            **_FONT,
            "notranslate": "true",
            "outputorder": "edgesfirst",
        }
        if title := scene.notes.texts.get("title"):
            page |= self._caption(title, 0, "label", "lp") | {"fontsize": title.size}
        large, small = (round(self._texts[of].size * SHRINK, 1) for of in ("names", "arc-labels"))
        vertex = self._vertex_defaults() | {"fontsize": large}
        edge = {"arrowsize": 0.8, "fontsize": small, "labelfontsize": small}
        yield "// Draw with: neato -n2 -Tsvg FILE"
        yield "digraph {"
        yield f"graph {listed(page | self._background())};"
        yield f"node {listed(vertex | _FONT)};"
        yield f"edge {listed(edge | _FONT)};"
        yield from self._vertices()
        yield from self._clusters()
        yield from self._edges()
        yield "}\n"

    def _background(self) -> dict[str, str]:
        return {}

    def _vertex_defaults(self) -> dict[str, Any]:
        return {"shape": "point", "width": round(2 * shapes.DOT / 72, 3)}

    def _vertices(self) -> Iterator[str]:
        graph, paints = self._graph, self._marks["vertices"].paint.tolist()
        for at, (left, top, right, bottom) in enumerate(self._bounds):
            place = self._place(((left + right) / 2, (top + bottom) / 2))
            values = self._vertex(at, place, self._scene.paints[paints[at]])
            yield f"{self._ids[at]} {listed(values | data_of(graph.vertex_attributes[at]))};"

    def _vertex(self, at: int, place: str, paint: Paint) -> dict[str, Any]:
        """A point shows no label, so `label` can stay whole while `xlabel` is the picture's."""
        values = self._named(at, self._graph.labels[at])
        values |= {"pos": place, "color": self._colors[paint.fill]}
        return values | self._caption(self._texts["names"], at, "xlabel", "xlp")

    def _named(self, at: int, text: str) -> dict[str, Any]:
        return {} if label_of(text) == self._names[at] == text else {"label": label_of(text)}

    def _frame(self, paint: Paint) -> dict[str, Any]:
        fill, stroke = self._colors[paint.fill], self._colors[paint.stroke]
        return {"style": "filled,rounded", "fillcolor": fill, "pencolor": stroke}

    def _clusters(self) -> Iterator[str]:
        graph, labels = self._graph, self._texts["group-labels"]
        caption_of = {owner: at for at, owner in enumerate(labels.owner.tolist())}
        ids = [re.sub(r"^(?!cluster)", "cluster_", group.id) for group in graph.groups]
        names = distinct_names(ids, writable)
        members, children = defaultdict(list), defaultdict(list)
        for id, group in zip(self._ids, graph.membership.tolist(), strict=True):
            members[group].append(f"{id};")
        for box in self._scene.groups.boxes:
            children[graph.groups[box.owner].parent].append(box)
        stack = [iter(children[NO_GROUP])]
        while stack:
            if (inner := next(stack[-1], None)) is None:
                stack.pop()
                yield from ["}"] * bool(stack)
                continue
            corners = (inner.left, inner.bottom), (inner.right, inner.top)
            values: dict[str, Any] = {
                "bb": ",".join(map(self._place, corners)),
                **self._frame(self._scene.paints[inner.paint]),
                "fontsize": labels.size,
                "label": "",
            }
            if inner.owner in caption_of:
                values |= self._caption(labels, caption_of[inner.owner], "label", "lp")
            yield f"subgraph {quoted(names[inner.owner])} {{ graph {listed(values)};"
            yield from members[inner.owner]
            stack.append(iter(children[inner.owner]))

    def _edges(self) -> Iterator[str]:
        graph, loops = self._graph, by_owner(self._marks["loops"])
        captions = {of: labels_in(self._scene.graph, of) for of in ("arc-labels", "loop-labels")}
        columns = (part.tolist() for part in (graph.sources, graph.targets, self._lines()))
        for attributes, source, target, line in zip(graph.edge_attributes, *columns, strict=True):
            name, owner, spot = "arc-labels", line, (self._columns[source], self._rows[source])
            if line >= 0:
                values, spot = self._arc(source, target, attributes, line)
            elif source == target and loops[source]:
                name, owner = "loop-labels", source
                values = self._loop(loops[source], attributes)
            else:
                values = {"style": "invis"}
            caption = captions[name][owner].pop(0) if captions[name].get(owner) else None
            values |= self._edge_labels(attributes, caption, spot, "headlabel" in values)
            values |= data_of(attributes)
            yield f"{self._ids[source]} -> {self._ids[target]} {listed(values)};"

    def _lines(self) -> Indices:
        """By edge, the owner of its marks and texts in the scene, or -1."""
        return self._graph.arcs.of_edge

    def _arc(
        self, source: int, target: int, edge: Attributes, line: int
    ) -> tuple[dict[str, str], Point]:
        """Its values, and a point on it."""
        x, y = self._columns[source], self._rows[target]
        across = 1 if self._columns[target] > x else -1
        start, tip = (x, self._rows[source]), self._columns[target] - across * shapes.ARROW_TIP
        turn = _turn(across, 1 if y > start[1] else -1, self._scene.bend_radius)
        base = tip - across * shapes.ARROW_LENGTH, y
        points = [(tip, y), start, start, *((x + dx, y + dy) for dx, dy in turn), base, base]
        pen = self._pen(self._marks["junctions"].paint[line], edge)
        return {"pos": "e," + self._places(points), **pen}, (x, y)

    def _loop(self, marks: list[int], edge: Attributes) -> dict[str, str]:
        """The first two of its vertex's marks are its curve and its arrowhead."""
        loops, first = self._marks["loops"], marks[0]
        curve, head = (self._scene.shapes[loops.shape[at]] for at in marks[:2])
        x, y = float(loops.x[first]), float(loops.y[first])
        points = [(x + dx, y + dy) for dx, dy in (head.start, *spline(curve))]
        return {"pos": "e," + self._places(points), **self._pen(loops.paint[first], edge)}

    def _pen(self, number: int, edge: Attributes) -> dict[str, str]:
        paint = self._scene.paints[number]
        pen = {"color": self._colors[paint.fill if paint.stroke == NONE else paint.stroke]}
        if edge.get("style") in ("dashed", "dotted", "bold"):
            pen["style"] = edge["style"]
        elif paint.dashes or change_of(edge):
            pen["style"] = "dashed" if paint.dashes else "bold"
        return pen

    def _edge_labels(
        self, edge: Attributes, caption: tuple[Texts, int] | None, spot: Point, has_head_label: bool
    ) -> dict[str, str]:
        """The picture has one caption for parallel edges, with counts and weights. Where that is
        not just the edge's label, it is shown as a further label, and the label is kept unseen."""
        label = "" if edge.get("label") is None else label_of(str(edge["label"]))
        unseen = {"label": label, "lp": self._place(spot), "fontcolor": _INVISIBLE} if label else {}
        if caption is None:
            return unseen
        texts, at = caption
        is_usual = texts.size == self._texts["arc-labels"].size
        size = "" if is_usual else f"{texts.size * SHRINK:.1f}"
        if label == label_of(texts.strings[at]) or has_head_label:
            return self._caption(texts, at, "label", "lp") | ({"fontsize": size} if size else {})
        return (
            self._end_label(texts, at, "head") | ({"labelfontsize": size} if size else {}) | unseen
        )

    def _end_label(self, texts: Texts, at: int, end: str) -> dict[str, str]:
        values = self._caption(texts, at, f"{end}label", f"{end}_lp")
        return {key.replace("font", "labelfont"): value for key, value in values.items()}

    def _caption(self, texts: Texts, at: int, text_key: str, place_key: str) -> dict[str, str]:
        if not texts.strings[at]:
            return {}
        left, top, right, bottom = texts.bounds[at].tolist()
        return {
            text_key: label_of(texts.strings[at]),
            place_key: self._place(((left + right) / 2, (top + bottom) / 2)),
            "fontcolor": self._colors[texts.color[at]],
        }

    def _places(self, points: list[Point]) -> str:
        return " ".join(map(self._place, points))

    def _place(self, point: Point) -> str:
        return f"{round(point[0], 2):.10g},{round(self._scene.height - point[1], 2):.10g}"


@cache
def _turn(across: int, down: int, radius: int) -> list[Point]:
    """The control points around a corner at (0, 0), of which a plain drawing has four kinds."""
    points = (0, -down * (radius + 1)), (0, 0), (across * (radius + 1), 0)
    return spline(route_outline(points, radius))[2:-2]
