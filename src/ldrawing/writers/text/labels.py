"""What stands beside the routes of a compact drawing in text, and where."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ldrawing.model.appearance import ARROWS
from ldrawing.model.routes import Point, Route, distance, way
from ldrawing.scene.boxes.arms import Arm
from ldrawing.scene.boxes.tags import Kind, Tag
from ldrawing.scene.layers import labels_in
from ldrawing.scene.model import END_LABELS, Scene
from ldrawing.scene.text import wording
from ldrawing.writers.text.canvas import width_of
from ldrawing.writers.text.grid import Spot

SOLID, DASHED, BOLD = "─│", "╌╎", "━┃"
MARKS = {
    **dict.fromkeys(ARROWS, "◄▲►▼"),
    "hollow triangle": "◁△▷▽",
    "inverted": "▸▾◂▴",
    "diamond": "◆◆◆◆",
    "hollow diamond": "◇◇◇◇",
    "dot": "••••",
    "hollow dot": "○○○○",
    "box": "■■■■",
    "hollow box": "□□□□",
    "tee": "⊢⊤⊣⊥",
    "cross": "xxxx",
}
"""Pointing left, up, right and down."""
_COUNTS = {
    "one": "1",
    "zero or one": "0..1",
    "many": "*",
    "one or many": "1..*",
    "zero or many": "0..*",
}
_FROM_END = 4
"""Pixels along its line, from an end to the label of that end."""


class Label(NamedTuple):
    lines: list[str]
    spot: Spot
    shows_way: bool = False
    """Whether an arrow stands on the line beside it."""


class Sharing(NamedTuple):
    """How far a route runs together with others, from its first point and from its last."""

    first: int
    last: int


class Ends(NamedTuple):
    """The marks that stand at a route's vertices, or "" where routes differ."""

    head: str
    tail: str


def pen_of(kind: Kind) -> str:
    return DASHED if kind.style in ("dashed", "dotted") else SOLID


def lines_of(tag: Tag, ends: Ends, rightward: bool, *, counts_stand: bool = False) -> list[str]:
    """An edge whose marks do not stand at its vertices is shown by a short copy of itself."""
    lines: list[str] = []
    for entry in tag.entries:
        kind, text = entry.kind, entry.texts[not rightward]
        shows_head = kind.head == ends.head or kind.head in ARROWS
        shows_tail = kind.tail in (ends.tail, "none")
        has_counts = not counts_stand and (kind.head in _COUNTS or kind.tail in _COUNTS)
        if text in wording.CHANGE_SIGNS.values():
            text = ""
        if len(tag.entries) > 1 or has_counts or not (shows_head and shows_tail):
            first, last = (kind.tail, kind.head) if rightward else (kind.head, kind.tail)
            sample = _end(first, 0) + 2 * pen_of(kind)[0] + _end(last, 2)
            text = (f"{sample} {text}" if rightward else f"{text} {sample}").strip()
        lines += text.split("\n") if text else ()
    return lines


def in_corner(number: int, route: Route, tag: Tag, ends: Ends) -> Iterator[Label]:
    """For a route along a column and a row, which has room inside its turn."""
    start, corner, end = route.points
    side = way(corner, end)[0], way(corner, start)[1]
    if lines := lines_of(tag, ends, side[0] > 0):
        yield Label(lines, Spot(number, 0, corner, side, *_size(lines)))


def sharing_of(routes: Sequence[Route], arms: Sequence[Arm]) -> list[Sharing]:
    shared = [[0, 0] for _ in routes]
    for arm in arms:
        reaches = sorted(leg.reach for leg in arm.legs)
        for leg in arm.legs if len(reaches) > 1 else ():
            shared[leg.route][leg.near > leg.far] += min(leg.reach, reaches[-2])
    return [Sharing(*lengths) for lengths in shared]


def beside_lines(
    scene: Scene, routes: Sequence[Route], sharing: Sequence[Sharing], signs: Sequence[str]
) -> Iterator[Label]:
    """For routes of any shape. `signs` has what each has to say before its label.

    Characters cannot show which way a joint curves. So a line that branches off one and then joins
    another has an arrow between the two, or it could be followed backward.
    """
    for number, (route, stroke) in enumerate(zip(routes, scene.strokes, strict=True)):
        points, ends = route.points, Ends(stroke.head, stroke.tail)
        lines = lines_of(stroke.tag, ends, points[-1][0] >= points[0][0], counts_stand=True)
        if signs[number]:
            lines[:1] = [" ".join([signs[number], *lines[:1]])]
        length, segment, point = _own_middle(points, *sharing[number])
        shows_way = all(sharing[number]) and length > 1
        if lines or shows_way:
            side = _side(points[segment : segment + 2], point, route.label)
            width, height = _size(lines) if lines else (0, abs(side[0]))
            yield Label(lines, Spot(number, segment, point, side, width, height), shows_way)


def at_ends(scene: Scene, routes: Sequence[Route]) -> Iterator[Label]:
    """End labels, after the counts that crow's feet stand for."""
    tails, heads = (labels_in(scene.graph, name) for name in END_LABELS)
    found: dict[Point, tuple[list[str], Spot]] = {}
    for number, (route, stroke) in enumerate(zip(routes, scene.strokes, strict=True)):
        points = route.points
        for labels, mark, place, segment, (end, inner) in (
            (tails, stroke.tail, route.tail_label, 0, points[:2]),
            (heads, stroke.head, route.head_label, len(points) - 2, points[:-3:-1]),
        ):
            point = _along(end, inner, min(_FROM_END, distance(end, inner) // 2))
            spot = Spot(number, segment, point, _side((end, inner), point, place), 0, 0)
            words = found.setdefault(end, ([_COUNTS.get(mark, "")], spot))[0]
            words += (texts.strings[at] for texts, at in labels[number])
    for words, spot in found.values():
        if lines := " ".join(filter(None, words)).splitlines():
            yield Label(lines, Spot(*spot[:4], *_size(lines)))


def _own_middle(points: Sequence[Point], first: int, last: int) -> tuple[int, int, Point]:
    """The longest straight piece of a route, less these lengths at its ends.

    Gives its length, its segment and its middle.
    """
    lengths = [distance(*segment) for segment in pairwise(points)]
    pieces, before = [], 0
    for at, length in enumerate(lengths):
        start, end = max(first - before, 0), min(sum(lengths) - last - before, length)
        pieces.append((end - start, at, min(max((start + end) // 2, 1), length - 1)))
        before += length
    length, at, middle = max(pieces)
    return length, at, _along(points[at], points[at + 1], middle)


def _along(start: Point, end: Point, length: int) -> Point:
    dx, dy = way(start, end)
    return start[0] + dx * length, start[1] + dy * length


def _side(segment: Sequence[Point], point: Point, place: Point | None) -> Point:
    """As in the picture, or else right of a vertical line and above a horizontal one."""
    if segment[0][0] == segment[1][0]:
        return -1 if place and place[0] < point[0] else 1, 0
    return 0, 1 if place and place[1] > point[1] else -1


def _size(lines: list[str]) -> tuple[int, int]:
    return max(map(width_of, lines)), len(lines)


def _end(mark: str, way: int) -> str:
    return MARKS[mark][way] if mark in MARKS else _COUNTS.get(mark, "")
