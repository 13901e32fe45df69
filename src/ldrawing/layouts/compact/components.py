"""Decomposition into weakly connected components, which are solved apart and packed on one page.

Needs a solver whose placements are legal, and guarantees a legal placement of the whole. The large
components are solved together, so that they can fill each other's corners.
"""

from collections.abc import Callable
from dataclasses import fields, replace

import numpy as np

from ldrawing.algorithms.components import weak_components
from ldrawing.layouts.compact.goal import Goal
from ldrawing.layouts.compact.packing import GAP, pack, underside
from ldrawing.layouts.compact.problem import Placement, Problem
from ldrawing.model.graph import Indices
from ldrawing.views.parts import Mask

Solver = Callable[[Problem, Indices, Goal], Placement]
"""Is given a part of the problem, and the numbers that its vertices have in the whole."""

_CORE_SHARE = 1 / 8
_MIN_CORE = 4
"""A component is large with this share of the vertices that have arcs, and this many. So there are
at most eight large ones, and pairs and triples, which have no corners to fill, go on shelves."""


def by_component(
    problem: Problem, goal: Goal, may_widen: Mask, alphabet: Indices, solve: Solver
) -> tuple[Problem, Placement]:
    """Lone vertices are widened to line up, so the problem comes back too."""
    component = _components(problem)
    sizes = np.bincount(component)
    is_lone = sizes[component] == 1
    is_lone &= problem.group < 0
    is_core = sizes[component] >= max(_CORE_SHARE * np.count_nonzero(~is_lone), _MIN_CORE)
    if is_core.all():
        return problem, solve(problem, np.arange(len(problem), dtype=np.int32), goal)

    places = np.zeros((3, len(problem)), dtype=np.int32)
    blocks = _small_blocks(problem, np.where(is_core | is_lone, -1, component), goal, solve)
    blocks.sort(key=lambda block: (-block[2][1], -len(block[0]), alphabet[block[0]].min()))
    lone = np.flatnonzero(is_lone)
    lone = lone[np.lexsort((alphabet[lone], -problem.up[lone] - problem.down[lone]))]
    problem, cells = _lined_up(problem, lone, may_widen)
    block_sizes = [size for _, _, size in blocks]

    core = np.zeros(0, dtype=np.int32)
    if is_core.any():
        vertices = np.flatnonzero(is_core).astype(np.int32)
        part = problem.part(vertices, np.flatnonzero(is_core[problem.sources]).astype(np.int32))
        area = sum((width + GAP) * (height + GAP) for width, height in [*block_sizes, *cells])
        at = part.at_origin(solve(part, vertices, goal._replace(taken_area=area)))
        places[:, vertices], core = at, underside(part, at)
    corners = pack(core, block_sizes, cells, goal)
    for (vertices, at, _), (x, y) in zip(blocks, corners.tolist(), strict=False):
        places[:, vertices] = at.moved(x, y)
    x, y = corners[len(blocks) :].T
    places[:, lone] = x, x + problem.first_port[lone], y + problem.up[lone]
    return problem, Placement(*places)


def _components(problem: Problem) -> Indices:
    """A group joins the components that it touches."""
    n, above = len(problem), np.concatenate([problem.group, problem.parents])
    nested = np.flatnonzero(above >= 0).astype(np.int32)
    tails = np.concatenate([problem.sources, nested])
    heads = np.concatenate([problem.targets, above[nested] + n])
    return weak_components(len(above), tails, heads)[:n]


def _small_blocks(
    problem: Problem, component: Indices, goal: Goal, solve: Solver
) -> list[tuple[Indices, Placement, tuple[int, int]]]:
    """The vertices, placement and size of each component but -1. Equal ones are solved once."""
    known: dict[tuple[bytes, ...], tuple[Placement, tuple[int, int]]] = {}
    blocks = []
    numbers = np.unique(component[component >= 0])
    runs = (_runs(of, numbers) for of in (component, component[problem.sources]))
    for vertices, arcs in zip(*runs, strict=True):
        part = problem.part(vertices, arcs)
        key = tuple(np.asarray(getattr(part, field.name)).tobytes() for field in fields(part))
        if key not in known:
            at = part.at_origin(solve(part, vertices, goal._replace(easygoing=True)))
            known[key] = at, part.size(at)
        blocks.append((vertices, *known[key]))
    return blocks


def _runs(keys: Indices, wanted: Indices) -> list[Indices]:
    """For each wanted key, the indices that have it."""
    order = np.argsort(keys, kind="stable").astype(np.int32)
    firsts, ends = (keys[order].searchsorted(wanted, side).tolist() for side in ("left", "right"))
    return [order[first:end] for first, end in zip(firsts, ends, strict=True)]


def _lined_up(
    problem: Problem, lone: np.ndarray, may_widen: Mask
) -> tuple[Problem, list[tuple[int, int]]]:
    """Plain lone vertices stand in a table, and take one column or, if very wide, several."""
    if not len(lone):
        return problem, []
    own = problem.width[lone]
    column = int(own[own <= 2 * np.median(own)].max())
    cells = np.where(may_widen[lone], -(-own // column) * column, own)
    width = problem.width.copy()
    width[lone] = cells
    heights = problem.up[lone] + problem.down[lone] + 2
    return replace(problem, width=width), list(zip(cells.tolist(), heights.tolist(), strict=True))
