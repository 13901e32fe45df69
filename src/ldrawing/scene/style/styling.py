"""Chooses the colour and form of each vertex, arc and loop, and the legend that explains them."""

from colorsys import rgb_to_hsv
from typing import NamedTuple

import numpy as np

from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Arcs, Attributes, Graph
from ldrawing.model.look import Look
from ldrawing.model.routes import as_arcs
from ldrawing.plumbing.errors import warn
from ldrawing.scene.model import NONE, Integers, LegendEntry, Marks, Role, Shape
from ldrawing.scene.style import shapes
from ldrawing.scene.style.table import StyleTable, is_color
from ldrawing.scene.text.wording import CHANGE_SIGNS, change_of
from ldrawing.views.imports import is_import_graph
from ldrawing.views.upward import arcs_to_cut

PLAIN = Role.JUNCTION
SOLID, DASHED, DOTTED, BOLD = range(4)
LINE_STYLES = {None: SOLID, "dashed": DASHED, "dotted": DOTTED, "bold": BOLD}
FADED, NEIGHBOR, CHOSEN = range(3)
_RED, _AMBER, _VIOLET, _TEAL = "#d81b3c", "#e68a00", "#a93fd1", "#009aa6"
_LINE_SAMPLE = shapes.line(-9, 0, 9, 0)
_MAX_FINE_VERTICES = 100
_MIN_HUE_DISTANCE = 0.07
"""As a share of the colour wheel. Nearer hues pass for each other in a thin line."""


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
    yielding: int = NONE
    """The colour of minor arcs, which leave a shared line to the pen of the others."""
    extra: Integers | None = None
    """In tenths of a pixel, how much wider than the usual each is."""

    def taken(self, chosen: Integers) -> "Pens":
        extra = None if self.extra is None else self.extra[chosen]
        return self._replace(color=self.color[chosen], style=self.style[chosen], extra=extra)


class Styling(NamedTuple):
    vertex_shapes: Integers
    vertex_paints: Integers
    name_colors: Integers
    class_colors: Integers
    """By vertex, its colour in the legend of `color_by`, or `NONE`."""
    arcs: Pens
    """By arc; in a compact drawing, by route."""
    loops: Pens
    """By vertex."""
    legend: list[LegendEntry]
    emphasis: Integers | None = None
    """By vertex, under a highlight: `FADED`, `NEIGHBOR` or `CHOSEN`."""
    tints: Integers | None = None
    """Like `arcs`, under a highlight: what is left of a faded arc's colour, or `NONE`."""


def choose_styling(drawing: Drawing, look: Look, styles: StyleTable) -> Styling:
    graph = drawing.graph
    edge_pens = _edge_pens(graph, styles)
    lines = as_arcs(drawing.boxes.routes, graph) if drawing.boxes else graph.arcs
    arcs = _bundled(edge_pens, lines.of_edge >= 0, lines.of_edge, len(lines))
    loops = _bundled(edge_pens, graph.arcs.of_edge < 0, graph.sources, len(graph))
    has_upward = arcs_to_cut(drawing).any()

    # Where a colour carries the message, the usual orange of the vertices would shout it down.
    changes = [change_of(vertex) if vertex else None for vertex in graph.vertex_attributes]
    changed = [
        name for name, of in _CHANGES.items() if name in changes or of.color in edge_pens.color
    ]
    plain = (
        Role.MUTED if changed else Role.JUNCTION if has_upward or look.highlight else Role.VERTEX
    )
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
    if has_upward:
        arcs, entries = _mark_upward(drawing, lines, arcs, look, styles, in_diff=bool(changed))
        legend += entries
    if changed:
        for pens in (arcs, loops):
            pens.color[pens.color == PLAIN] = Role.MUTED
        arcs = arcs._replace(plain=Role.MUTED)
    styling = Styling(forms, paints, name_colors, class_colors, arcs, loops, legend)
    return _highlighted(styling, graph, lines, look, styles, plain) if look.highlight else styling


def _mark_upward(
    drawing: Drawing, lines: Arcs, arcs: Pens, look: Look, styles: StyleTable, *, in_diff: bool
) -> tuple[Pens, list[LegendEntry]]:
    """In a diff, red and dashes mean "removed" already; an added arc stays bold."""
    from ldrawing.reports.upward import describe_upward
    from ldrawing.views.cycles import upward_arcs

    upward, printed = upward_arcs(drawing), look.theme == "print"
    taken = {edge.get("color") for edge in drawing.graph.edge_attributes if edge}
    used = [color for color in taken if is_color(color)] + [_RED] * in_diff
    closing = _unlike(used, [_RED, _AMBER, _VIOLET, _TEAL])
    other = _unlike([*used, closing], [_VIOLET, _TEAL, _AMBER])
    # Beside the file's own red, hue alone is too little. In a diff, bold means "added".
    closing_style = BOLD if _clashes(_RED, used) and not in_diff else SOLID
    pens = (
        (closing, (DOTTED if in_diff else DASHED) if printed else closing_style),
        (other, (SOLID if in_diff else DOTTED) if printed else SOLID),
    )
    legend = []
    for of_arcs, (value, style), text in zip(
        upward, pens, describe_upward(drawing, upward), strict=True
    ):
        marked = by_line(of_arcs, drawing.graph, lines)
        if marked.any():
            color = Role.WARNING if value == _RED else styles.color(value)
            arcs.color[marked] = color
            arcs.style[marked & (arcs.style == SOLID)] = style
            legend.append(_arc_entry(text, color, style, styles))
    if upward.between_groups.any():
        arcs = arcs._replace(yielding=styles.color(other))
    return arcs, legend


def by_line(chosen: np.ndarray, graph: Graph, lines: Arcs) -> np.ndarray:
    """Which of the lines, be they arcs or routes, carry an edge of the chosen arcs."""
    if lines is graph.arcs:
        return chosen
    return np.isin(
        np.arange(len(lines)), lines.of_edge[np.append(chosen, False)[graph.arcs.of_edge]]
    )


def _unlike(used: list[str], choices: list[str]) -> str:
    """The first choice that none of the used colours can be taken for, or else the first."""
    free = (choice for choice in choices if not _clashes(choice, used))
    return next(free, next(choice for choice in choices if choice not in used[-1:]))


def _clashes(color: str, used: list[str]) -> bool:
    (hue, _, _), *others = (rgb_to_hsv(*bytes.fromhex(value[1:])) for value in (color, *used))
    return any(
        saturation > 0.3 and value > 60 and abs((other - hue + 0.5) % 1 - 0.5) < _MIN_HUE_DISTANCE
        for other, saturation, value in others
    )


def _highlighted(
    styling: Styling, graph: Graph, lines: Arcs, look: Look, styles: StyleTable, plain: int
) -> Styling:
    """Fades all but the chosen vertices, their arcs and their neighbours.

    What has a colour with a meaning keeps it while it is lit.
    """
    from ldrawing.views.patterns import matching

    chosen = np.logical_or.reduce([matching(graph, pattern) for pattern in look.highlight])
    if not chosen.any():
        warn("the highlight matches no vertex that is drawn, so nothing is highlighted")
        return styling
    sources, targets, arcs = lines.sources, lines.targets, styling.arcs
    leaving, entering = chosen[sources], chosen[targets] & ~chosen[sources]
    emphasis = np.full(len(graph), FADED)
    emphasis[targets[leaving]] = emphasis[sources[entering]] = NEIGHBOR
    emphasis[chosen] = CHOSEN

    ring = styles.paint(Role.OUTGOING, Role.OUTGOING, 4)
    legend = [LegendEntry(", ".join(look.highlight), styles.shape(shapes.CIRCLE), ring)]
    for lit, color, text in (
        (leaving, Role.OUTGOING, "imports" if is_import_graph(graph) else "outgoing"),
        (entering, Role.INCOMING, "imported by" if is_import_graph(graph) else "incoming"),
    ):
        recolored = lit & (arcs.color == arcs.plain)
        arcs.color[recolored] = color
        if arcs.plain == PLAIN:  # In a diff, bold means "added".
            arcs.style[lit & (arcs.style == SOLID)] = BOLD
        if recolored.any():
            legend.append(_arc_entry(text, color, BOLD if arcs.plain == PLAIN else SOLID, styles))
    faded = ~(leaving | entering)
    tints = np.where(faded, _tints(arcs.color, styling.legend, styles), NONE)
    arcs.color[faded] = Role.LINE
    styling.loops.color[~chosen] = Role.LINE

    paints, names, known = styling.vertex_paints, styling.name_colors, styles.paints
    paints[chosen] = styles.each(
        paints[chosen],
        lambda at: ring if known[at].fill == plain else styles.paint(*known[at][:2], 4),
    )
    paints[emphasis == FADED] = styles.paint(Role.LINE, Role.LINE)
    names[chosen & (names == Role.TEXT)] = Role.OUTGOING
    names[emphasis == FADED] = Role.MUTED
    arcs = arcs._replace(yielding=Role.LINE)
    return styling._replace(
        arcs=arcs, legend=styling.legend + legend, emphasis=emphasis, tints=tints
    )


def _tints(colors: Integers, legend: list[LegendEntry], styles: StyleTable) -> Integers:
    """A pale shade of each colour that the legend explains, and `NONE` for the others."""
    paints = styles.paints
    explained = {paints[of.paint].stroke for of in legend if of.shape == styles.shape(_LINE_SAMPLE)}

    def tint(color: int) -> int:
        shown = strong(color, styles)
        return styles.blend(shown, Role.PAPER, 0.5) if shown in explained else NONE

    return styles.each(colors, tint)


def tint_junctions(junctions: Marks, styling: Styling, styles: StyleTable) -> None:
    """A faded arc of a kind that the legend names can still be told by its junction."""
    if styling.tints is None:
        return
    paints = styles.paints
    tints = styling.tints[junctions.owner]
    for at in np.flatnonzero(tints != NONE).tolist():
        fill, stroke, width, dashes = paints[junctions.paint[at]]
        fill, stroke = (NONE if of == NONE else tints[at] for of in (fill, stroke))
        junctions.paint[at] = styles.paint(fill, stroke, width, dashes)


def line_paint(color: int, style: int, styles: StyleTable) -> int:
    """Lines are paler and thinner than junctions, so that a crossing never looks like one."""
    neutral = color in (PLAIN, Role.MUTED)
    pale = Role.LINE if neutral else styles.paled(color)
    if color == Role.LINE:
        pale = styles.blend(Role.LINE, Role.PAPER, 0.55)
    width, dashes = ((1.2, ()), (1.2, (5, 3)), (1.5, (1.5, 2.5)), (2.2, ()))[style]
    return styles.paint(NONE, pale, width, dashes)


def curve_paint(color: int, style: int, styles: StyleTable, weight: float = 1) -> int:
    width, dashes = ((2.2, ()), (2.2, (5.3, 2)), (2.2, (2.3, 1.1)), (3.2, ()))[style]
    return styles.paint(NONE, strong(color, styles), round(width * weight, 1), dashes)


def junction_weight(vertex_count: int) -> float:
    """Seen whole, a large drawing is read by its junctions, like a matrix."""
    return 1.35 if vertex_count > _MAX_FINE_VERTICES else 1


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
    return LegendEntry(text, styles.shape(_LINE_SAMPLE), curve_paint(color, style, styles))


def _edge_pens(graph: Graph, styles: StyleTable) -> Pens:
    count = len(graph.sources)
    if not any(graph.edge_attributes):
        return Pens(np.full(count, PLAIN), np.full(count, SOLID))
    colors: dict[str, int] = {}

    def pen(edge: Attributes) -> tuple[int, int]:
        if change := change_of(edge):
            return _CHANGES[change][:2]
        color, style = edge.get("color"), edge.get("style")
        line_style = LINE_STYLES.get(style, SOLID) if isinstance(style, str) else SOLID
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
