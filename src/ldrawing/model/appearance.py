"""How the author of a diagram wanted it to look.

Readers keep that in one attribute, `APPEARANCE`, of a vertex, an edge, a group or the graph. Its
value is a JSON object whose keys are the fields of the classes below, which docs/diagrams.md
lists. The functions here read it, and take the default for any value of another form.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from ldrawing.model.graph import Attributes

APPEARANCE = "ldrawing:appearance"

SHAPES = (
    *("box", "rounded", "stadium", "ellipse", "circle", "diamond", "hexagon", "octagon", "house"),
    *("trapezoid", "parallelogram", "cylinder", "note", "folder", "point", "bar", "plain"),
)
MARKS = (
    *("normal", "none", "open", "hollow triangle", "diamond", "hollow diamond", "dot"),
    *("hollow dot", "box", "hollow box", "inverted", "tee", "cross"),
    *("one", "zero or one", "many", "one or many", "zero or many"),
)
ARROWS = ("normal", "open")
"""The marks that say no more than which way an edge runs."""
POINTERS = (*ARROWS, "hollow triangle")
EMPHASES = ("bold", "italic", "underline", "strike")
COMPASS = ("n", "ne", "e", "se", "s", "sw", "w", "nw")
MAX_TABLE_DEPTH = 16
MAX_SPAN = 1000
USUAL_FONT_SIZE = 14
"""In points, as in Graphviz."""


Span = tuple[str, int, int]
"""One of `EMPHASES`, and where in a text it starts and ends."""


class Line(NamedTuple):
    text: str
    align: str = "center"
    bold: bool = False
    color: str | None = None
    font_size: float | None = None
    spans: tuple[Span, ...] = ()


class Cell(NamedTuple):
    """Lines of text, or a table of further cells."""

    lines: tuple[Line, ...] = ()
    rows: tuple[tuple["Cell", ...], ...] = ()
    colspan: int = 1
    rowspan: int = 1
    fill: str | None = None
    border: bool = False
    rule: bool = False
    """Whether a line parts it from the row above."""
    port: str | None = None
    """The name by which an edge can end at it."""

    @property
    def is_plain(self) -> bool:
        """Whether it is just centred lines, but for their sizes and spans."""
        lines = tuple(Line(of.text, font_size=of.font_size, spans=of.spans) for of in self.lines)
        return self == Cell(lines, port=self.port)

    @property
    def is_stressed(self) -> bool:
        return any(line.font_size or line.spans for line in self.lines)

    def unless_only_stressed(self) -> "Cell | None":
        """For a picture without emphasis, to which such a cell is no more than its label."""
        return None if self.is_stressed and self.is_plain else self

    def all_lines(self) -> Iterator[Line]:
        yield from self.lines
        for row in self.rows:
            for cell in row:
                yield from cell.all_lines()

    def all_cells(self) -> Iterator["Cell"]:
        """Itself first, and each cell before those within it."""
        yield self
        for row in self.rows:
            for cell in row:
                yield from cell.all_cells()


class BoxAppearance(NamedTuple):
    """Of a vertex or a group."""

    shape: str | None = None
    shape_name: str | None = None
    """The file's own name for a shape that `shape` only comes near to."""
    peripheries: int = 1
    fill: str | None = None
    outline: str | None = None
    text_color: str | None = None
    dashes: str | None = None
    width: float = 1
    content: Cell | None = None
    """The label, where it is more than centred lines of plain text."""
    name: str | None = None
    """The bare name, where that is not the label's first line."""
    caption: str | None = None
    hide_label: bool = False
    url: str | None = None
    tooltip: str | None = None
    font_size: float | None = None
    """In points. None is `USUAL_FONT_SIZE`."""
    bold: bool = False
    italic: bool = False
    has_image: bool = False
    min_size: tuple[float, float] | None = None
    """The width and height, in points, of a shape without text."""
    level: str | None = None
    """Vertices with the same value stand level."""
    rank: str | None = None
    """Either "min" or "max", for a vertex of the first or the last level."""
    ordered: bool = False
    """Whether the edges that leave it keep their order from left to right."""
    is_group: bool = False
    """Whether it only stands for its innermost group, as the end of edges to that group."""


class EdgeAppearance(NamedTuple):
    """The colour and the dashes of an edge are its attributes `color` and `style`."""

    width: float = 1
    text_color: str | None = None
    head: str = "normal"
    tail: str = "none"
    head_label: str | None = None
    tail_label: str | None = None
    head_field: str | None = None
    """The text of the compartment at which the edge ends."""
    tail_field: str | None = None
    back: bool = False
    """Whether the file drew the edge against its direction, as DOT's dir=back does."""
    hide_weight: bool = False
    url: str | None = None
    tooltip: str | None = None
    font_size: float | None = None
    loose: bool = False
    """Whether it has no say in the levels of its ends."""
    min_length: int = 1
    """In levels."""
    pair: str | None = None
    """On both edges that one line of the file became: "undirected", or "both" if it has two
    heads. The first runs as written."""
    written_back: bool = False
    """Whether the file names the head first, so that its own tool puts the head above."""
    head_cell: str | None = None
    """The `port` of the compartment at which the edge ends."""
    tail_cell: str | None = None
    head_side: str | None = None
    """One of `COMPASS`."""
    tail_side: str | None = None
    head_group: str | None = None
    """The id of the group at whose frame the edge ends."""
    tail_group: str | None = None


class GraphAppearance(NamedTuple):
    size: tuple[float, float] | None = None
    """The greatest width and height, in inches."""
    enlarge: bool = False
    """Whether a smaller picture is to be enlarged to `size`."""
    ratio: float | str | None = None
    dpi: float | None = None
    bgcolor: str | None = None
    """A colour, or "transparent"."""
    rankdir: str = "TB"
    url: str | None = None
    tooltip: str | None = None
    hidden_edges: tuple[tuple[str, str, int], ...] = ()
    """Invisible edges, which only steer the layout: the ids of their ends, and `min_length`."""
    undirected: bool = False
    """Whether every line of the input is undirected, and became two edges."""


PLAIN_BOX, PLAIN_EDGE = BoxAppearance(), EdgeAppearance()


def box_appearance(attributes: Attributes) -> BoxAppearance:
    """Compartments and the bare name are dropped once the label says something else."""
    if not (values := _fields(attributes.get(APPEARANCE), BoxAppearance._fields)):
        return PLAIN_BOX
    found = BoxAppearance(**values)
    if (found.content or found.name) and (label := attributes.get("label")) is not None:
        letters = _letters(str(label))
        lines = [_letters(line.text) for line in (found.content or Cell()).all_lines()]
        if letters != "".join(lines) and letters not in lines:
            found = found._replace(content=None)
        if _letters(found.name or "") not in letters:
            found = found._replace(name=None)
    return found


def edge_appearance(attributes: Attributes) -> EdgeAppearance:
    values = _fields(attributes.get(APPEARANCE), EdgeAppearance._fields)
    return EdgeAppearance(**values) if values else PLAIN_EDGE


def graph_appearance(attributes: Attributes) -> GraphAppearance:
    return GraphAppearance(**_fields(attributes.get(APPEARANCE), GraphAppearance._fields))


def bare_name(label: str, appearance: BoxAppearance) -> str:
    return appearance.name or label.strip().partition("\n")[0].strip()


def with_appearance(
    attributes: Attributes, appearance: BoxAppearance | EdgeAppearance | GraphAppearance
) -> dict[str, Any]:
    """A copy of the attributes that has this appearance in the place of any other."""
    changed = {**attributes, APPEARANCE: _shared_json(appearance)}
    if not changed[APPEARANCE]:
        del changed[APPEARANCE]
    return changed


def with_fields(attributes: Attributes, **fields: Any) -> dict[str, Any]:
    """A copy of the attributes whose appearance also has these fields, given as JSON values."""
    old = attributes.get(APPEARANCE)
    return {**attributes, APPEARANCE: {**(old if isinstance(old, Mapping) else {}), **fields}}


@lru_cache(maxsize=1024, typed=True)
def _shared_json(appearance: BoxAppearance | EdgeAppearance | GraphAppearance) -> Any:
    return _as_json(appearance)


def _as_json(value: Any) -> Any:
    """Fields that have their default are left out, and a plain line is just its text."""
    if not isinstance(value, tuple):
        return value
    if (defaults := getattr(value, "_field_defaults", None)) is None:
        return list(map(_as_json, value))
    fields = zip(value._fields, value, strict=True)  # type: ignore[attr-defined]
    stated = {name: _as_json(item) for name, item in fields if item != defaults.get(name)}
    return value.text if isinstance(value, Line) and len(stated) == 1 else stated


def turned(edge: Attributes) -> Attributes:
    """The attributes of an edge whose ends change places. A mark or a label stays at its vertex,
    but a lone arrow at the head turns with the edge."""
    if (old := edge_appearance(edge)) is PLAIN_EDGE:
        return edge
    swapped = {
        f"{end}_{part}": getattr(old, f"{other}_{part}")
        for end, other in (("head", "tail"), ("tail", "head"))
        for part in ("label", "field", "cell", "side", "group")
    }
    new = old._replace(back=False, **swapped)
    if old.head not in ARROWS or old.tail != "none":
        new = new._replace(head=old.tail, tail=old.head)
    return with_appearance(edge, new)


def points_both_ways(edge: EdgeAppearance) -> bool:
    """Marks that differ in meaning, such as an arrow and a diamond, make no second edge."""
    is_plain = edge.head in ARROWS and edge.tail in ARROWS
    return is_plain or (edge.head == edge.tail and edge.head in POINTERS)


def two_ways(edge: Attributes) -> tuple[Attributes, Attributes]:
    """The attributes of the two edges, there and back, that an edge of both ways becomes."""
    there, back = edge_appearance(edge), edge_appearance(turned(edge))
    pair = "both" if points_both_ways(there) else "undirected"
    if pair == "both":
        there, back = there._replace(tail="none"), back._replace(tail="none")
    return (
        with_appearance(edge, there._replace(pair=pair)),
        with_appearance(edge, back._replace(pair=pair)),
    )


def _letters(text: str) -> str:
    return re.sub(r"\W+", "", text)


def _fields(values: Any, names: tuple[str, ...]) -> dict[str, Any]:
    if not values or not isinstance(values, Mapping):
        return {}
    checked = ((name, _CHECKS[name](value)) for name, value in values.items() if name in names)
    return {name: value for name, value in checked if value is not None}


def _text(value: Any) -> str | None:
    return value if isinstance(value, str) else None


def _color(value: Any) -> str | None:
    return value if isinstance(value, str) and re.fullmatch("#[0-9a-fA-F]{6}", value) else None


def _flag(value: Any) -> bool:
    return value is True


def _one_of(*choices: str) -> Callable[[Any], str | None]:
    return lambda value: value if isinstance(value, str) and value in choices else None


def _count(least: int, most: int) -> Callable[[Any], int | None]:
    return lambda value: min(value, most) if type(value) is int and value >= least else None


def _length(value: Any) -> float | None:
    return value if type(value) in (int, float) and 0 <= value < 1e6 else None


def _positive(value: Any) -> float | None:
    return _length(value) or None


def _size(value: Any) -> tuple[float, ...] | None:
    is_pair = isinstance(value, list | tuple) and len(value) == 2
    return tuple(value) if is_pair and all(map(_positive, value)) else None


def _items(value: Any) -> list[Any]:
    return value if isinstance(value, list) else []


def _records(value: Any, *types: type) -> list[list[Any]]:
    return [item for item in _items(value) if tuple(map(type, _items(item))) == types]


def _hidden_edges(value: Any) -> tuple[tuple[str, str, int], ...]:
    edges = _records(value, str, str, int)
    return tuple((tail, head, min(max(length, 0), MAX_SPAN)) for tail, head, length in edges)


def _spans(value: Any) -> tuple[Span, ...]:
    spans = _records(value, str, int, int)
    return tuple(
        (kind, start, end) for kind, start, end in spans if kind in EMPHASES and start >= 0
    )


def _line(value: Any) -> Line:
    return Line(_text(value) or "")._replace(**_fields(value, Line._fields))


def _cell(value: Any, depth: int = 0) -> Cell | None:
    if not isinstance(value, Mapping) or depth > MAX_TABLE_DEPTH:
        return None
    rows = tuple(
        tuple(_cell(cell, depth + 1) or Cell() for cell in row)
        for row in _items(value.get("rows"))
        if _items(row)
    )
    lines = () if rows else tuple(map(_line, _items(value.get("lines"))))
    return Cell(lines, rows, **_fields(value, Cell._fields[2:]))


_TEXTS = "text shape_name name caption url tooltip head_label tail_label head_field tail_field"
_CHECKS: dict[str, Callable[[Any], Any]] = {
    **dict.fromkeys(_TEXTS.split(), _text),
    **dict.fromkeys(("color", "fill", "outline", "text_color"), _color),
    **dict.fromkeys(("bold", "italic", "border", "rule", "back", "enlarge"), _flag),
    **dict.fromkeys(("level", "port", "head_cell", "tail_cell", "head_group", "tail_group"), _text),
    **dict.fromkeys(("hide_label", "hide_weight", "has_image"), _flag),
    **dict.fromkeys(("ordered", "is_group", "loose", "written_back", "undirected"), _flag),
    **dict.fromkeys(("head_side", "tail_side"), _one_of(*COMPASS)),
    "font_size": _positive,
    "rank": _one_of("min", "max"),
    "min_length": _count(0, MAX_SPAN),
    "pair": _one_of("undirected", "both"),
    "hidden_edges": _hidden_edges,
    **dict.fromkeys(("colspan", "rowspan"), _count(1, MAX_SPAN)),
    **dict.fromkeys(("head", "tail"), _one_of(*MARKS)),
    "align": _one_of("left", "center", "right"),
    "shape": _one_of(*SHAPES),
    "peripheries": _count(0, 4),
    "dashes": _one_of("dashed", "dotted"),
    "width": _length,
    "content": _cell,
    **dict.fromkeys(("size", "min_size"), _size),
    "spans": _spans,
    "ratio": lambda value: _positive(value) or _one_of("fill", "compress", "expand", "auto")(value),
    "dpi": _positive,
    "bgcolor": lambda value: _color(value) or _one_of("transparent")(value),
    "rankdir": _one_of("TB", "BT", "LR", "RL"),
}
