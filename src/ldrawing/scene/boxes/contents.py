"""What each vertex shows, and the size of its shape."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ldrawing.model import hints
from ldrawing.model.appearance import (
    USUAL_FONT_SIZE,
    BoxAppearance,
    Cell,
    Line,
    bare_name,
    box_appearance,
    graph_appearance,
)
from ldrawing.model.graph import NO_GROUP, Graph
from ldrawing.model.look import Look
from ldrawing.model.page import TEXT_SIZE
from ldrawing.model.pixels import BOX_HEIGHT
from ldrawing.scene.boxes import fields, outlines, roomy, tables
from ldrawing.scene.boxes.forms import forms_of, tallies
from ldrawing.scene.boxes.outlines import Form
from ldrawing.scene.boxes.tables import Sides
from ldrawing.scene.text import wording
from ldrawing.scene.text.emphasis import Run, Styled, scaled_sizes, set_lines
from ldrawing.scene.text.typeset import PADDING, Blocks, Face, advance_of, typeset

NAME_FACE, WIDEST_NAME = Face(TEXT_SIZE), 320
BADGE_WIDTH = 12
"""For the mark of a vertex's class or of its change, left of its text."""
TALLY_WIDTH = 3

_DETAIL_SIZE = TEXT_SIZE - 1
_WIDEST_UNWRAPPED, _WIDEST_LINE = 440, 520
_WIDEST_IN_ROUND_SHAPE = 150
_MAX_LINES, _MAX_CELLS = 400, 2000
"""A larger table is shown as its label, which is cut short."""
_MAX_EQUAL_CIRCLE = 64
"""Circles up to this diameter are made alike, as the states of an automaton should be."""


class _Shown(NamedTuple):
    """A text or else a cell."""

    text: str
    cell: Cell | None = None
    has_title: bool = False
    meets_heading: bool = False
    has_gutter: bool = False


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
        _shown(*parts, names_only=look.names_only)
        for parts in zip(graph.labels, texts, appearances, strict=True)
    ]
    forms = forms_of(appearances, [bool(of.text or of.cell) for of in shown], roomy=levels)
    for at, ports in ({} if levels else fields.named_ports(graph)).items():
        if forms[at].shape in outlines.RADII:
            shown[at] = _clear_of_fields(shown[at], ports)
    shown, lines = _stressed(shown, appearances) if levels else (shown, list(map(_lines, shown)))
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


def _shown(label: str, short: str, appearance: BoxAppearance, *, names_only: bool) -> _Shown:
    """`short` lacks a shared path."""
    cell, caption = appearance.content, appearance.caption
    dropped = wording.dropped_start(label, short)
    if appearance.shape in ("point", "bar") and (
        appearance.hide_label or not appearance.peripheries
    ):
        return _Shown(caption or "")
    if names_only:
        return _Shown(bare_name(label, appearance).removeprefix(dropped))
    if cell and ((dropped and not cell.rows and "\n" not in label) or _is_huge(cell)):
        cell = None
    if cell is None and not caption:
        return _Shown(short)
    cell = _without_start(cell, dropped) if cell else _cell_of(short)
    if caption:
        below = _cell_of(caption)._replace(rule=True)
        rows = cell.rows if all(len(row) == 1 for row in cell.rows) else ()
        cell = Cell(rows=(*(rows or ((cell,),)), (below,)))
    return _Shown("", *_with_title(cell, may_embolden=appearance.content is not None))


def _clear_of_fields(shown: _Shown, ports: set[str]) -> _Shown:
    table, has_title = shown.cell, shown.has_title
    if table is None or not table.rows:
        return shown
    heading = fields.heading_of(table, has_title=has_title)
    if ports <= {table.port, heading and heading.port}:
        return shown
    has_gutter = fields.ends_in_fields(table)
    table = table if heading else fields.with_band(table)
    table = fields.with_gutter(table) if has_gutter else table
    return _Shown("", table, has_title and not has_gutter, True, has_gutter)


def _cell_of(text: str) -> Cell:
    return Cell(tuple(map(Line, text.split("\n"))))


def _is_huge(cell: Cell) -> bool:
    def cells(outer: Cell) -> int:
        return outer.colspan + sum(cells(inner) for row in outer.rows for inner in row)

    return cells(cell) > _MAX_CELLS or len(list(cell.all_lines())) > _MAX_LINES


def _with_first(cell: Cell, first: Cell) -> Cell:
    return cell._replace(rows=((first, *cell.rows[0][1:]), *cell.rows[1:]))


def _without_start(cell: Cell, start: str) -> Cell:
    if cell.rows:
        return _with_first(cell, _without_start(cell.rows[0][0], start))
    if not cell.lines or not (rest := cell.lines[0].text.removeprefix(start)):
        return cell
    first = cell.lines[0]
    cut = len(first.text) - len(rest)
    spans = tuple((kind, max(at - cut, 0), max(end - cut, 0)) for kind, at, end in first.spans)
    return cell._replace(lines=(first._replace(text=rest, spans=spans), *cell.lines[1:]))


def _with_title(cell: Cell, *, may_embolden: bool) -> tuple[Cell, bool]:
    """A short, centred cell above all others is a title; above left-aligned members it is bold."""
    if len(cell.rows) < 2 or len(cell.rows[0]) > 1:
        return cell, False
    first = cell.rows[0][0]
    if not 0 < len(first.lines) <= 3 or any(line.align != "center" for line in first.lines):
        return cell, False
    others = list(cell.all_lines())[len(first.lines) :]
    is_class = first.border and all(line.align == "left" for line in others)
    if may_embolden and is_class and not any(line.bold for line in first.lines):
        first = first._replace(lines=tuple(line._replace(bold=True) for line in first.lines))
    has_title = is_class or not may_embolden or any(line.bold for line in first.lines)
    return _with_first(cell, first._replace(rule=False)), has_title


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


def _lines(shown: _Shown) -> list[Styled]:
    """What stands below a title is set a little smaller."""
    lines = list(shown.cell.all_lines()) if shown.cell else []
    large = len(shown.cell.rows[0][0].lines) if shown.cell and shown.has_title else len(lines)
    return [
        (line.text, Face(TEXT_SIZE if at < large else _DETAIL_SIZE, line.bold), ())
        for at, line in enumerate(lines)
    ]


def _stressed(
    shown: list[_Shown], appearances: list[BoxAppearance]
) -> tuple[list[_Shown], list[list[Styled]]]:
    """Names all have one face, so a text in another becomes a cell."""
    own = [appearance.font_size or USUAL_FONT_SIZE for appearance in appearances]
    cells = [of.cell or _cell_of(of.text) for of in shown]
    pixels = scaled_sizes(
        (
            line.font_size or size
            for cell, size in zip(cells, own, strict=True)
            for line in cell.all_lines()
            if line.text
        ),
        TEXT_SIZE,
    )
    changed, lines = list(shown), []
    for at, (cell, appearance) in enumerate(zip(cells, appearances, strict=True)):
        face = Face(pixels.get(own[at], TEXT_SIZE), appearance.bold, appearance.italic)
        if shown[at].text and face != NAME_FACE and not _is_huge(cell):
            changed[at] = _Shown("", cell)
        styled: list[Styled] = []
        for line in cell.all_lines() if changed[at].cell else ():
            size = pixels.get(line.font_size or own[at], TEXT_SIZE)
            styled.append((line.text, Face(size, face.bold or line.bold, face.italic), line.spans))
        lines.append(styled)
    return changed, lines


def _table(cell: Cell, runs: Sequence[Run], spacing: tables.Spacing) -> tables.Table:
    sizes = ((run.width, run.height) for run in runs)
    return tables.measured(cell, lambda _: next(sizes), spacing)
