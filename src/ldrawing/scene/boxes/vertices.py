"""Paints the vertices: their outlines, compartments and texts."""

from typing import NamedTuple

from ldrawing.model.appearance import Cell
from ldrawing.model.graph import Graph
from ldrawing.model.pixels import Boxes
from ldrawing.scene.boxes import colors, outlines, tables
from ldrawing.scene.boxes.batches import MarkBatch, TextBatch
from ldrawing.scene.boxes.colors import BoxColors
from ldrawing.scene.boxes.contents import (
    BADGE_WIDTH,
    TALLY_WIDTH,
    Content,
    Contents,
    text_sides,
)
from ldrawing.scene.boxes.shown import NAME_FACE
from ldrawing.scene.boxes.tables import Sides
from ldrawing.scene.model import NONE, Marks, Role, Shape, Texts
from ldrawing.scene.style import shapes
from ldrawing.scene.style.styling import CHOSEN, FADED, Styling
from ldrawing.scene.style.table import StyleTable, is_color
from ldrawing.scene.text.emphasis import Run
from ldrawing.scene.text.typeset import Face, clean
from ldrawing.scene.text.wording import change_of

_ALIGNMENTS = {"left": 0, "center": 0.5, "right": 1}
_CHANGE_COLORS = {"added": Role.ADDED, "removed": Role.REMOVED}
_FADING = 0.8


class Body(NamedTuple):
    """A vertex's outline, which lies around (x, y)."""

    x: int
    y: int
    width: float
    height: float
    shape: Shape
    is_centered: bool
    """Whether its column always leaves from the middle."""

    def top_and_bottom(self, x: float) -> tuple[float, float]:
        top, bottom = outlines.crossings(self.shape, 0, x - self.x)
        return self.y + top, self.y + bottom

    def left_and_right(self, y: float) -> tuple[float, float]:
        left, right = outlines.crossings(self.shape, 1, y - self.y)
        return self.x + left, self.x + right


def bodies_of(boxes: Boxes, contents: Contents) -> list[Body]:
    """A shape fills its box, but for those that must keep their proportions."""
    bodies = []
    columns = (part.tolist() for part in boxes[:4])
    for content, left, top, *size in zip(contents.vertices, *columns, strict=True):
        is_fixed = content.form.shape in ("circle", "point", "bar") and not content.form.roomy
        width, height = content.size if is_fixed else size
        shape = outlines.outline(content.form, width, height)
        is_centered = content.form.shape in outlines.CENTERED
        x, y = left + size[0] // 2, top + size[1] // 2
        bodies.append(Body(x, y, width, height, shape, is_centered))
    return bodies


class VertexPainter:
    """With `by_class`, the colours of the legend take the place of the file's."""

    def __init__(
        self,
        graph: Graph,
        contents: Contents,
        styling: Styling,
        styles: StyleTable,
        *,
        by_class: bool,
    ) -> None:
        self._graph, self._contents, self._by_class = graph, contents, by_class
        self._styling, self._styles = styling, styles
        self._dot_shapes, self._dot_paints = styles.shapes, styles.paints
        is_roomy = any(content.form.roomy for content in contents.vertices[:1])
        self._usual = colors.usual_colors(styles, firm=is_roomy)
        self._marks = {
            name: MarkBatch(styles) for name in ("vertices", "compartments", "rules", "badges")
        }
        self._names = TextBatch(NAME_FACE)
        self._lines: dict[Face, TextBatch] = {}

    def paint(self, bodies: list[Body]) -> tuple[dict[str, Marks], dict[str, Texts]]:
        tips = []
        for vertex, (content, body) in enumerate(zip(self._contents.vertices, bodies, strict=True)):
            self._paint(vertex, content, body)
            tips.append(clean(content.appearance.tooltip or self._graph.labels[vertex]))
        marks = {
            name: batch.build(tips * (name == "vertices")) for name, batch in self._marks.items()
        }
        texts = {
            f"cells-{face.size:g}" + "-bold" * face.bold + "-italic" * face.italic: batch.build()
            for face, batch in self._lines.items()
        }
        return marks, {"names": self._names.build(), **texts}

    def _emphasis(self, vertex: int) -> int | None:
        return None if self._styling.emphasis is None else int(self._styling.emphasis[vertex])

    def _change(self, vertex: int) -> int | None:
        return _CHANGE_COLORS.get(change_of(self._graph.vertex_attributes[vertex]) or "")

    def _colors(self, vertex: int, content: Content) -> BoxColors:
        styles, appearance, shape = self._styles, content.appearance, content.form.shape
        is_roomy = content.form.roomy
        table = content.table.cell if content.table and content.table.cell.rows else None
        if table and table.fill and shape in outlines.RADII:
            appearance = appearance._replace(fill=table.fill)
        is_bare = not content.has_outline
        if is_bare:
            appearance = appearance._replace(peripheries=0)
        given = self._graph.vertex_attributes[vertex].get("color")
        if self._by_class:
            color = int(self._styling.class_colors[vertex])
            found = (
                BoxColors(Role.PAPER, Role.MUTED) if color == NONE else colors.tinted(color, styles)
            )
        elif authors := colors.authors_colors(appearance, styles, firm=is_roomy):
            found = authors
        elif is_color(given) and appearance.outline is None:
            found = colors.tinted(styles.color(given), styles)
        else:
            found = self._usual
        if shape in ("point", "bar") and not self._by_class:
            solid = found.outline if appearance.fill or appearance.outline else Role.JUNCTION
            found = BoxColors(solid if appearance.peripheries else Role.LINE, solid)
        is_only_text = is_roomy and (is_bare or shape == "underline")
        if is_only_text and not (self._by_class or appearance.fill):
            found = found._replace(fill=NONE)
        found = colors.with_pen(found, appearance)
        if (change := self._change(vertex)) is not None:
            dashes = (5, 3) if change == Role.REMOVED else ()
            found = colors.tinted(change, styles, 0.14)._replace(width=1.8, dashes=dashes)
        if self._emphasis(vertex) == CHOSEN:
            fill = styles.blend(Role.PAPER, Role.OUTGOING, 0.16)
            is_usual = found.fill in (self._usual.fill, NONE)
            return BoxColors(
                fill if is_usual else found.fill, change or Role.OUTGOING, 2.6, found.dashes
            )
        return found._replace(
            fill=self._faded(vertex, found.fill), outline=self._faded(vertex, found.outline, 0.55)
        )

    def _faded(self, vertex: int, color: int, share: float = _FADING) -> int:
        is_faded = color != NONE and self._emphasis(vertex) == FADED
        return self._styles.blend(color, Role.PAPER, share) if is_faded else color

    def _text_color(self, vertex: int, given: str | None, background: int) -> int:
        background = Role.PAPER if background == NONE else background
        if self._emphasis(vertex) == FADED:
            return self._styles.legible_on(Role.MUTED, background)
        is_recolored = self._by_class or self._change(vertex) is not None
        return colors.text_color(None if is_recolored else given, background, self._styles)

    def _paint(self, vertex: int, content: Content, body: Body) -> None:
        styles, found, form = self._styles, self._colors(vertex, content), content.form
        is_ringed_dot = form.shape == "point" and form.rings > 1
        outer = found._replace(fill=Role.PAPER) if is_ringed_dot else found
        if content.is_hidden:
            outer = found = BoxColors(NONE, NONE)
        elif form.shape == "underline":
            outer = found._replace(outline=NONE)
        self._marks["vertices"].add(body.x, body.y, body.shape, outer.paint(styles), vertex)
        if found.outline != NONE:
            pen = (found.width, found.dashes) if form.roomy else ()
            inner = styles.paint(found.fill if is_ringed_dot else NONE, found.outline, *pen)
            for line in outlines.inner_lines(form, body.width, body.height):
                self._marks["rules"].add(body.x, body.y, line, inner, vertex)

        names, table = self._contents.names, content.table
        size = names.widths[vertex], names.heights[vertex]
        left, top, *_ = sides = text_sides(content, body.width, body.height, size)
        spare = 2 if content.fills_box else content.spacing.beside * (form.roomy and bool(table))
        self._add_badges(vertex, content, body, left - content.indent + spare, found)
        if table is None:
            color = self._text_color(vertex, content.appearance.text_color, found.fill)
            box = body.x + left, body.y + top + form.roomy / 2, *size
            self._names.add(names.strings[vertex], box, 0.5, color, vertex)
        else:
            self._add_table(vertex, content, body, sides, found)

    def _add_badges(
        self, vertex: int, content: Content, body: Body, left: float, found: BoxColors
    ) -> None:
        """The dot that the legend shows, and the tally of a shape."""
        if not content.indent:
            return
        styles, drop = self._styles, content.form.drop(body.height)
        pen = styles.paint(NONE, self._usual.outline if found.outline == NONE else found.outline)
        widening = body.width - content.size[0] if content.table is None else 0
        for stroke in range(content.tally):
            x = round(left - widening / 2 + TALLY_WIDTH * stroke + 1)
            top, bottom = outlines.crossings(body.shape, 0, x)
            self._marks["rules"].add(body.x, body.y, shapes.line(x, top, x, bottom), pen, vertex)
        if content.indent > TALLY_WIDTH * content.tally:
            dot = self._dot_paints[self._styling.vertex_paints[vertex]]
            shape = shapes.scaled(self._dot_shapes[self._styling.vertex_shapes[vertex]], 0.8, 0.8)
            middle = left + content.indent - BADGE_WIDTH / 2
            paint = styles.paint(dot.fill, dot.stroke)
            self._marks["badges"].add(
                body.x, body.y, shapes.shifted(shape, middle, drop), paint, vertex
            )

    def _add_table(
        self, vertex: int, content: Content, body: Body, sides: Sides, found: BoxColors
    ) -> None:
        assert content.table is not None
        styles, runs = self._styles, iter(content.runs)
        fills_box, beside = content.fills_box, content.spacing.beside
        keeps_fills = not self._by_class and self._change(vertex) is None
        pen = self._faded(vertex, self._usual.outline) if found.outline == NONE else found.outline
        rules: set[Sides] = set()
        outlined = sides if fills_box and (content.has_outline or not content.form.roomy) else None
        has_name, is_first = False, True
        for cell, (left, top, right, bottom) in tables.placed(content.table, sides):
            rules.update(_rules(cell, (left, top, right, bottom), outlined))
            if cell.rows:
                continue
            fill = found.fill
            if cell.fill and keeps_fills:
                fill = self._faded(vertex, styles.surface(cell.fill))
            if is_first and content.has_title and fills_box and fill == found.fill != NONE:
                fill = styles.blend(fill, pen, 0.14)
            if fill != found.fill:
                patch = _patch((left, top, right, bottom), sides, content.form, found.width)
                self._marks["compartments"].add(body.x, body.y, patch, styles.paint(fill), vertex)
            own = [next(runs) for _ in cell.lines]
            y = body.y + (top + bottom - sum(run.height for run in own) + content.form.roomy) // 2
            for line, run in zip(cell.lines, own, strict=True):
                align = _ALIGNMENTS[line.align]
                x = body.x + left + beside + align * (right - left - 2 * beside - run.width)
                color = self._text_color(vertex, line.color or content.appearance.text_color, fill)
                may_name = not has_name and (run is content.runs[0] or not content.form.roomy)
                has_name |= self._add_run(vertex, run, (x, y), align, color, may_name=may_name)
                y += run.height
            is_first = False
        if not has_name:
            self._names.add("", (body.x, body.y, 0, 0), 0.5, Role.TEXT, vertex)
        if content.indent and fills_box and content.table.cell.rows:
            rules.add((sides[0], sides[1], sides[0], sides[3]))
        paint = styles.paint(NONE, pen, 0.8)
        for rule in sorted(rules):
            self._marks["rules"].add(body.x, body.y, shapes.line(*rule), paint, vertex)

    def _add_run(
        self,
        vertex: int,
        run: Run,
        corner: tuple[float, float],
        align: float,
        color: int,
        *,
        may_name: bool,
    ) -> bool:
        """Returns whether it became the vertex's entry among the names."""
        (x, y), pieces = corner, [piece for piece in run.pieces if piece.text.strip()]
        is_name = may_name and [piece.face for piece in pieces] == [NAME_FACE]
        for text, face, left, width in pieces:
            batch = self._names if is_name else self._lines.setdefault(face, TextBatch(face))
            box = x + left, y, width, run.height
            batch.add(text, box, align * (len(pieces) == 1), color, vertex)
        for left, right, down in run.rules:
            line = shapes.line(0, 0, round(right - left), 0)
            self._marks["rules"].add(
                x + left, y + down, line, self._styles.paint(NONE, color), vertex
            )
        return is_name


def _rules(cell: Cell, sides: Sides, outer: Sides | None) -> list[Sides]:
    """The lines around a cell, but for those on the `outer` sides, which the outline draws."""
    left, top, right, bottom = sides
    lines = (left, top, left, bottom), (left, top, right, top), (right, top, right, bottom)
    return [
        line
        for side, line in enumerate((*lines, (left, bottom, right, bottom)))
        if (cell.border or (cell.rule and side == 1)) and not (outer and sides[side] == outer[side])
    ]


def _patch(sides: Sides, outer: Sides, form: outlines.Form, pen_width: float) -> Shape:
    """A cell's fill, which keeps inside the outline and follows its round corners."""
    touches = [own == other for own, other in zip(sides, outer, strict=True)]
    left, top, right, bottom = (
        side + inward * pen_width / 2 * touching
        for side, inward, touching in zip(sides, (1, 1, -1, -1), touches, strict=True)
    )
    radius = max(min(outlines.RADII.get(form.shape, 0) - pen_width / 2, (bottom - top) / 2), 0)
    corners = ((2, 1), (2, 3), (0, 3), (0, 1))
    radii = tuple(radius * (touches[one] and touches[other]) for one, other in corners)
    return outlines.rectangle(left, top, right, bottom, radii)
