"""The positions on one axis, as variables that keep their order wherever they could collide."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable
from math import inf
from typing import NamedTuple

import numpy as np

from ldrawing.layouts.levels._relax import relax

_ROUNDS_PER_VARIABLE, _MIN_ROUNDS = 50, 1500
"""A push travels about one variable in a round, and must echo a few times to settle."""
_MAX_STEPS = 30_000_000
"""Rounds times constraints: a tenth of a second. What is left unsettled is only less tidy."""


class Anchor(NamedTuple):
    """A position at a fixed distance from a variable."""

    variable: int
    offset: int = 0

    def plus(self, distance: int) -> "Anchor":
        return Anchor(self.variable, self.offset + distance)


class Piece(NamedTuple):
    """What moves with a variable and takes from `before` to `after` of it, with its margins. On
    the other axis it reaches from `low` to just short of `high`."""

    variable: int
    before: int
    after: int
    low: float
    high: float


class Axis:
    def __init__(self, count: int) -> None:
        """The first variables are the grid's columns or rows."""
        self.keys: list[float] = list(range(count))
        """Each variable's place on the grid."""
        self.values: list[int] = []
        self._least: dict[tuple[int, int], int] = {}
        self._pulls: list[tuple[tuple[int, int, int], tuple[float, ...]]] = []

    def __getitem__(self, anchor: Anchor) -> int:
        return self.values[anchor.variable] + anchor.offset

    def add(self, key: float) -> Anchor:
        self.keys.append(key)
        return Anchor(len(self.keys) - 1)

    def keep_apart(self, one: Anchor, other: Anchor, distance: int) -> None:
        """In the order of their keys."""
        first, second = self._ordered(one, other)
        self._require(first.variable, second.variable, distance + first.offset - second.offset)

    def pull(self, one: Anchor, other: Anchor, force: float, give: float = 1) -> None:
        """A spring draws them together, up to that force."""
        self.center(one, one, other, force, give)

    def center(
        self, first: Anchor, last: Anchor, middle: Anchor, force: float, give: float = 0
    ) -> None:
        wanted = (first.offset + last.offset) / 2 - middle.offset
        ends = first.variable, last.variable, middle.variable
        self._pulls.append((ends, (wanted, -force, force, give)))

    def separate(self, pieces: Iterable[Piece]) -> None:
        """Sweeps along the axis, and keeps each piece from those that it sees behind it."""
        of_variable = defaultdict(list)
        for piece in pieces:
            of_variable[piece.variable].append(piece)
        starts: list[float] = [-inf]
        seen: list[Piece | None] = [None]
        for variable in self._order():
            own = sorted(of_variable[variable], key=lambda piece: piece.after)
            for piece in own:
                for other in seen[
                    bisect_right(starts, piece.low) - 1 : bisect_left(starts, piece.high)
                ]:
                    if other:
                        self._require(other.variable, variable, other.after - piece.before)
            for piece in own:
                first, end = bisect_left(starts, piece.low), bisect_right(starts, piece.high)
                seen[first:end] = piece, seen[end - 1]
                starts[first:end] = piece.low, piece.high

    def solve(self) -> None:
        """The distances are kept exactly, whatever the springs have left."""
        place = {variable: at for at, variable in enumerate(self._order())}
        least = sorted(self._least.items(), key=lambda entry: place[entry[0][0]])
        early, late = [0] * len(place), [0] * len(place)
        for (first, second), distance in least:
            early[second] = max(early[second], early[first] + distance)
        for (first, second), distance in reversed(least):
            late[first] = min(late[first], late[second] - distance)
        positions = (np.array(early, np.float64) + late) / 2
        rules = [((a, a, b), (distance, 0, inf, 0)) for (a, b), distance in least] + self._pulls
        if rules:
            ends, terms = zip(*rules, strict=True)
            rounds = min(_MIN_ROUNDS + _ROUNDS_PER_VARIABLE * len(place), _MAX_STEPS // len(rules))
            relax(positions, np.array(ends, np.int32), np.array(terms, np.float64), rounds)
        # The odd fraction keeps positions that are equal by symmetry from rounding apart.
        self.values = np.floor(positions - positions[0] + 0.37).astype(np.int64).tolist()
        for (first, second), distance in least:
            self.values[second] = max(self.values[second], self.values[first] + distance)

    def _order(self) -> list[int]:
        return sorted(range(len(self.keys)), key=self.keys.__getitem__)

    def _ordered(self, one: Anchor, other: Anchor) -> list[Anchor]:
        return sorted((one, other), key=lambda of: (self.keys[of.variable], of.variable))

    def _require(self, first: int, second: int, distance: int) -> None:
        if first != second and distance > self._least.get((first, second), -inf):
            self._least[first, second] = distance
