"""Chooses the colour and form of each vertex, arc and loop, and the legend that explains them."""

from typing import NamedTuple

import numpy as np

from ldrawing.drawing import Drawing
from ldrawing.graph import Attributes, Graph
from ldrawing.look import Look
from ldrawing.scene.model import NONE, Integers, LegendEntry, Role, Shape
from ldrawing.scene.style import shapes
from ldrawing.scene.style.table import StyleTable, is_color
from ldrawing.scene.text.wording import CHANGE_SIGNS, change_of

PLAIN = Role.JUNCTION
SOLID, DASHED, DOTTED, BOLD = range(4)
_STYLES = {"dashed": DASHED, "dotted": DOTTED, "bold": BOLD}
_AMBER = "#e68a00"


class _Change(NamedTuple):
    color: int
    style: int
    shape: Shape


_CHANGES = {
    "added": _Change(Role.ADDED, BOLD, shapes.PLUS),
    "removed": _Change(Role.REMOVED, DASHED, shapes.SALTIRE),
}


class Pens(NamedTuple):
    """The colour and the line style of some arcs or loops."""

    color: Integers
    style: Integers
    plain: int = PLAIN
    """The colour of what arcs of different colours share."""


class Styling(NamedTuple):
    vertex_shapes: Integers
    vertex_paints: Integers
    name_colors: Integers
    class_colors: Integers
    """By vertex, its colour in the legend of `color_by`, or `NONE`."""
    arcs: Pens
    loops: Pens
    """By vertex."""
    legend: list[LegendEntry]


def choose_styling(drawing: Drawing, look: Look, styles: StyleTable) -> Styling:
    graph = drawing.graph
    edge_pens = _edge_pens(graph, styles)
    proper = graph.arcs.of_edge >= 0
    arcs = _bundled(edge_pens, proper, graph.arcs.of_edge, len(graph.arcs))
    loops = _bundled(edge_pens, ~proper, graph.sources, len(graph))
    upward = np.zeros(len(graph.arcs), dtype=bool)
    if drawing.style == "flow":
        upward = drawing.y[graph.arcs.sources] > drawing.y[graph.arcs.targets]
        upward &= arcs.color != Role.REMOVED

    # Where a colour carries the message, the usual orange of the vertices would shout it down.
    changes = [change_of(vertex) if vertex else None for vertex in graph.vertex_attributes]
    changed = [
        name for name, of in _CHANGES.items() if name in changes or of.color in edge_pens.color
    ]
    plain = Role.MUTED if changed else Role.JUNCTION if upward.any() else Role.VERTEX
    forms, paints, legend = _vertices(graph, look, styles, plain)
    class_colors = np.full(len(graph), NONE)
    if legend:
        class_colors = np.array([paint.fill for paint in styles.paints])[paints]
        class_colors[class_colors == Role.PAPER] = NONE
    name_colors = np.full(len(graph), Role.TEXT)

    for name in changed:
        color, style, shape = _CHANGES[name]
        entry = LegendEntry(f"{name} vertex", styles.shape(shape), styles.paint(color, color))
        members = np.array([change == name for change in changes], dtype=bool)
        forms[members], paints[members], name_colors[members] = entry.shape, entry.paint, color
        legend += [entry] * bool(members.any())
        if color in edge_pens.color:
            legend.append(_arc_entry(f"{name} arc ({CHANGE_SIGNS[name]})", color, style, styles))
    if upward.any():
        legend.append(_warn_of(upward, arcs, drawing, look, styles, in_diff=bool(changed)))
    if changed:
        for pens in (arcs, loops):
            pens.color[pens.color == PLAIN] = Role.MUTED
        arcs = arcs._replace(plain=Role.MUTED)
    return Styling(forms, paints, name_colors, class_colors, arcs, loops, legend)


def _warn_of(
    upward: np.ndarray,
    arcs: Pens,
    drawing: Drawing,
    look: Look,
    styles: StyleTable,
    *,
    in_diff: bool,
) -> LegendEntry:
    """In a diff, red and dashes mean "removed" already; an added arc stays bold."""
    color = styles.color(_AMBER) if in_diff else Role.WARNING
    style = SOLID if look.theme != "print" else DOTTED if in_diff else DASHED
    arcs.color[upward] = color
    arcs.style[upward & (arcs.style == SOLID)] = style
    count = int(upward.sum())
    advice = "1 upward arc: cut it" if count == 1 else f"{count:,} upward arcs: cut them"
    reach = ", even between groups" if drawing.grouped else ""
    return _arc_entry(f"{advice} and no cycle is left{reach}", color, style, styles)


def line_paint(color: int, style: int, styles: StyleTable) -> int:
    """Lines are paler and thinner than junctions, so that a crossing never looks like one."""
    neutral = color in (PLAIN, Role.MUTED)
    pale = Role.LINE if neutral else styles.paled(color)
    width, dashes = ((1.2, ()), (1.2, (5, 3)), (1.5, (1.5, 2.5)), (2.2, ()))[style]
    return styles.paint(NONE, pale, width, dashes)


def curve_paint(color: int, style: int, styles: StyleTable, weight: float = 1) -> int:
    width, dashes = ((2.2, ()), (2.2, (5.3, 2)), (2.2, (2.3, 1.1)), (3.2, ()))[style]
    return styles.paint(NONE, strong(color, styles), round(width * weight, 1), dashes)


def strong(color: int, styles: StyleTable) -> int:
    """A pen's colour for junctions, arrowheads and text."""
    return color if color < len(Role) else styles.legible(color, 4.5)


def agreed(values: Integers, owners: Integers, count: int, default: int) -> Integers:
    """For each owner, the value that all its items have, or else the default."""
    least, most = np.full(count, np.iinfo(np.int64).max), np.full(count, NONE)
    np.minimum.at(least, owners, values)
    np.maximum.at(most, owners, values)
    return np.where(least == most, least, default)


def _arc_entry(text: str, color: int, style: int, styles: StyleTable) -> LegendEntry:
    sample = shapes.line(-9, 0, 9, 0)
    return LegendEntry(text, styles.shape(sample), curve_paint(color, style, styles))


def _edge_pens(graph: Graph, styles: StyleTable) -> Pens:
    count = len(graph.sources)
    if not any(graph.edge_attributes):
        return Pens(np.full(count, PLAIN), np.full(count, SOLID))
    colors: dict[str, int] = {}

    def pen(edge: Attributes) -> tuple[int, int]:
        if change := change_of(edge):
            return _CHANGES[change][:2]
        color, style = edge.get("color"), edge.get("style")
        line_style = _STYLES.get(style, SOLID) if isinstance(style, str) else SOLID
        if not isinstance(color, str):
            return PLAIN, line_style
        if color not in colors:
            colors[color] = styles.ink(color) if is_color(color) else PLAIN
        return colors[color], line_style

    return Pens(*np.array([pen(edge) for edge in graph.edge_attributes], dtype=np.int64).T)


def _bundled(edges: Pens, chosen: np.ndarray, owner_of_edge: np.ndarray, count: int) -> Pens:
    owners = owner_of_edge[chosen]
    return Pens(
        agreed(edges.color[chosen], owners, count, PLAIN),
        agreed(edges.style[chosen], owners, count, SOLID),
    )


def _vertices(
    graph: Graph, look: Look, styles: StyleTable, plain: int
) -> tuple[Integers, Integers, list[LegendEntry]]:
    if look.color_by is None:
        given = [vertex.get("color") for vertex in graph.vertex_attributes]
        texts = [color if isinstance(color, str) else "" for color in given]
        paint_of = {
            text: _dot_paint(text, styles) if is_color(text) else styles.paint(plain, plain)
            for text in dict.fromkeys(texts)
        }
        paints = np.array([paint_of[text] for text in texts], dtype=np.int64)
        return np.full(len(graph), styles.shape(shapes.CIRCLE)), paints, []

    from ldrawing.scene.style.coloring import classify

    classes, class_of = classify(graph, look.color_by, vary_shapes=look.theme == "print")
    legend = [
        LegendEntry(text, styles.shape(shape), _dot_paint(color, styles))
        for text, color, shape in classes
    ]
    forms, paints = np.array([entry[1:] for entry in legend], dtype=np.int64).reshape(-1, 2).T
    return forms[class_of], paints[class_of], legend


def _dot_paint(value: str | None, styles: StyleTable) -> int:
    """The rim keeps a dot visible when its colour is close to the paper's."""
    if value is None:
        return styles.paint(Role.PAPER, Role.MUTED)
    color = styles.color(value)
    return styles.paint(color, styles.legible(color))
