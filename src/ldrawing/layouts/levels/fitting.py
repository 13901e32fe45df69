"""Fits a drawing to its page: wraps wide fans into lists, and gives up spare room."""

from collections import defaultdict
from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from ldrawing.layouts.directions import Direction
from ldrawing.layouts.levels.coordinates import Spacing, place
from ldrawing.layouts.levels.hierarchy import MIN_LIST, Hierarchy
from ldrawing.layouts.levels.legalize import legalized
from ldrawing.layouts.levels.prices import page_cost
from ldrawing.layouts.levels.problem import Grid, Problem, X, Y
from ldrawing.layouts.levels.start import first_rows
from ldrawing.model.lines import Size
from ldrawing.model.page import Page
from ldrawing.model.pixels import MARGIN

_AMPLE_ZOOM, _EASY_ZOOM = 1.85, 1.45
"""On a screen. Names over 24 pixels help nobody, and those over 19 are not worth a list."""
_LEAST_ROOM, _MOST_ROOM = 50, 10**6
"""In pixels, whatever page was asked for: one box, and what the search's integers can hold."""
_LIST_LENGTHS = 16, 10, 7, 5, MIN_LIST
_MIN_GAIN_OF_LISTS = 1.2
"""Siblings on one level read better, so lists must make the text this much larger."""
_ROOMY = Spacing((13, 10), 38, 34, 200), Spacing((10, 12), 42, 30, 200)
_TIGHT = Spacing((7, 6), 25, 16, 70), Spacing((6, 6), 26, -(10**6), 70)
"""For levels that are rows, and columns. Tight columns let a child begin under its parent."""
_MAX_MEASURED = 120
"""Vertices, in all the grids that are turned into pixels only to be compared."""
_TIGHTEST = 1.3
"""A roomy drawing that overflows by this much gets the tight spacing."""


class Room(NamedTuple):
    """The most that a drawing may take, from top to bottom, before its text gets too small."""

    width: int
    height: int

    def excess(self, size: tuple[float, float]) -> float:
        return max(size[X] / self.width, size[Y] / self.height)


def rooms_on(page: Page, notes_height: int, direction: Direction) -> tuple[Room, Room]:
    """For ample text, and for text that is still easy to read. On paper they are the same."""
    sides = page.width, page.height or page.width / page.aspect(inf)

    def room(zoom: float) -> Room:
        width, height = (
            side / (zoom if page.kind == "ratio" else 1) - 2 * MARGIN for side in sides
        )
        width, height = (
            min(max(of, _LEAST_ROOM), _MOST_ROOM) for of in (width, height - notes_height)
        )
        return Room(*direction.size((round(width), round(height))))

    return room(_AMPLE_ZOOM), room(_EASY_ZOOM)


def with_lists(problem: Problem, ranks: Sequence[int], room: Room) -> Hierarchy:
    best = Hierarchy(problem, ranks, inf)
    least = room.excess(_estimated_size(best)) / _MIN_GAIN_OF_LISTS
    for length in _LIST_LENGTHS if least > 1 else ():
        other = Hierarchy(problem, ranks, length)
        if (excess := max(room.excess(_estimated_size(other)), 1)) < least:
            best, least = other, excess / _MIN_GAIN_OF_LISTS**0.5
    return best


def _estimated_size(hierarchy: Hierarchy) -> tuple[float, float]:
    """If each row were packed by itself. A level is as wide as the widest row of each list."""
    widths, heights = defaultdict[float, float](float), defaultdict[float, float](float)
    for vertex, row in zip(hierarchy.problem.vertices, first_rows(hierarchy), strict=True):
        widths[row] += vertex.size[X] + 20
        heights[row] = max(heights[row], vertex.size[Y] + 12)
    return max(widths.values()), sum(heights.values()) + 16 * (max(hierarchy.ranks) + 1)


def best_on_page(hierarchy: Hierarchy, found: Sequence[tuple[int, Grid]], room: Room) -> Grid:
    """The legal grid that costs least with its true size. They come with their other costs."""
    problem, tight = hierarchy.problem, _TIGHT[hierarchy.problem.direction.is_sideways]
    if len(found) == 1:
        return legalized(problem, found[0][1])
    best, least = None, inf
    for cost, grid in found[: max(_MAX_MEASURED // len(problem), 2)]:
        if cost < least:
            grid = legalized(problem, grid)
            left, top, right, bottom = place(hierarchy, grid, tight).bounds()
            whole = cost + page_cost(problem, room.excess((right - left, bottom - top)))
            best, least = (grid, whole) if whole < least else (best, least)
    assert best
    return best


def spacing_for(size: Size | None, room: Room, direction: Direction) -> Spacing:
    """Given the size with the roomiest spacing, if that is known. Only the axis that limits the
    size of the text is tightened."""
    roomy, tight = _ROOMY[direction.is_sideways], _TIGHT[direction.is_sideways]
    if size is None:
        return roomy
    excesses = size[X] / room.width, size[Y] / room.height
    goal = max(max(excesses) / _TIGHTEST, 1)
    across, down = (min(max((excess / goal - 1) / (_TIGHTEST - 1), 0), 1) for excess in excesses)

    def mixed(wide: int, narrow: int, share: float) -> int:
        return round(wide + (narrow - wide) * share)

    return Spacing(
        (
            mixed(roomy.margin[X], tight.margin[X], across),
            mixed(roomy.margin[Y], tight.margin[Y], down),
        ),
        mixed(roomy.straight, tight.straight, down),
        tight.bent if down > 0.9 else mixed(roomy.bent, max(tight.bent, 10), down),
        tight.centering if across > 0.9 else roomy.centering,
    )
