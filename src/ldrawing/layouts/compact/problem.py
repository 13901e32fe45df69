"""The compact layout problem, on a grid of tracks.

A vertex takes a *slot*: `width` vertical tracks, and the horizontal tracks from `up` above its row
to `down` below it. A placement is *legal* when no two parallel lines share a cell, no line enters
another's slot or label, a free track lies between slots that stand one above the other, every arc
is long enough, and groups overlap only what they hold.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ldrawing.model.graph import NO_GROUP, Indices
from ldrawing.views.parts import Mask


class Placement(NamedTuple):
    left: Indices
    """The first track of each slot."""
    column: Indices
    row: Indices

    def moved(self, dx: int | Indices, dy: int | Indices) -> "Placement":
        parts = self.left + dx, self.column + dx, self.row + dy
        return Placement(*(part.astype(np.int32) for part in parts))

    def with_slots(self, left: Indices, row: Indices) -> "Placement":
        """Each column keeps its place within its slot."""
        return Placement(left, self.column - self.left + left, row)

    def take(self, vertices: Indices) -> "Placement":
        return Placement(*(part[vertices] for part in self))


class Rectangles(NamedTuple):
    """Half-open ranges of tracks. Two things keep their distance if these do not overlap."""

    left: Indices
    top: Indices
    right: Indices
    bottom: Indices


class Spacing(NamedTuple):
    """Pairs of vertices whose rows must differ by `below` or, the other way round, by `above`."""

    first: Indices
    second: Indices
    below: Indices
    above: Indices
    forced: Mask
    """The second must be the lower."""


@dataclass(frozen=True, eq=False)
class Problem:
    """A group's title counts as a vertex of that group, which has no arcs."""

    width: Indices
    up: Indices
    down: Indices
    first_port: Indices
    last_port: Indices
    """The column may leave from this many tracks right of the slot's first."""
    group: Indices
    is_title: Mask

    sources: Indices
    targets: Indices
    label_width: Indices
    label_height: Indices
    """The cells kept free inside each arc's bend."""
    downward: Mask
    """The arcs that should run down; they form no cycle."""
    flow: bool
    """They must."""

    parents: Indices
    """Of each group, which comes after its parent and is not empty."""

    clearance: int = 1
    """The free tracks between two slots, one above the other. The paper's points need none."""
    upside_down: bool = False
    """The placement will be mirrored, so each title must stand below what it heads."""

    def __len__(self) -> int:
        return len(self.width)

    @property
    def cells(self) -> int:
        """That slots and labels take, with their clearance."""
        slots = self.width * (self.up + self.down + 1 + self.clearance)
        return int(slots.sum()) + int((self.label_width * (1 + self.label_height)).sum())

    @property
    def stackable(self) -> int:
        """How many things could lie on one cell: the vertices and the labels."""
        return len(self) + int(np.count_nonzero(self.label_width))

    @cached_property
    def spacing(self) -> Spacing:
        """One pair for each arc, and then those that keep titles on top of their groups."""
        sources, rise = self.sources, 1 + self.label_height.clip(min=self.clearance)
        titles, members = self._titles_over_members()
        upper, lower = (members, titles) if self.upside_down else (titles, members)
        gaps = 2 + self.down[upper] + self.up[lower]
        return Spacing(
            np.concatenate([sources, upper]),
            np.concatenate([self.targets, lower]),
            np.concatenate([self.down[sources] + rise, gaps]),
            np.concatenate([self.up[sources] + rise, gaps]),
            np.concatenate([self.downward & self.flow, np.ones(len(titles), np.bool_)]),
        )

    def _titles_over_members(self) -> tuple[Indices, Indices]:
        # The extra last entries stand for NO_GROUP.
        nearest = np.full(len(self.parents) + 1, -1, dtype=np.int32)
        nearest[self.group[self.is_title]] = np.flatnonzero(self.is_title)
        parents = np.append(self.parents, np.int32(NO_GROUP))
        for group in np.flatnonzero(nearest[:-1] < 0).tolist():
            nearest[group] = nearest[parents[group]]
        titles = nearest[np.where(self.is_title, parents[self.group], self.group)]
        members = np.flatnonzero(titles >= 0).astype(np.int32)
        return titles[members], members

    @property
    def on_border(self) -> Mask:
        """A title lies on its group's top border, so its own footprint begins a track lower."""
        return self.is_title & (not self.upside_down)

    def mirrored(self) -> "Problem":
        """With its rows negated, a legal placement of that is one of this whose arcs run up."""
        return replace(self, up=self.down, down=self.up, upside_down=True)

    def footprints(self, at: Placement) -> Rectangles:
        top = at.row - self.up + self.on_border
        bottom = at.row + self.down + 1 + self.clearance
        return Rectangles(at.left, top, at.left + self.width, bottom)

    def frames(self, at: Placement) -> Rectangles:
        """Of the groups: a track more than what each holds, on every side."""
        signs = np.array([1, 1, -1, -1], dtype=np.int32)
        least = np.full((len(self.parents) + 1, 4), np.iinfo(np.int32).max, dtype=np.int32)
        if len(self.parents):
            np.minimum.at(least, self.group, np.column_stack(self.footprints(at)) * signs)
        for group in reversed(range(len(self.parents))):
            least[group] -= 1
            np.minimum(least[self.parents[group]], least[group], out=least[self.parents[group]])
        return Rectangles(*(least[:-1] * signs).T)

    def areas(self, at: Placement) -> Rectangles:
        """The footprints, and after them the frames."""
        if not len(self.parents):
            return self.footprints(at)
        pairs = zip(self.footprints(at), self.frames(at), strict=True)
        return Rectangles(*(np.concatenate(pair) for pair in pairs))

    def bounds(self, at: Placement) -> tuple[int, int, int, int]:
        """Of the whole drawing, as in `Rectangles`."""
        left, top, right, bottom = self.areas(at)
        return int(left.min()), int(top.min()), int(right.max()), int(bottom.max())

    def size(self, at: Placement) -> tuple[int, int]:
        left, top, right, bottom = self.bounds(at)
        return right - left, bottom - top

    def at_origin(self, at: Placement) -> Placement:
        left, top, _, _ = self.bounds(at)
        return at.moved(-left, -top)

    def part(self, vertices: Indices, arcs: Indices) -> "Problem":
        """Whole components, with their groups. The vertices are in rising order."""
        groups = np.unique(self.group[vertices])
        while len(self.parents):
            with_parents = np.union1d(groups, self.parents[groups[groups >= 0]])
            if len(with_parents) == len(groups):
                break
            groups = with_parents
        groups = groups[groups >= 0]

        def renumbered(numbers: Indices, kept: Indices) -> Indices:
            return np.where(numbers < 0, numbers, kept.searchsorted(numbers)).astype(np.int32)

        return replace(
            self,
            width=self.width[vertices],
            up=self.up[vertices],
            down=self.down[vertices],
            first_port=self.first_port[vertices],
            last_port=self.last_port[vertices],
            group=renumbered(self.group[vertices], groups),
            is_title=self.is_title[vertices],
            sources=renumbered(self.sources[arcs], vertices),
            targets=renumbered(self.targets[arcs], vertices),
            label_width=self.label_width[arcs],
            label_height=self.label_height[arcs],
            downward=self.downward[arcs],
            parents=renumbered(self.parents[groups], groups),
        )
