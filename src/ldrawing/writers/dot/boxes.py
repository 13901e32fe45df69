"""The statements of a compact drawing, with Graphviz's own shapes, arrows and tables."""

from html import escape
from typing import Any

import numpy as np

from ldrawing.model.appearance import edge_appearance
from ldrawing.model.graph import Attributes, Indices
from ldrawing.model.routes import as_arcs
from ldrawing.scene.boxes.contents import Content
from ldrawing.scene.boxes.ends import MARKS
from ldrawing.scene.layers import labels_in
from ldrawing.scene.model import END_LABELS, NONE, Paint
from ldrawing.writers.dot import xdot
from ldrawing.writers.dot.syntax import Html, label_of, spline
from ldrawing.writers.dot.writer import SHRINK, DotWriter, Point
from ldrawing.writers.exchange import depth, pattern_of, route_paints
from ldrawing.writers.figure import Figure
from ldrawing.writers.painting import route_outline
from ldrawing.writers.table_label import StyledCell, StyledLine, Tables, markup

_SHAPES = {
    **dict.fromkeys(("usual", "rounded", "stadium", "plain", "bar", "odd"), "box"),
    **dict.fromkeys(("circle", "point"), "ellipse"),
    "trapezoid": "trapezium",
}
_ROUNDED = ("usual", "rounded", "stadium")
_ARROWS = {
    "open": "vee",
    "hollow triangle": "onormal",
    "inverted": "inv",
    "hollow diamond": "odiamond",
    "hollow dot": "odot",
    "hollow box": "obox",
    "cross": "icurve",
    "one": "teetee",
    "zero or one": "teeodot",
    "many": "crow",
    "one or many": "crowtee",
    "zero or many": "crowodot",
}
"""Graphviz calls the other shapes and marks what we do."""


class BoxWriter(DotWriter):
    def __init__(self, figure: Figure) -> None:
        super().__init__(figure)
        assert self._scene.contents
        self._contents, self._tables = self._scene.contents.vertices, Tables(self._scene)
        self._end_labels = [labels_in(self._scene.graph, name) for name in END_LABELS]
        self._paints = paints = route_paints(self._scene)
        self._thinnest = min((self._scene.paints[paint].width for paint in paints), default=1)

    def _background(self) -> dict[str, str]:
        """What is no node or edge. A cluster's own fill would hide it, so that is here too."""
        scene, notes, owners = self._scene, self._scene.notes, self._marks["loops"].owner
        steps = list(xdot.fills(scene, scene.groups.boxes))
        for batch in (
            *map(self._marks.__getitem__, ("arc-samples", "arc-marks", "ports")),
            *notes.marks.values(),
        ):
            steps += xdot.marks(scene, batch)
        # The first two marks of a vertex are its loop and the loop's arrowhead.
        steps += xdot.marks(
            scene, self._marks["loops"], np.flatnonzero(owners[2:] == owners[:-2]) + 2
        )
        for name, texts in notes.texts.items():
            steps += xdot.texts(scene, texts) if name != "title" else ()
        return {"_background": " ".join(steps) + " "} if steps else {}

    def _vertex_defaults(self) -> dict[str, Any]:
        return {"shape": "box", "style": "filled,rounded", "fixedsize": "shape", "margin": 0}

    def _vertex(self, at: int, place: str, paint: Paint) -> dict[str, Any]:
        content, names, label = self._contents[at], self._texts["names"], self._graph.labels[at]
        values: dict[str, Any] = (
            {"label": self._table(at, content)}
            if content.table
            else self._named(at, names.strings[at])
        )
        if content.table or names.strings[at] != label:
            values["tooltip"] = label_of(label)
        left, top, right, bottom = self._bounds[at]
        # Graphviz draws further outlines outside the size that it is given.
        rim = 2 * content.form.rim
        values |= {
            "pos": place,
            "width": f"{max(right - left - rim, 2) / 72:.4f}",
            "height": f"{max(bottom - top - rim, 2) / 72:.4f}",
            "fillcolor": self._paint(
                paint.stroke if content.form.shape == "point" and rim else paint.fill
            ),
            "color": self._paint(paint.fill if paint.stroke == NONE else paint.stroke),
            "fontcolor": self._colors[names.color[at]],
        }
        form = content.form
        if form.shape == "underline":  # Its outline has no pen, as the line is a mark of its own.
            values["color"] = self._tables.rule_color(at)
        shape = _SHAPES.get(form.shape, form.shape)
        style = ["filled", *["rounded"] * (form.shape in _ROUNDED)]
        style += [pattern_of(paint.dashes)] * bool(paint.dashes)
        for key, value, usual in (
            ("shape", "inv" * (form.flipped and shape != "parallelogram") + shape, "box"),
            ("style", ",".join(style), "filled,rounded"),
            ("peripheries", max(form.rings, 1), 1),
            ("penwidth", paint.width, 1),
        ):
            values |= {key: value} if value != usual else {}
        return values

    def _paint(self, color: int) -> str:
        return "transparent" if color == NONE else self._colors[color]

    def _table(self, at: int, content: Content) -> Html:
        color = self._tables.rule_color(at)
        attributes = f'border="0" cellspacing="0" cellpadding="0" color="{color}"'
        return Html(markup(self._tables.of(at, content), attributes, _td))

    def _frame(self, paint: Paint) -> dict[str, Any]:
        style = "rounded" + f",{pattern_of(paint.dashes)}" * bool(paint.dashes)
        pen = self._paint(paint.stroke)
        return {"style": style, "bgcolor": "transparent", "pencolor": pen, "penwidth": paint.width}

    def _lines(self) -> Indices:
        return as_arcs(self._scene.routes, self._graph).of_edge

    def _arc(
        self, source: int, target: int, edge: Attributes, line: int
    ) -> tuple[dict[str, str], Point]:
        """Graphviz draws an arrow only where `pos` has its tip. The background has the others."""
        route, stroke = self._scene.routes[line], self._scene.strokes[line]
        ahead = 1 if route.source == source else -1
        points = route.points[::ahead]
        tail, head = (MARKS[mark or "none"] for mark in (stroke.tail, stroke.head)[::ahead])
        # Graphviz's shapes differ a little from ours, so a bare line starts under its vertex.
        start = tail.covered if tail.length else -depth(points[:2], self._bounds[source])
        curve = spline(route_outline(points, self._scene.bend_radius, start, min(head.length, 8)))
        values = {"pos": f"e,{self._place(points[-1])} " * bool(head.length) + self._places(curve)}
        paint = self._paints[line]
        values |= self._pen(paint, edge)
        if extra := round(self._scene.paints[paint].width - self._thinnest, 1):
            values["penwidth"] = f"{1 + extra:g}"
        own = edge_appearance(edge)
        if own.head != "normal":
            values["arrowhead"] = _ARROWS.get(own.head, own.head)
        if own.tail != "none":
            values |= {"dir": "both", "arrowtail": _ARROWS.get(own.tail, own.tail)}
        for end, labels in zip(("tail", "head")[::ahead], self._end_labels, strict=True):
            for texts, at in labels.pop(line, ()):
                values |= self._end_label(texts, at, end)
        return values, points[-2]


def _td(cell: StyledCell, table: str) -> str:
    attributes = f'width="{int(cell.width)}" height="{int(cell.height)}"'
    for name, span in (("colspan", cell.colspan), ("rowspan", cell.rowspan)):
        attributes += f' {name}="{span}"' * (span > 1)
    attributes += f' bgcolor="{cell.fill}"' * bool(cell.fill)
    attributes += f' border="1" sides="{cell.rules}"' * bool(cell.rules)
    if any(line.align != "center" for line in cell.lines):
        attributes += ' align="text"'
    return f"<td {attributes}>{table or ''.join(map(_line, cell.lines))}</td>"


def _line(line: StyledLine) -> str:
    text = line.tagged(_escaped) or " "
    text = {"left": f" {text}", "right": f"{text} "}.get(line.align, text)
    font = f'color="{line.color}" point-size="{line.size * SHRINK:.0f}"'
    return f'<font {font}>{text}</font><br align="{line.align}"/>'


def _escaped(text: str) -> str:
    """Graphviz replaces \\N and its like here too, and some versions stumble over a bracket."""
    return escape(text.replace("\\", "\\\\"), quote=False).replace("]", "&#93;")
