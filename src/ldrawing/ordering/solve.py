"""Least total span: splits problems into blocks, solves the small ones and searches the rest."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from ldrawing.model.graph import Indices
from ldrawing.ordering.exact import _subsets
from ldrawing.ordering.exact.masks import MAX_VERTICES, Masks, block_masks
from ldrawing.ordering.level import finest_level
from ldrawing.ordering.problem import Problem, Solution
from ldrawing.plumbing.workers import WorkerPool

_SUBSETS_PER_VERTEX = 256
"""Added to the allowance, so that a large graph's many small blocks are all solved."""
_SEPARATE_SEARCHES = 8
"""So many of the largest blocks get a search of their own, and the others share one."""
_TABLES_AT_ONCE = 2


@dataclass(frozen=True)
class _Allowance:
    """What may be spent on proof."""

    subsets: int
    """In all the tables of one problem."""
    stages: int
    """How many of `pruned.STAGES`."""


_ALLOWANCES = {
    "fast": _Allowance(1 << 20, 0),
    "normal": _Allowance(1 << 21, 1),
    "high": _Allowance(1 << 25, 3),
    "exact": _Allowance(1 << 62, 99),
}


class _Split:
    """One problem's blocks, each of which keeps its range of places."""

    def __init__(self, problem: Problem, allowance: _Allowance, exact: bool) -> None:
        self.problem = problem
        self.order = np.arange(problem.size, dtype=np.int32)
        self.proven = True
        self._starts = problem.blocks()
        sizes = np.diff(self._starts)
        self._block_of = np.repeat(np.arange(len(sizes)), sizes)
        blocks = np.argsort(sizes, kind="stable")
        blocks = blocks[sizes[blocks] > 2]  # Either order of two is as good.
        small = blocks[sizes[blocks] <= _subsets.MAX_VERTICES]
        subsets = np.cumsum(1 << sizes[small].astype(np.int64))
        self._tabled = small[subsets <= allowance.subsets + _SUBSETS_PER_VERTEX * problem.size]
        rest = blocks[len(self._tabled) :][::-1]
        alone = np.arange(len(rest)) < _SEPARATE_SEARCHES
        alone |= exact & (sizes[rest] <= MAX_VERTICES)
        self.parts = [self.order[slice(*self._starts[at : at + 2])].copy() for at in rest[alone]]
        if not alone.all():
            self.parts.append(self.order[np.isin(self._block_of, rest[~alone])])

    def solve_small_blocks(self, pool: WorkerPool) -> None:
        if not len(self._tabled):
            return
        level = finest_level(self.problem)
        known: dict[Masks, Indices | None] = {}
        for block in self._tabled.tolist():
            first, end = self._starts[block : block + 2].tolist()
            masks = block_masks(level, first, end)
            if masks not in known:
                known[masks] = None if pool.stopped else _subsets.least_order(masks, pool.stop)
            if (order := known[masks]) is None:
                self.proven = False
                return
            self.order[first:end] = first + order

    def settle(self, part: Indices, solution: Solution) -> None:
        # Drawing each block together never lengthens a net.
        vertices = part[solution.order]
        self.order[part] = vertices[np.argsort(self._block_of[vertices], kind="stable")]
        self.proven &= solution.proven


def solve_orders(
    problems: Sequence[Problem], effort: str, seed: int, pool: WorkerPool, exact: bool = False
) -> list[Solution]:
    """For each problem the best order found, in which every block keeps its range of places."""
    if not pool.has_deadline or (effort == "fast" and not exact):
        return _solve(problems, effort, seed, pool, exact)
    # Thorough work has little to show until late, so have a quick answer to fall back on.
    quick = _solve(problems, "fast", seed, pool, exact=False)
    if pool.stopped:
        return quick
    thorough = _solve(problems, effort, seed, pool, exact)
    if not pool.stopped:
        return thorough
    return list(map(_better, problems, thorough, quick))


def _better(problem: Problem, *solutions: Solution) -> Solution:
    return min(solutions, key=lambda each: (not each.proven, problem.nets.total_span(each.order)))


def _solve(
    problems: Sequence[Problem], effort: str, seed: int, pool: WorkerPool, exact: bool
) -> list[Solution]:
    allowance = _ALLOWANCES["exact" if exact else effort]
    splits = [_Split(problem, allowance, exact) for problem in problems]
    parts = [(split, part) for split in splits for part in split.parts]
    pool.begin("Solving small components", 1)
    pool.run([partial(split.solve_small_blocks, pool) for split in splits], _TABLES_AT_ONCE)
    pool.finish()
    if parts:
        from ldrawing.ordering.exact.pruned import STAGES, prove
        from ldrawing.ordering.search.tournament import search

        searched = [split.problem.part(part) for split, part in parts]
        orders = search(searched, effort, seed, pool)
        pool.begin("Proving the ink least", len(parts))
        proofs = [
            partial(prove, problem, order, STAGES[: allowance.stages], pool)
            for problem, order in zip(searched, orders, strict=True)
        ]
        for (split, part), proof in zip(parts, pool.run(proofs, _TABLES_AT_ONCE), strict=True):
            split.settle(part, proof)
        pool.finish()
    return [Solution(split.order, split.proven) for split in splits]
