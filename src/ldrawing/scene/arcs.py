"""Paints the lines of arcs, for dots and for boxes. What arcs share is painted once."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ldrawing.scene.model import Integers, Lines
from ldrawing.scene.style.styling import SOLID, Pens

_Flags = NDArray[np.bool_]


class Arms(NamedTuple):
    """Straight lines on which arcs run together, from a vertex or from a corner."""

    owner: Integers
    x: Integers
    y: Integers
    dx: Integers
    dy: Integers
    """Where each starts, and a step of one pixel along it."""
    skip: Integers
    """How much of its start an end mark or a turn takes."""


class Legs(NamedTuple):
    """An arc's part of an arm."""

    arm: Integers
    reach: Integers
    """From the arm's start to where the arc's straight line stops."""
    pens: Pens


def draw_lines(
    arms: Arms, legs: Legs, paints_of: Callable[[Pens], Integers], *, graded: bool
) -> tuple[Lines, Pens]:
    """The lines, and by arm the pen at its start. Each arm needs a leg.

    A `graded` line changes its pen wherever an arc joins it. Any other changes it at most once,
    which keeps down the lines of a very large drawing.
    """
    order = _deciding_legs(legs, len(arms.owner))
    arm, reach, own = legs.arm[order], legs.reach[order], legs.pens.taken(order)
    is_first = np.diff(arm, prepend=-1) != 0
    firsts = np.flatnonzero(is_first)
    lasts, first = np.append(firsts, len(arm))[1:] - 1, firsts[arm]
    major = own.color != own.yielding
    if not graded:
        major |= ~_so_far(major, first)[lasts][arm]
    shared = shared_pens(own, first, major)
    inner = shared.taken(lasts)
    if graded:
        # A paint that is asked for later lies on top, and released pictures have this order.
        order, joined = np.arange(len(arm)), firsts[lasts > firsts]
        order[joined], order[joined + 1] = joined + 1, joined
        paints = paints_of(shared.taken(order))[order]
    else:
        differs = major & ((own.color != own.color[first]) | (own.style != own.style[first]))
        near, far = paints_of(inner), paints_of(own.taken(firsts))
        paints = np.where(_so_far(differs, first), near[arm], far[arm])

    changes = np.flatnonzero(is_first | (np.diff(paints, prepend=-1) != 0))
    arm, end, is_first = arm[changes], reach[changes], is_first[changes]
    start = np.where(np.roll(is_first, -1), arms.skip[arm], np.roll(end, -1))
    shown = np.flatnonzero(start < end)
    if not graded:
        shown = shown[np.argsort(is_first[shown], kind="stable")]
    arm, start, end = arm[shown], start[shown], end[shown]
    x, y, dx, dy = arms.x[arm], arms.y[arm], arms.dx[arm], arms.dy[arm]
    ends = x + dx * start, y + dy * start, x + dx * end, y + dy * end
    return Lines(*ends, paints[changes[shown]], arms.owner[arm]), inner


def shared_pens(pens: Pens, first: Integers, major: _Flags) -> Pens:
    """For each pen, what it and those from `first` up to it agree on.

    The pen of a minor arc shows only until a major one joins it.
    """
    places = np.arange(len(first))
    last_major = np.maximum.accumulate(np.where(major, places, -1))
    before = np.roll(last_major, 1)
    follows = major & (before >= first) & (places > first)
    shared = pens.taken(np.where(last_major >= first, last_major, places))
    for values, own, default in (
        (shared.color, pens.color, pens.plain),
        (shared.style, pens.style, SOLID),
    ):
        values[_so_far(follows & (own != own[before]), first)] = default
    if pens.extra is None or not len(first):
        return shared
    # Each run is lifted above those before it, so that one running maximum serves them all.
    floor = first * (np.ptp(pens.extra) + 1)
    widest = np.maximum.accumulate(np.where(major, pens.extra, pens.extra.min()) + floor) - floor
    return shared._replace(extra=np.where(last_major >= first, widest, pens.extra))


def _deciding_legs(legs: Legs, count: int) -> Integers:
    """By arm, from the farthest. Where all have one pen, the farthest stands for all."""
    farthest = np.full(count, np.iinfo(np.int64).min)
    np.maximum.at(farthest, legs.arm, legs.reach)
    is_mixed = np.zeros(count, dtype=np.bool_)
    for values in (legs.pens.color, legs.pens.style, legs.pens.extra):
        if values is not None and len(values) and np.ptp(values):
            sample = np.zeros(count, dtype=np.int64)
            sample[legs.arm] = values
            is_mixed[legs.arm[values != sample[legs.arm]]] = True
    chosen = np.flatnonzero(is_mixed[legs.arm] | (legs.reach == farthest[legs.arm]))
    return chosen[np.argsort((legs.arm[chosen] << 32) - legs.reach[chosen])]


def _so_far(flags: _Flags, first: Integers) -> _Flags:
    """For each flag, whether any is set from `first` up to it."""
    return np.maximum.accumulate(np.where(flags, np.arange(len(flags)), -1)) >= first
