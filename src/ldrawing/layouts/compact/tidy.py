"""Alignment: the last touches.

Needs a legal placement. Guarantees one that is legal, and no larger.
"""

from dataclasses import replace

import numpy as np

from ldrawing.layouts.compact.problem import Placement, Problem
from ldrawing.layouts.compact.twins import with_strays_in_line, with_twins_sorted
from ldrawing.model.drawing import line_extents
from ldrawing.model.graph import Indices
from ldrawing.views.parts import Mask

_MAX_CELLS = 8_000_000
"""At 6 bytes each, under 50 MB. On a larger page, no list is in view whole."""
_MAX_GROWTH, _SLACK = 2, 3
"""A box grows to at most this many times its width, plus this many tracks: a name still fills
about half of it, and a single letter can join a list of words."""


def tidied(
    problem: Problem, at: Placement, may_widen: Mask, alphabet: Indices
) -> tuple[Problem, Placement]:
    """Boxes in a list get one width, interchangeable ones are sorted, and titles move left."""
    width, height = problem.size(at)
    if width * height > _MAX_CELLS:
        return problem, at
    at = problem.at_origin(with_strays_in_line(problem, at))
    page = _Page(problem, at)
    for members in _lists(problem, at, may_widen):
        page.even_out(members)
    for title in np.flatnonzero(problem.is_title).tolist():
        page.slide_left(title)
    problem = replace(problem, width=page.width, last_port=problem.last_port + page.grown)
    at = at._replace(left=page.left, column=np.where(problem.is_title, page.left, at.column))
    return problem, with_twins_sorted(problem, at, alphabet)


def _lists(problem: Problem, at: Placement, may_widen: Mask) -> list[list[int]]:
    """Runs of boxes, each right below the last, that are flush on one side. The longest first."""
    tops, bottoms = (at.row - problem.up).tolist(), (at.row + problem.down).tolist()
    groups, runs = problem.group.tolist(), []
    vertices = np.flatnonzero(may_widen)
    for sides in (at.left.tolist(), (at.left + problem.width).tolist()):
        open_runs: dict[tuple[int, int, int], list[int]] = {}
        for vertex in vertices[np.argsort(at.row[vertices], kind="stable")].tolist():
            place = groups[vertex], sides[vertex]
            run = open_runs.pop((*place, tops[vertex] - 2), [])
            if not run:
                runs.append(run)
            run.append(vertex)
            open_runs[(*place, bottoms[vertex])] = run
    taken: set[int] = set()
    lists = []
    for run in sorted(runs, key=len, reverse=True):
        if len(run) > 1 and taken.isdisjoint(run):
            taken.update(run)
            lists.append(run)
    return lists


class _Page:
    """Who is on each cell."""

    def __init__(self, problem: Problem, at: Placement) -> None:
        self._problem, self._row, self._frames = problem, at.row, problem.frames(at)
        self.left, self.width = at.left.copy(), problem.width.copy()
        width, height = problem.size(at)
        self._rows = np.full((height, width), -1, dtype=np.int32)
        self._blocked = np.zeros((height, width), dtype=np.bool_)
        """By a slot, a column or a label."""
        self._footprints = np.zeros((height, width), dtype=np.bool_)
        rows = line_extents(at.column, problem.targets, problem.sources)
        columns = line_extents(at.row, problem.sources, problem.targets)
        for vertex, (x, y) in enumerate(zip(at.column.tolist(), at.row.tolist(), strict=True)):
            self._rows[y, rows.first[vertex] : rows.last[vertex] + 1] = vertex
            self._blocked[columns.first[vertex] : columns.last[vertex] + 1, x] = True
            self._fill(vertex, taken=True)
        for arc in np.flatnonzero(problem.label_width).tolist():
            tail, head = problem.sources[arc], problem.targets[arc]
            x, y = at.column[tail], at.row[head]
            reach, rise = problem.label_width[arc], problem.label_height[arc]
            first = x + 1 if x < at.column[head] else x - reach
            top = y - rise if at.row[tail] < y else y
            self._blocked[top : top + rise + 1, first : first + reach] = True

    @property
    def grown(self) -> Indices:
        return self.width - self._problem.width

    def even_out(self, members: list[int]) -> None:
        """Gives as many neighbours in the list as it can the width of the widest among them."""
        widest = max(members, key=lambda vertex: self.width[vertex])
        left, width = self.left[widest], self.width[widest]
        misfits: list[list[int]] = [[]]
        for vertex in members:
            modest = width <= _MAX_GROWTH * self.width[vertex] + _SLACK
            if modest and self._try(vertex, left, width):
                misfits.append([])
            else:
                misfits[-1].append(vertex)
        for run in misfits:
            if 1 < len(run) < len(members):
                self.even_out(run)

    def slide_left(self, title: int) -> None:
        self._rows[self._rows_of(title), self.left[title]] = -1
        for left in range(self._frames.left[self._problem.group[title]] + 1, self.left[title]):
            if self._try(title, left, self.width[title]):
                return

    def _try(self, vertex: int, left: int, width: int) -> bool:
        self._fill(vertex, taken=False)
        across, down = slice(left, left + width), self._rows_of(vertex)
        rows = self._rows[down, across]
        free = not (
            self._blocked[down, across].any()
            or self._footprints[self._footprint_rows(vertex), across].any()
            or ((rows >= 0) & (rows != vertex)).any()
        )
        if free:
            self.left[vertex], self.width[vertex] = left, width
        self._fill(vertex, taken=True)
        return free

    def _fill(self, vertex: int, *, taken: bool) -> None:
        across = slice(self.left[vertex], self.left[vertex] + self.width[vertex])
        self._blocked[self._rows_of(vertex), across] = taken
        self._footprints[self._footprint_rows(vertex), across] = taken

    def _rows_of(self, vertex: int) -> slice:
        y = self._row[vertex]
        return slice(y - self._problem.up[vertex], y + self._problem.down[vertex] + 1)

    def _footprint_rows(self, vertex: int) -> slice:
        rows = self._rows_of(vertex)
        return slice(rows.start + self._problem.is_title[vertex], rows.stop + 1)
