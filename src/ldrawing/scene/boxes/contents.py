"""What each vertex shows, and the size of its shape."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ldrawing.model.appearance import BoxAppearance, Cell, Line, bare_name, box_appearance
from ldrawing.model.graph import Graph
from ldrawing.model.look import Look
from ldrawing.model.page import TEXT_SIZE
from ldrawing.model.pixels import BOX_HEIGHT
from ldrawing.scene.boxes import outlines, tables
from ldrawing.scene.boxes.outlines import Form
from ldrawing.scene.text import wording
from ldrawing.scene.text.typeset import Blocks, Face, typeset

NAME_FACE, WIDEST_NAME = Face(TEXT_SIZE), 320
BADGE_WIDTH = 12
"""For the mark of a vertex's class or of its change, left of its text."""
TALLY_WIDTH = 3

_DETAIL_SIZE = TEXT_SIZE - 1
_WIDEST_UNWRAPPED, _WIDEST_LINE = 440, 520
_WIDEST_IN_ROUND_SHAPE = 150
_MAX_LINES, _MAX_CELLS = 400, 2000
"""A larger table is shown as its label, which is cut short."""
_FLIPPED = (
    *("invhouse", "invtrapezium", "inv-trapezoid", "trapezoid2", "manualoperation"),
    *("invtriangle", "flip-tri", "triangle2", "lean-l", "parallelogram2"),
)
"""What the files call the shapes that stand on their head."""


class Run(NamedTuple):
    """One line of a table, as it is set."""

    text: str
    face: Face
    width: float
    height: float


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


class Contents(NamedTuple):
    names: Blocks
    vertices: list[Content]


def measure_contents(graph: Graph, look: Look, prefix: str) -> Contents:
    appearances = list(map(box_appearance, graph.vertex_attributes))
    texts = wording.without_prefix(graph.labels, prefix)
    if not look.full_names:
        texts = wording.names_within_groups(graph, texts)
    shown = [
        _shown(*parts, names_only=look.names_only)
        for parts in zip(graph.labels, texts, appearances, strict=True)
    ]
    forms = [
        _form(appearance, has_text=bool(text or cell))
        for appearance, (text, cell, _) in zip(appearances, shown, strict=True)
    ]
    names = _set_names([text for text, _, _ in shown], forms)
    runs = _set_lines([(cell, titled) for _, cell, titled in shown])
    sizes = zip(names.widths.tolist(), names.heights.tolist(), strict=True)
    vertices = []
    for at, (tally, (width, height)) in enumerate(
        zip(_tallies(appearances, forms), sizes, strict=True)
    ):
        (_, cell, has_title), form, table = shown[at], forms[at], None
        width, height = width and width + 2 * tables.PADDING, height + 5
        if cell is not None:
            table = _table(cell, runs[at])
            width, height = table.size[0], table.size[1] + (0 if cell.rows else 4)
            if cell.rows and form.shape not in outlines.RADII:
                width, height = width + 8, height + 8
        has_badge = look.color_by is not None or wording.change_of(graph.vertex_attributes[at])
        indent = BADGE_WIDTH * bool(has_badge) + TALLY_WIDTH * tally if width else 0
        size = outlines.size_around(form, width + indent, max(height, BOX_HEIGHT))
        vertices.append(
            Content(appearances[at], form, table, runs[at], has_title, tally, indent, size)
        )
    return Contents(names, vertices)


def _shown(
    label: str, short: str, appearance: BoxAppearance, *, names_only: bool
) -> tuple[str, Cell | None, bool]:
    """A text or else a cell, and whether the cell has a title. `short` lacks a shared path."""
    cell, caption = appearance.content, appearance.caption
    dropped = wording.dropped_start(label, short)
    if appearance.shape in ("point", "bar") and (
        appearance.hide_label or not appearance.peripheries
    ):
        return caption or "", None, False
    if names_only:
        return bare_name(label, appearance).removeprefix(dropped), None, False
    if cell and ((dropped and not cell.rows and "\n" not in label) or _is_huge(cell)):
        cell = None
    if cell is None and not caption:
        return short, None, False
    cell = _without_start(cell, dropped) if cell else Cell(tuple(map(Line, short.split("\n"))))
    if caption:
        below = Cell(tuple(Line(line) for line in caption.split("\n")), rule=True)
        rows = cell.rows if all(len(row) == 1 for row in cell.rows) else ()
        cell = Cell(rows=(*(rows or ((cell,),)), (below,)))
    return "", *_with_title(cell, may_embolden=appearance.content is not None)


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
    return cell._replace(lines=(cell.lines[0]._replace(text=rest), *cell.lines[1:]))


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


def _form(appearance: BoxAppearance, *, has_text: bool) -> Form:
    shape = appearance.shape or "usual"
    if has_text and shape in ("point", "bar"):
        shape = "stadium" if shape == "point" else "box"
    may_flip = shape in ("house", "trapezoid", "parallelogram")
    return Form(shape, appearance.peripheries, may_flip and appearance.shape_name in _FLIPPED)


def _tallies(appearances: list[BoxAppearance], forms: list[Form]) -> Iterator[int]:
    names: defaultdict[Form, set[str]] = defaultdict(set)
    for appearance, form in zip(appearances, forms, strict=True):
        names[form].add(appearance.shape_name or "")
    ranks = {
        (form, name): rank for form, of in names.items() for rank, name in enumerate(sorted(of))
    }
    pairs = zip(appearances, forms, strict=True)
    return (min(ranks[form, appearance.shape_name or ""], 30) for appearance, form in pairs)


def _set_names(texts: list[str], forms: list[Form]) -> Blocks:
    """A line is wrapped only if that saves more room than the further line takes. A round shape
    grows so fast with its text that words are wrapped sooner."""
    names = typeset(texts, NAME_FACE, _WIDEST_UNWRAPPED)
    long = [at for at, text in enumerate(texts) if names.strings[at].count("\n") > text.count("\n")]
    tight = [at for at, form in enumerate(forms) if form.shape in outlines.CENTERED]
    tight = [at for at in tight if " " in texts[at]]
    strings = list(names.strings)
    for chosen, limit in ((long, WIDEST_NAME), (tight, _WIDEST_IN_ROUND_SHAPE)):
        again = typeset([texts[at] for at in chosen], NAME_FACE, limit)
        names.widths[chosen], names.heights[chosen] = again.widths, again.heights
        for at, string in zip(chosen, again.strings, strict=True):
            strings[at] = string
    return names._replace(strings=strings)


def _set_lines(cells: list[tuple[Cell | None, bool]]) -> list[list[Run]]:
    """By vertex. What stands below a title is set a little smaller."""
    wanted: list[list[tuple[str, Face]]] = []
    for cell, has_title in cells:
        lines = list(cell.all_lines()) if cell else []
        large = len(cell.rows[0][0].lines) if cell and has_title else len(lines)
        wanted.append(
            [
                (line.text, Face(TEXT_SIZE if at < large else _DETAIL_SIZE, line.bold))
                for at, line in enumerate(lines)
            ]
        )
    distinct = dict.fromkeys(line for lines in wanted for line in lines)
    runs = {}
    for face in {face for _, face in distinct}:
        texts = [text for text, own in distinct if own == face]
        blocks = typeset(texts, face, _WIDEST_LINE)
        set_lines = zip(
            blocks.strings, blocks.widths.tolist(), blocks.heights.tolist(), strict=True
        )
        for text, (string, width, height) in zip(texts, set_lines, strict=True):
            runs[text, face] = Run(string, face, width, height or face.leading // 2)
    return [[runs[line] for line in lines] for lines in wanted]


def _table(cell: Cell, runs: Sequence[Run]) -> tables.Table:
    sizes = ((run.width, run.height) for run in runs)
    return tables.measured(cell, lambda _: next(sizes))
