"""The least total span as an integer program: the paper's, and a stronger one.

In the paper's, `at[v, j]` says that vertex v has the coordinate j, and net e runs from `W[e]` to
`E[e]`. Its relaxation puts every vertex in the middle, at no cost, so it bounds almost nothing.

The stronger one says instead which of two vertices comes first. That makes room for inequalities
on what lies between what: of three vertices one is in the middle, and each net that holds the
outer two must pass it.
"""

from itertools import combinations

import numpy as np

from ldrawing.algorithms.arrays import places_in
from ldrawing.model.graph import Indices
from ldrawing.ordering.ilp.program import Program, Variables
from ldrawing.ordering.nets import Nets
from ldrawing.plumbing.errors import InputError

MAX_VERTICES = 300
_MAX_ROWS_ON_TRIPLES = 150_000
"""With more, the solver would not get through the first relaxation."""


def check_size(vertex_count: int) -> None:
    if vertex_count > MAX_VERTICES:
        raise InputError(
            f"the ILP takes at most {MAX_VERTICES} vertices, and this graph has "
            f"{vertex_count:,}; use --method auto, or cut the graph down"
        )


def add_model(program: Program, nets: Nets, known: Indices, strong: bool) -> Variables:
    """Returns the coordinates. `known` is any order, which stays a solution."""
    n = nets.vertex_count
    check_size(n)
    holds = np.zeros((len(nets), n), dtype=bool)
    holds[np.repeat(np.arange(len(nets)), nets.sizes), nets.members] = True
    places = places_in(known) + 1
    at = program.variables("pos", np.arange(n), places, (1, n), integer=False)
    ends = _add_ends(program, holds, at, places)
    if strong:
        program.require((1, ends[1]), (-1, ends[0]), least=nets.sizes - 1)
        if n > 1:
            # A mirror image is as good, so fix the order of the two busiest vertices.
            busiest = np.argsort(-holds.sum(axis=0), kind="stable")[:2]
            program.require(([-1, 1], at[None, busiest[np.argsort(places[busiest])]]), least=1)
    rows_on_triples = n**3 + n * int((nets.sizes.astype(np.int64) ** 2).sum())
    if strong and n > 2 and rows_on_triples <= _MAX_ROWS_ON_TRIPLES:
        before = _add_precedence(program, at, places)
        _add_passing(program, holds, before, ends, places)
    else:
        _add_assignment(program, at, places)
    return at


def _add_assignment(program: Program, at: Variables, places: Indices) -> None:
    n, grid = len(at), np.arange(1, len(at) + 1)
    cells = np.argwhere(np.ones((n, n)))
    chosen = program.variables("at", cells, places[:, None] == grid).reshape(n, n)
    program.require((1, chosen), least=1, most=1)
    program.require((1, chosen.T), most=1)
    program.require((grid, chosen), (-1, at), least=0, most=0)


def _add_ends(
    program: Program, holds: np.ndarray, at: Variables, places: Indices
) -> tuple[Variables, Variables]:
    """Variables that lie at or beyond the first and the last member of each net."""
    n, nets = len(at), np.arange(len(holds))
    first, last = np.where(holds, places, n).min(axis=1), np.where(holds, places, 1).max(axis=1)
    west = program.variables("W", nets, first, (1, n), cost=-1)
    east = program.variables("E", nets, last, (1, n), cost=1)
    owners, members = holds.nonzero()
    program.require((1, west[owners]), (-1, at[members]), most=0)
    program.require((1, east[owners]), (-1, at[members]), least=0)
    return west, east


def _add_precedence(program: Program, at: Variables, places: Indices) -> Variables:
    """`before[u, v]` for each two vertices, and no cycle among any three."""
    n = len(at)
    different = ~np.eye(n, dtype=bool)
    before = np.zeros((n, n), dtype=np.int64)
    known = (places[:, None] < places)[different]
    before[different] = program.variables("before", np.argwhere(different), known)
    pairs = np.triu(different)
    program.require((1, before[pairs]), (1, before.T[pairs]), least=1, most=1)
    u, v, w = _triples(n).T
    for a, b, c in ((u, v, w), (w, v, u)):
        program.require((1, before[a, b]), (1, before[b, c]), (1, before[c, a]), most=2)
    program.require((1, at), (-1, before.T[different].reshape(n, n - 1)), least=1, most=1)
    return before


def _add_passing(
    program: Program,
    holds: np.ndarray,
    before: Variables,
    ends: tuple[Variables, Variables],
    places: Indices,
) -> None:
    """A net's span is its size less one, and one more for each other vertex that it passes."""
    between = _add_betweenness(program, holds, before, places)
    for net in np.flatnonzero(holds.sum(axis=1) > 1).tolist():
        members, others = np.flatnonzero(holds[net]), np.flatnonzero(~holds[net])
        known = (places[members].min() < places[others]) & (places[others] < places[members].max())
        subscripts = np.column_stack([np.full(len(others), net), others])
        passes = program.variables("passes", subscripts, known)
        west, east = (end[[net]] for end in ends)
        size = len(members)
        program.require((1, east), (-1, west), (-1, passes[None]), least=size - 1, most=size - 1)

        u, v = (np.repeat(members[side], len(others)) for side in np.triu_indices(size, 1))
        w, passed = (np.resize(values, len(u)) for values in (others, passes))
        middle = between[u, w, v]
        named = middle >= 0
        program.require((1, passed[named]), (-1, middle[named]), least=0)
        _require_if_between(program, passed[~named], before, u[~named], w[~named], v[~named])


def _add_betweenness(
    program: Program, holds: np.ndarray, before: Variables, places: Indices
) -> Variables:
    """`between[u, w, v]` for the triples in which each two share a net, and -1 for the others."""
    n, share = len(places), holds.T @ holds
    a, b, c = _triples(n).T
    a, b, c = _triples(n)[share[a, b] & share[b, c] & share[a, c]].T
    between = np.full((n, n, n), -1)
    middles = []
    for u, w, v in ((b, a, c), (a, b, c), (a, c, b)):
        known = (places[u] < places[w]) == (places[w] < places[v])
        middle = program.variables("between", np.column_stack([u, w, v]), known, integer=False)
        _require_if_between(program, middle, before, u, w, v)
        between[u, w, v] = between[v, w, u] = middle
        middles.append((1, middle))
    program.require(*middles, least=1, most=1)
    return between


def _require_if_between(
    program: Program,
    flag: Variables,
    before: Variables,
    u: np.ndarray,
    w: np.ndarray,
    v: np.ndarray,
) -> None:
    """The flag is 1 if just one of u and v comes before w."""
    for sign in (1, -1):
        program.require((1, flag), (sign, before[u, w]), (-sign, before[v, w]), least=0)


def _triples(n: int) -> np.ndarray:
    return np.array(list(combinations(range(n), 3)))
