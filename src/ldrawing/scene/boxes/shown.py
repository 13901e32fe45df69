"""Which text or table each vertex shows, and in which faces."""

from typing import NamedTuple

from ldrawing.model.appearance import (
    USUAL_FONT_SIZE,
    BoxAppearance,
    Cell,
    Line,
    bare_name,
)
from ldrawing.model.page import TEXT_SIZE
from ldrawing.scene.boxes import fields
from ldrawing.scene.text import wording
from ldrawing.scene.text.emphasis import Styled, scaled_sizes
from ldrawing.scene.text.typeset import Face

NAME_FACE = Face(TEXT_SIZE)

_DETAIL_SIZE = TEXT_SIZE - 1
_MAX_LINES, _MAX_CELLS = 400, 2000
"""A larger table is shown as its label, which is cut short."""


class Shown(NamedTuple):
    """A text or else a cell."""

    text: str
    cell: Cell | None = None
    has_title: bool = False
    meets_heading: bool = False
    has_gutter: bool = False


def shown_of(label: str, short: str, appearance: BoxAppearance, *, names_only: bool) -> Shown:
    """`short` lacks a shared path."""
    cell, caption = appearance.content, appearance.caption
    dropped = wording.dropped_start(label, short)
    if appearance.shape in ("point", "bar") and (
        appearance.hide_label or not appearance.peripheries
    ):
        return Shown(caption or "")
    if names_only:
        return Shown(bare_name(label, appearance).removeprefix(dropped))
    if cell and ((dropped and not cell.rows and "\n" not in label) or _is_huge(cell)):
        cell = None
    if cell is None and not caption:
        return Shown(short)
    cell = _without_start(cell, dropped) if cell else _cell_of(short)
    if caption:
        below = _cell_of(caption)._replace(rule=True)
        rows = cell.rows if all(len(row) == 1 for row in cell.rows) else ()
        cell = Cell(rows=(*(rows or ((cell,),)), (below,)))
    return Shown("", *_with_title(cell, may_embolden=appearance.content is not None))


def clear_of_fields(shown: Shown, ports: set[str]) -> Shown:
    table, has_title = shown.cell, shown.has_title
    if table is None or not table.rows:
        return shown
    heading = fields.heading_of(table, has_title=has_title)
    if ports <= {table.port, heading and heading.port}:
        return shown
    has_gutter = fields.ends_in_fields(table)
    table = table if heading else fields.with_band(table)
    table = fields.with_gutter(table) if has_gutter else table
    return Shown("", table, has_title and not has_gutter, True, has_gutter)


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


def unstressed(shown: Shown) -> list[Styled]:
    """What stands below a title is set a little smaller."""
    lines = list(shown.cell.all_lines()) if shown.cell else []
    large = len(shown.cell.rows[0][0].lines) if shown.cell and shown.has_title else len(lines)
    return [
        (line.text, Face(TEXT_SIZE if at < large else _DETAIL_SIZE, line.bold), ())
        for at, line in enumerate(lines)
    ]


def stressed(
    shown: list[Shown], appearances: list[BoxAppearance]
) -> tuple[list[Shown], list[list[Styled]]]:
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
            changed[at] = Shown("", cell)
        styled: list[Styled] = []
        for line in cell.all_lines() if changed[at].cell else ():
            size = pixels.get(line.font_size or own[at], TEXT_SIZE)
            styled.append((line.text, Face(size, face.bold or line.bold, face.italic), line.spans))
        lines.append(styled)
    return changed, lines
