"""Finds a place for every label, and the spacing of the grid that makes room for it.

Every label belongs to one row, and `bands` keeps the rows apart. Within a row:

- An arc's label sits in the elbow of its junction, and ends before the row's next junction.
- A name sits on a side of its vertex where no arc enters, or else in one of the four corners.
  It may pass over plain junctions, and ends before a labelled one.
- A loop and its label take a corner on the other side, and end before any junction.

Columns move apart until that holds. In a small drawing they move on until no line crosses a label.
"""

from typing import NamedTuple

import numpy as np

from ldrawing.model.drawing import Drawing
from ldrawing.scene.dots import spacing
from ldrawing.scene.dots.bands import Claim
from ldrawing.scene.dots.spacing import Needs
from ldrawing.scene.model import Floats, Integers
from ldrawing.scene.style.shapes import ARROW_BASE, BEND, DOT, LOOP
from ldrawing.scene.text.typeset import Blocks

_CLEARANCE = 4
"""Between a label and a column."""
_SEPARATION = 10
"""Between two labels in a row."""
_ROOMY_WIDTH, _MAX_GROWTH = 1100, 600
"""Columns move apart to clear labels of lines while the drawing is within one of these."""
_MAX_ROOMY_VERTICES = 150
_PARAGRAPH_HEIGHT, _PARAGRAPH_GAP = 20, 3
"""A taller label has several lines, and keeps this much more distance from other rows' labels."""

# Where a name may go: (right or left, below or above or level, how unwelcome that is).
_NAME_SPOTS = ((1, 0, 0), (-1, 0, 3), (1, -1, 8), (-1, -1, 12), (1, 1, 20), (-1, 1, 24))
_CROSSING_COST = 14


class Spots(NamedTuple):
    """Labels, each beside a grid point. Columns and rows count from 0."""

    column: Integers
    row: Integers
    side: Integers
    """1 for right, -1 for left."""
    level: Integers
    """-1 for above the row, 1 for below, 0 for on it."""
    inset: Floats
    """From the column to the label's near side."""
    lift: Floats
    """From the row to the label's near side."""
    width: Floats
    height: Floats

    @property
    def reach(self) -> Floats:
        return self.inset + self.width

    def corners(self, xs: Integers, ys: Integers) -> tuple[Floats, Floats]:
        """The left and the top of each label, given the places of the columns and rows."""
        left = np.where(self.side > 0, self.inset, -self.reach)
        top = np.choose(self.level + 1, [-self.lift - self.height, -self.height / 2, self.lift])
        return left + xs[self.column].astype(np.float64), top + ys[self.row].astype(np.float64)


class Placement(NamedTuple):
    xs: Integers
    """By column."""
    claims: list[Claim]
    names: Spots
    arc_labels: Spots
    loop_labels: Spots


class Grid:
    """What a label can run into, as seen from a grid point."""

    def __init__(self, drawing: Drawing) -> None:
        self.size = len(drawing.graph)
        self.pitch = spacing.pitch_for(self.size)
        self.column = drawing.x.astype(np.int64) - 1
        self.row = drawing.y.astype(np.int64) - 1
        # Twice the row plus the level, so that the gutters between rows have numbers too.
        self._top, self._bottom = np.zeros((2, self.size), dtype=np.int64)
        self._top[self.column] = 2 * drawing.columns.first - 2
        self._bottom[self.column] = 2 * drawing.columns.last - 2

        arcs = drawing.graph.arcs
        self.arc_column, self.arc_row = self.column[arcs.sources], self.row[arcs.targets]
        offset = self.arc_column - self.column[arcs.targets]
        self.arc_side = np.sign(offset)
        """On which side of its target each junction lies."""
        self.arc_level = np.sign(self.row[arcs.sources] - self.arc_row)
        self.arc_distance = np.abs(offset)
        self.arc_corner = self.corner(self.arc_row, self.arc_side, self.arc_level)

    def corner(self, row: Integers, side: Integers | int, level: Integers | int) -> Integers:
        """Numbers the six spots around the vertex of each row."""
        return 6 * row + (3 * (side + 1) // 2 + level + 1)

    def nearest(self, arcs: Integers | slice) -> Integers:
        """By corner, the distance in columns to the first junction of these arcs, or `size`."""
        distances = np.full(6 * self.size, self.size)
        np.minimum.at(distances, self.arc_corner[arcs], self.arc_distance[arcs])
        return distances

    def crossings(self, spots: Spots, xs: Integers) -> tuple[Integers, Integers]:
        """How many columns cross each label, and the first that does, or else its own."""
        counts, first = np.zeros(len(spots.column), dtype=np.int64), spots.column.copy()
        gutter, reach = 2 * spots.row + spots.level, spots.reach + _CLEARANCE
        active, step = np.flatnonzero(spots.width), 1
        while len(active):
            column = spots.column[active] + step * spots.side[active]
            near = (column >= 0) & (column < self.size)
            near &= np.abs(xs.take(column, mode="clip") - xs[spots.column[active]]) < reach[active]
            active, column = active[near], column[near]
            hit = (self._top[column] <= gutter[active]) & (gutter[active] <= self._bottom[column])
            fresh = hit & (counts[active] == 0)
            first[active[fresh]] = column[fresh]
            counts[active] += hit
            step += 1
        return counts, first

    def passing(self, gutter: int, start: int, stop: int) -> Integers:
        """The columns of a range whose lines run through a gutter."""
        through = (self._top[start:stop] <= gutter) & (gutter <= self._bottom[start:stop])
        return start + np.flatnonzero(through)


def place_labels(
    grid: Grid,
    names: Blocks,
    labelled: Integers,
    arc_labels: Blocks,
    looped: Integers,
    loop_labels: Blocks,
) -> Placement:
    """`labelled` and `looped` are the arcs and the vertices that the last two belong to."""
    elbows = _arc_label_spots(grid, labelled, arc_labels)
    junctions, labelled_junctions = (_Obstacles(grid, of, labelled, elbows) for of in (False, True))
    gaps = spacing.widened(
        spacing.even_gaps(grid.size, grid.pitch),
        [_arrowhead_needs(grid), _elbow_needs(grid, labelled, elbows)],
    )
    xs = spacing.positions(gaps)
    name_spots = _name_spots(grid, names, junctions, labelled_junctions, xs)
    loops = _loop_spots(grid, looped, loop_labels, -name_spots.side[looped], junctions, xs)
    gaps = spacing.widened(
        gaps,
        [labelled_junctions.needs(name_spots), junctions.needs(loops), _loop_needs(grid, loops)],
    )
    if grid.size <= _MAX_ROOMY_VERTICES:
        gaps = _clear_of_lines(grid, gaps, [elbows, loops, name_spots])
    xs = spacing.positions(gaps)
    name_spots = name_spots._replace(
        lift=np.where(junctions.under(name_spots, xs), BEND, DOT + 0.0)
    )
    return Placement(xs, _claims(grid, xs, name_spots, elbows, loops), name_spots, elbows, loops)


class _Obstacles:
    """In each corner of each vertex, the first junction, and how far it and its label reach."""

    def __init__(self, grid: Grid, labelled_only: bool, labelled: Integers, elbows: Spots) -> None:
        self._grid = grid
        self.distance = grid.nearest(labelled if labelled_only else slice(None))
        self._reach = np.full(len(self.distance), BEND + 2.0)
        corner = grid.arc_corner[labelled]
        first = grid.arc_distance[labelled] == self.distance[corner]
        self._reach[corner[first]] = elbows.reach[first] + _SEPARATION

    def _facing(self, spots: Spots) -> tuple[np.ndarray, Needs]:
        corner = self._grid.corner(spots.row, spots.side, spots.level)
        present = self.distance[corner] < self._grid.size
        column = spots.column + spots.side * self.distance[corner] * present
        return present, Needs(spots.column, column, (spots.reach + self._reach[corner]) * present)

    def needs(self, spots: Spots) -> Needs:
        return self._facing(spots)[1]

    def shortfall(self, spots: Spots, xs: Integers) -> Floats:
        one, other, distance = self.needs(spots)
        lack: Floats = distance - np.abs(xs[one] - xs[other])
        return lack.clip(0)

    def under(self, spots: Spots, xs: Integers) -> np.ndarray:
        return self.shortfall(spots, xs) > 0


def _arc_label_spots(grid: Grid, labelled: Integers, labels: Blocks) -> Spots:
    count = len(labelled)
    return Spots(
        grid.arc_column[labelled],
        grid.arc_row[labelled],
        -grid.arc_side[labelled],
        grid.arc_level[labelled],
        np.full(count, float(BEND)),
        np.full(count, 3.0),
        labels.widths,
        labels.heights,
    )


def _arrowhead_needs(grid: Grid) -> Needs:
    """A junction in the next column must end before the arrowhead starts."""
    near = grid.arc_distance == 1
    column = grid.arc_column[near]
    return Needs(
        column, column - grid.arc_side[near], np.full(len(column), ARROW_BASE + BEND + 1.0)
    )


def _loop_needs(grid: Grid, loops: Spots) -> Needs:
    """No loop touches the next column."""
    beside = np.clip(loops.column + loops.side, 0, grid.size - 1)
    return Needs(loops.column, beside, (loops.inset + _CLEARANCE) * (beside != loops.column))


def _elbow_needs(grid: Grid, labelled: Integers, elbows: Spots) -> Needs:
    """Each label ends before the next junction on its level, or else before the arrowhead."""
    if not len(labelled):
        return Needs(labelled, labelled, elbows.reach)
    keys = grid.arc_corner * grid.size + grid.arc_distance
    ranked = np.sort(keys)
    before = ranked[np.searchsorted(ranked, keys[labelled]) - 1]
    follows = (before < keys[labelled]) & (before // grid.size == grid.arc_corner[labelled])
    steps = grid.arc_distance[labelled] - np.where(follows, before % grid.size, 0)
    room = np.where(follows, _SEPARATION, ARROW_BASE)
    return Needs(elbows.column, elbows.column + elbows.side * steps, elbows.reach + room)


def _name_spots(
    grid: Grid, names: Blocks, junctions: _Obstacles, labelled: _Obstacles, xs: Integers
) -> Spots:
    def spots(side: Integers, level: Integers) -> Spots:
        inset = np.where(level == 0, DOT + 2.0, 4.0)
        lift = np.zeros(grid.size)
        return Spots(grid.column, grid.row, side, level, inset, lift, names.widths, names.heights)

    costs = []
    for side, level, dislike in _NAME_SPOTS:
        trial = spots(np.full(grid.size, side), np.full(grid.size, level))
        cost = dislike + _crowding(grid, trial, xs) + labelled.shortfall(trial, xs)
        if level == 0:
            entering = (junctions.distance[grid.corner(grid.row, side, of)] for of in (-1, 1))
            cost[np.minimum(*entering) < grid.size] = np.inf
        costs.append(cost)
    sides, levels, _ = np.array(_NAME_SPOTS)[np.argmin(costs, axis=0)].T
    return spots(sides, levels)


def _loop_spots(
    grid: Grid,
    looped: Integers,
    labels: Blocks,
    side: Integers,
    junctions: _Obstacles,
    xs: Integers,
) -> Spots:
    def spots(level: Integers) -> Spots:
        inset, lift = np.full(len(looped), LOOP + 0.0), np.full(len(looped), DOT + 0.0)
        column, row = grid.column[looped], grid.row[looped]
        return Spots(column, row, side, level, inset, lift, labels.widths, labels.heights)

    over, under = (
        _crowding(grid, trial, xs) + junctions.shortfall(trial, xs)
        for trial in (spots(np.full(len(looped), level)) for level in (-1, 1))
    )
    return spots(np.where(over <= under, -1, 1))


def _crowding(grid: Grid, spots: Spots, xs: Integers) -> Floats:
    """Grows with the lines that cross a label, and with how much of it lies beyond the first."""
    counts, first = grid.crossings(spots, xs)
    beyond = spots.reach - np.abs(xs[first] - xs[spots.column])
    return np.where(counts > 0, _CROSSING_COST * counts + np.maximum(beyond, 0) / 2, 0)


def _clear_of_lines(grid: Grid, gaps: Integers, batches: list[Spots]) -> Integers:
    """Makes room for as many labels as the page allows, first for those that lack the least."""
    xs, widest = spacing.positions(gaps), max(_ROOMY_WIDTH, gaps.sum() + _MAX_GROWTH)
    spots = Spots(*map(np.concatenate, zip(*batches, strict=True)))
    counts, first = grid.crossings(spots, xs)
    needed = (spots.reach + _CLEARANCE) * (counts > 0)
    lack = needed - np.abs(xs[first] - xs[spots.column])
    allowed = lack.max(initial=0)
    while allowed >= 1:
        roomy = spacing.widened(gaps, [Needs(spots.column, first, needed * (lack <= allowed))])
        if roomy.sum() <= widest:
            return roomy
        allowed *= 0.8
    return gaps


def _claims(grid: Grid, xs: Integers, names: Spots, elbows: Spots, loops: Spots) -> list[Claim]:
    """The room that each row takes: for its line, its name, its loop, and its arcs' labels."""

    def claim(spots: Spots, chosen: np.ndarray | slice = slice(None)) -> Claim:
        left, top = spots.corners(xs, np.zeros(grid.size, dtype=np.int64))
        gap = np.where(spots.height > _PARAGRAPH_HEIGHT, _PARAGRAPH_GAP, 1.5)
        sides = left, left + spots.width, gap - top, top + spots.height + gap
        return Claim.around(grid.size, spots.row[chosen], Claim(*(of[chosen] for of in sides)))

    x = xs[np.concatenate([grid.column, grid.arc_column])].astype(np.float64)
    level = np.concatenate([np.zeros(grid.size), grid.arc_level])
    above, below = (np.where(level == up, BEND + 0.5, DOT + 1) for up in (-1, 1))
    rows = np.concatenate([grid.row, grid.arc_row])
    claims = [Claim.around(grid.size, rows, Claim(x - DOT, x + DOT, above, below)), claim(names)]
    # Other rows' labels keep further from a vertex than its own name does.
    dots, aura = x[: grid.size], np.full(grid.size, DOT + 6.0)
    claims.append(Claim.around(grid.size, grid.row, Claim(dots - DOT, dots + DOT, aura, aura)))
    if len(loops.row):
        height = np.maximum(loops.height, LOOP - loops.lift)
        claims.append(claim(loops._replace(inset=0 * height, width=loops.reach, height=height)))
    corners = 2 * elbows.side + elbows.level
    return claims + [claim(elbows, corners == corner) for corner in sorted(set(corners.tolist()))]
