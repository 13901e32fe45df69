"""A picture as plain data, which a writer paints without rules of its own.

Lengths are CSS pixels, from the top left corner, y growing downward. A writer fills the page with
`Role.PAPER` and paints `Scene.layers` in order; within a layer it paints boxes, lines, each batch
of marks, then each batch of texts.

A colour is an index into a palette, and the scene has a palette for every theme. Things that
number one per vertex or arc are stored by column, and `owner` traces each to the graph.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ldrawing.model.page import Sheet
from ldrawing.model.routes import Route

if TYPE_CHECKING:
    from ldrawing.scene.boxes.contents import Contents
    from ldrawing.scene.boxes.tags import Tag

Integers = NDArray[np.int64]
Floats = NDArray[np.float64]

NONE = -1
"""No colour, or no owner."""

FONT_FAMILIES = ("Liberation Sans", "Arial", "Helvetica", "Arimo")
"""These have the same widths, so text fits its box in any of them."""


class Role(IntEnum):
    """The first colours of every palette."""

    PAPER = 0
    TEXT = 1
    MUTED = 2
    GRID = 3
    LINE = 4
    JUNCTION = 5
    VERTEX = 6
    WARNING = 7
    ADDED = 8
    REMOVED = 9
    OUTGOING = 10
    INCOMING = 11


class Side(IntEnum):
    """The sides of a vertex, in the order in which bounds list them."""

    LEFT = 0
    TOP = 1
    RIGHT = 2
    BOTTOM = 3


class Paint(NamedTuple):
    """How an outline is filled, then stroked. Strokes have butt caps and round joins."""

    fill: int = NONE
    stroke: int = NONE
    width: float = 1
    dashes: tuple[float, ...] = ()


class Shape(NamedTuple):
    """An outline around (0, 0). A step is a line (x, y) or a cubic curve (x1, y1, x2, y2, x, y)."""

    start: tuple[float, float]
    steps: tuple[tuple[float, ...], ...]
    closed: bool = False

    def points(self) -> list[tuple[float, float]]:
        """Along it from its start, with each curve cut into eight lines."""
        points = [complex(*self.start)]
        for step in self.steps:
            ends = [complex(x, y) for x, y in zip(step[::2], step[1::2], strict=True)]
            if len(ends) == 3:
                p, (q, r, s) = points[-1], ends
                ends = [
                    (1 - t) ** 3 * p + 3 * t * (1 - t) * ((1 - t) * q + t * r) + t**3 * s
                    for t in (part / 8 for part in range(1, 9))
                ]
            points += ends
        return [(point.real, point.imag) for point in points]


class Box(NamedTuple):
    """A rectangle with rounded corners; its owner is a group."""

    left: float
    top: float
    right: float
    bottom: float
    radius: float
    paint: int
    owner: int = NONE


@dataclass(frozen=True)
class Lines:
    """Horizontal and vertical lines. The owner is the vertex that the line leaves or enters."""

    x1: Integers
    y1: Integers
    x2: Integers
    y2: Integers
    paint: Integers
    owner: Integers


@dataclass(frozen=True)
class Marks:
    """Shapes, each with its (0, 0) put at (x, y)."""

    x: Integers
    y: Integers
    shape: Integers
    paint: Integers
    owner: Integers
    tips: Sequence[str] = ()
    """Nothing, or for each mark what to show on hover."""


@dataclass(frozen=True)
class Texts:
    """Texts in one size and weight. They hold no control character but "\\n" between lines."""

    size: float
    leading: float
    """From one baseline to the next."""
    bold: bool
    strings: Sequence[str]
    x: Floats
    y: Floats
    """The first baseline."""
    align: Floats
    """Each line starts (0), is centred (0.5) or ends (1) at x."""
    color: Integers
    bounds: Floats
    """One (left, top, right, bottom) a text."""
    plate: Integers
    """Where not `NONE`, the bounds are first filled with this colour at `PLATE_OPACITY`."""
    owner: Integers
    upright: bool = True
    """If not, each text is turned about its (x, y) to read upward."""
    italic: bool = False
    """A format that carries its own glyphs leans the upright ones by `SLANT`."""


SLANT = 0.21
PLATE_OPACITY = 0.86
END_LABELS = ("arc-tail-labels", "arc-head-labels")
"""The batches of texts that stand at the ends of routes, in a drawing with levels."""


@dataclass(frozen=True)
class Layer:
    """Batches are named for what they show, and listed in the order of painting."""

    boxes: Sequence[Box] = ()
    lines: Lines | None = None
    marks: Mapping[str, Marks] = field(default_factory=dict)
    texts: Mapping[str, Texts] = field(default_factory=dict)


@dataclass(frozen=True)
class Vertices:
    """Where each vertex and its lines are, be it a dot or a box.

    A dot has four *arms*, one for each `Side`. The left and the right one make up its row, and
    bring arcs in; they are measured in x. The top and the bottom one make up its column, and take
    arcs out; they are measured in y. Arc (s, t) turns at (column[s], row[t]).

    A box has no arms, and `starts` and `ends` are then empty: its lines are in `Scene.routes`.
    """

    bounds: Floats
    """One (left, top, right, bottom) a vertex, around its outline."""
    column: Integers
    """The x of its column, anywhere in its width."""
    row: Integers
    """The y of its row."""
    starts: Integers
    """By vertex and side, where the arm meets the vertex. On a row this is the arrowhead's tip."""
    ends: Integers
    """By vertex and side, the arm's farthest junction, or its start if it carries no arc."""


class Stroke(NamedTuple):
    """How one route of a compact drawing looks by itself."""

    paint: int
    """That of its turns."""
    head: str
    tail: str
    """The marks that stand at its two ends, or "" where the routes that end there differ."""
    tag: "Tag"
    """Its own marks, and its texts."""


class LegendEntry(NamedTuple):
    """What a mark means. `Scene.notes` already shows it; this is for a writer with its own page."""

    text: str
    shape: int
    paint: int


class Link(NamedTuple):
    """A rectangle that leads to an address, shows a tip on hover, or both."""

    bounds: tuple[float, float, float, float]
    """Left, top, right and bottom."""
    address: str
    """A relative or an http(s) one, or ""."""
    tip: str
    target: str
    """The browser's window or frame that the address opens in, or ""."""
    behind: bool = False
    """Whether it is the background of a group or the graph, over which `Scene.graph` lies."""


@dataclass(frozen=True)
class Scene:
    width: int
    height: int
    title: str
    description: str
    """One sentence for those who cannot see the picture."""
    theme: str
    palettes: Mapping[str, Sequence[str]]
    """Per theme, "#rrggbb" by colour."""
    paints: Sequence[Paint]
    shapes: Sequence[Shape]

    groups: Layer
    """Boxes, a parent before its children."""
    guides: Layer
    """On large drawings: the grid as lines, and the texts "row-names" and "column-names".

    Very large ones also mark their outermost groups in a margin, by boxes and "group-names".
    """
    graph: Layer
    """Lines; and these batches, always present, with their owners:

    marks "junctions"     arc; the i-th is arc i, put at (x[source], y[target])
          "arrowheads"    vertex; on its row, on the side where arcs enter
          "loops"         vertex, put at it
          "vertices"      vertex; the i-th is the outline of vertex i
    texts "names"         vertex; the i-th is vertex i
          "arc-labels"    arc
          "loop-labels"   vertex
          "group-labels"  group

    In a compact drawing, "junctions" and every batch named "arc-..." are owned by routes,
    "group-labels" by groups, and all others by vertices. Each corner has one junction, put at it
    and owned by the first route that turns there. "arrowheads" are put at the last points of
    routes, and "ports" at the first, but for those on the samples of loops.
    """
    notes: Layer
    """Title, legend and key."""

    vertices: Vertices
    legend: Sequence[LegendEntry]
    bend_radius: int
    """An arc runs along its source's column, turns on this radius and runs along the row."""

    sheet: Sheet
    """The physical size, for a format that has one."""
    routes: Sequence[Route] = ()
    """Of a compact drawing, from outline to outline. A plain one has only its arrays."""
    strokes: Sequence[Stroke] = ()
    """By route."""
    contents: "Contents | None" = None
    """What the boxes of a compact drawing hold."""
    loop_tags: "Mapping[int, Tag]" = field(default_factory=dict)
    """By vertex, for the loops that are marks on its box."""
    links: Sequence[Link] = ()
    """Where they overlap, the later one is on top."""
    transparent: bool = False
    """Whether the paper is left unpainted, in a format that allows it."""

    @property
    def colors(self) -> Sequence[str]:
        return self.palettes[self.theme]

    @property
    def layers(self) -> Mapping[str, Layer]:
        return {name: getattr(self, name) for name in ("groups", "guides", "graph", "notes")}
