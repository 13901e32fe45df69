"""Sets what each vertex shows, and gives the size of its shape."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ldrawing.model import hints
from ldrawing.model.appearance import (
    BoxAppearance,
    Cell,
    box_appearance,
    graph_appearance,
)
from ldrawing.model.graph import NO_GROUP, Graph
from ldrawing.model.look import Look
from ldrawing.model.pixels import BOX_HEIGHT
from ldrawing.scene.boxes import fields, outlines, roomy, tables
from ldrawing.scene.boxes.forms import forms_of, tallies
from ldrawing.scene.boxes.outlines import Form
from ldrawing.scene.boxes.shown import NAME_FACE, clear_of_fields, shown_of, stressed, unstressed
from ldrawing.scene.boxes.tables import Sides
from ldrawing.scene.text import wording
from ldrawing.scene.text.emphasis import Run, set_lines
from ldrawing.scene.text.typeset import PADDING, Blocks, advance_of, typeset

WIDEST_NAME = 320
BADGE_WIDTH = 12
"""For the mark of a vertex's class or of its change, left of its text."""
TALLY_WIDTH = 3

_WIDEST_UNWRAPPED, _WIDEST_LINE = 440, 520
_WIDEST_IN_ROUND_SHAPE = 150
_MAX_EQUAL_CIRCLE = 64
"""Circles up to this diameter are made alike, as the states of an automaton should be."""


class Content(NamedTuple):
    appearance: BoxAppearance
    form: Form
    table: tables.Table | None
    """None for a vertex that shows just its entry in `Contents.names`."""
    runs: Sequence[Run]
    has_title: bool
    """Whether the first cell of its table is a heading."""
    tally: int
    """The strokes that tell it from another shape of the file which has the same form."""
    indent: int
    size: tuple[int, int]
    spacing: tables.Spacing
    is_hidden: bool
    """Whether it is no more than the end of edges that stop at a group's frame."""
    meets_heading: bool
    has_gutter: bool
    """Whether its row runs along its top, and its column down its left, clear of its fields."""

    @property
    def has_outline(self) -> bool:
        """A plain shape has one only around a table, and if it is roomy only if the file has."""
        if self.form.shape != "plain":
            return True
        if self.table is None or not self.table.cell.rows:
            return False
        return not self.form.roomy or self.table.cell.border or tables.is_grid(self.table)

    @property
    def fills_box(self) -> bool:
        """Whether its table reaches its outline. Mere lines keep together in a roomy shape."""
        if self.table is None or self.form.shape not in outlines.RADII:
            return False
        return bool(self.table.cell.rows) or not self.form.roomy


class Contents(NamedTuple):
    names: Blocks
    vertices: list[Content]


def measure_contents(
    graph: Graph, look: Look, prefix: str, levels: bool = False, lean: bool = False
) -> Contents:
    """With `levels`, shapes are roomy, and texts keep their emphasis. `lean` halves that room."""
    spacing = (tables.LEAN if lean else tables.ROOMY) if levels else tables.TIGHT
    appearances = list(map(box_appearance, graph.vertex_attributes))
    texts = wording.without_prefix(graph.labels, prefix)
    if not look.full_names:
        texts = wording.names_within_groups(graph, texts)
    hidden = _hidden(graph, appearances) if levels else [False] * len(graph)
    for at, appearance in enumerate(appearances):
        if hidden[at]:
            appearances[at] = BoxAppearance("point", peripheries=0)
        elif appearance.content and not levels:
            appearances[at] = appearance._replace(content=appearance.content.unless_only_stressed())
    shown = [
        shown_of(*parts, names_only=look.names_only)
        for parts in zip(graph.labels, texts, appearances, strict=True)
    ]
    forms = forms_of(appearances, [bool(of.text or of.cell) for of in shown], roomy=levels)
    for at, ports in ({} if levels else fields.named_ports(graph)).items():
        if forms[at].shape in outlines.RADII:
            shown[at] = clear_of_fields(shown[at], ports)
    shown, lines = stressed(shown, appearances) if levels else (shown, list(map(unstressed, shown)))
    names = _set_names([of.text for of in shown], forms)
    runs = set_lines([line for own in lines for line in own], _WIDEST_LINE)
    sizes = zip(names.widths.tolist(), names.heights.tolist(), strict=True)
    runs_sideways = graph_appearance(graph.attributes).rankdir in ("LR", "RL")
    vertices = []
    for at, (tally, size) in enumerate(zip(tallies(appearances, forms), sizes, strict=True)):
        (_, cell, has_title, *clearances), own = shown[at], [runs[line] for line in lines[at]]
        table = cell and _table(cell, own, spacing)
        has_badge = look.color_by is not None or wording.change_of(graph.vertex_attributes[at])
        indent = BADGE_WIDTH * bool(has_badge) + TALLY_WIDTH * tally if table or size[0] else 0
        content = Content(
            appearances[at],
            forms[at],
            table,
            own,
            has_title,
            tally,
            indent,
            (0, 0),
            spacing,
            hidden[at],
            *clearances,
        )
        outer = _roomy(content, names.strings[at], size[0]) if levels else _tight(content, *size)
        if levels and runs_sideways and forms[at].shape == "bar":
            outer = outer[1], outer[0]
        vertices.append(content._replace(size=outer))
    return Contents(names, _with_equal_circles(vertices) if levels else vertices)


def text_sides(content: Content, width: float, height: float, name: tables.Size) -> Sides:
    """Of the table, or else of a name of this size, from the centre of a shape of this size."""
    form, inner = content.form, content.table.size if content.table else name
    if content.fills_box:
        inner = width - 2 * form.rim - content.indent, height - 2 * form.rim
    left, top = (content.indent - inner[0]) / 2, form.drop(height) - inner[1] / 2
    return left, top, left + inner[0], top + inner[1]


def cell_sides(content: Content, width: float, height: float, cell: str | None) -> Sides | None:
    """Of the compartment with this port, from the centre of a shape of this size, if it shows."""
    if content.table is None or cell is None:
        return None
    placed = tables.placed(content.table, text_sides(content, width, height, (0, 0)))
    return next((sides for found, sides in placed if found.port == cell), None)


def _hidden(graph: Graph, appearances: list[BoxAppearance]) -> list[bool]:
    """Tools anchor the edges of a cluster at an invisible vertex within it."""
    tails, heads = hints.end_groups(graph)
    reached = np.zeros(len(graph), dtype=np.bool_)
    reached[graph.sources[tails == NO_GROUP]] = reached[graph.targets[heads == NO_GROUP]] = True
    unseen = np.array([of.shape == "point" and not of.peripheries for of in appearances], np.bool_)
    unseen &= ~reached & (graph.membership != NO_GROUP)
    return list(map(bool, hints.group_vertices(graph) | unseen))


def _tight(content: Content, width: float, height: float) -> tuple[int, int]:
    """The size of the shape, given that of its name."""
    width, height = width and width + 2 * content.spacing.beside, height + 5
    if table := content.table:
        width, height = table.size[0], table.size[1] + (0 if table.cell.rows else 4)
        if table.cell.rows and content.form.shape not in outlines.RADII:
            width, height = width + 8, height + 8
    return outlines.size_around(content.form, width + content.indent, max(height, BOX_HEIGHT))


def _roomy(content: Content, name: str, name_width: float) -> tuple[int, int]:
    form, table, margin = content.form, content.table, content.spacing.margin
    if table and content.fills_box:
        width, height = table.size
        return roomy.with_rings(form, width + content.indent, max(height, 14 + 1.3 * margin))
    if table and table.cell.rows:
        lines = [table.size]
    elif table and content.runs:
        lines = [(run.width - 2 * PADDING, run.height) for run in content.runs]
    elif "\n" in name:
        lines = [(advance_of(line, NAME_FACE), NAME_FACE.leading) for line in name.split("\n")]
    elif name_width:
        lines = [(name_width - 2 * PADDING, NAME_FACE.leading)]
    else:
        return roomy.bare_size(form, content.appearance.min_size)
    if content.indent or (table and any(line.align != "center" for line in table.cell.lines)):
        widest = max(width for width, _ in lines)
        lines = [(widest + content.indent, height) for _, height in lines]
    is_caption = content.appearance.min_size or content.appearance.shape == "point"
    return roomy.size_around(form, lines, tables.LEAN.margin // 2 if is_caption else margin)


def _with_equal_circles(vertices: list[Content]) -> list[Content]:
    diameters = {
        at: diameter
        for at, of in enumerate(vertices)
        if of.form.shape in outlines.CIRCLES
        and not of.appearance.min_size
        and 24 < (diameter := int(of.size[0] - 2 * of.form.rim) // 2 * 2) <= _MAX_EQUAL_CIRCLE
    }
    largest = max(diameters.values(), default=0)
    return [
        of._replace(size=roomy.with_rings(of.form, largest, largest)) if at in diameters else of
        for at, of in enumerate(vertices)
    ]


def _set_names(texts: list[str], forms: list[Form]) -> Blocks:
    """A line is wrapped only if that saves more room than the further line takes. A round shape
    grows so fast with its text that words are wrapped sooner, unless there is room to keep the
    author's own breaks."""
    names = typeset(texts, NAME_FACE, _WIDEST_UNWRAPPED)
    long = [at for at, text in enumerate(texts) if names.strings[at].count("\n") > text.count("\n")]
    tight = [at for at, form in enumerate(forms) if form.shape in outlines.CENTERED]
    tight = [at for at in tight if " " in texts[at] and not (forms[at].roomy and "\n" in texts[at])]
    strings = list(names.strings)
    for chosen, limit in ((long, WIDEST_NAME), (tight, _WIDEST_IN_ROUND_SHAPE)):
        again = typeset([texts[at] for at in chosen], NAME_FACE, limit)
        names.widths[chosen], names.heights[chosen] = again.widths, again.heights
        for at, string in zip(chosen, again.strings, strict=True):
            strings[at] = string
    return names._replace(strings=strings)


def _table(cell: Cell, runs: Sequence[Run], spacing: tables.Spacing) -> tables.Table:
    sizes = ((run.width, run.height) for run in runs)
    return tables.measured(cell, lambda _: next(sizes), spacing)
