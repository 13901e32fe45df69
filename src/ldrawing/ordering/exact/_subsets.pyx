"""The least total span by dynamic programming over every subset of the vertices.

With cut(S) the weight of the nets that have members both in and outside S, the best order that
begins with S costs f(S) = cut(S) + min over v in S of f(S - v) up to there.
"""

import numpy as np

from libc.stdint cimport int32_t, int64_t, uint64_t

MAX_VERTICES = 28
"""The table takes 4 bytes a subset: 1 GiB."""

cdef enum:
    FORBIDDEN = 1 << 29
    ROW_BITS = 6  # Subsets that differ only in so many low bits are handled together, for SIMD.
    ROW = 1 << ROW_BITS


def least_order(masks, const int32_t[::1] stop):
    """An optimal order, or None if another thread set `stop[0]` first."""
    cdef Py_ssize_t size = masks.size
    # Groups are nets so heavy that parting one never pays.
    heavy = sum(masks.weights) * size + 1
    nets = [*zip(masks.nets, masks.weights), *((group, heavy) for group in masks.groups)]
    total = sum(weight for _, weight in nets)
    if not 0 < size <= MAX_VERTICES or total * size >= FORBIDDEN:
        raise ValueError("the problem is too large for a table of all subsets")
    if any(mask >> size for mask in (*masks.nets, *masks.groups, *masks.earlier)):
        raise ValueError("a mask holds more than the vertices")
    table = np.zeros(1 << size, dtype=np.int32)
    for mask, weight in nets:
        table[mask] += weight
    cdef int32_t[::1] costs = table
    cdef uint64_t[::1] earlier = np.array(masks.earlier, dtype=np.uint64)
    cdef int32_t total_weight = total
    cdef bint ordered = any(masks.earlier)
    with nogil:
        fill_cuts(&costs[0], size, total_weight, &stop[0])
        if ordered:
            forbid(&costs[0], size, &earlier[0], &stop[0])
        accumulate(&costs[0], size, &stop[0])
    if stop[0]:
        return None
    order, subset = [], (1 << size) - 1
    while subset:
        held = [vertex for vertex in reversed(range(masks.size)) if subset >> vertex & 1]
        order.append(held[table[[subset ^ 1 << vertex for vertex in held]].argmin()])
        subset ^= 1 << order[len(order) - 1]
    return np.array(order[::-1], dtype=np.int32)


cdef void fill_cuts(
    int32_t* costs, Py_ssize_t size, int32_t total, const volatile int32_t* stop
) noexcept nogil:
    """From each net's weight at its own subset, by way of the weight inside each subset."""
    cdef int64_t subset, full = (<int64_t>1 << size) - 1
    sum_subsets(costs, full + 1, stop)
    for subset in range(0 if stop[0] else (full + 1) // 2):
        costs[subset] = costs[full - subset] = total - costs[subset] - costs[full - subset]


cdef void sum_subsets(int32_t* costs, int64_t count, const volatile int32_t* stop) noexcept nogil:
    """Halving keeps the work in the cache; it goes no deeper than there are vertices."""
    cdef int64_t half = count // 2, at
    if count == 4:
        costs[1] += costs[0]
        costs[3] += costs[2] + costs[1]
        costs[2] += costs[0]
    elif half and not stop[0]:
        sum_subsets(costs, half, stop)
        sum_subsets(costs + half, half, stop)
        for at in range(0 if stop[0] else half):
            costs[half + at] += costs[at]


cdef void forbid(
    int32_t* costs, Py_ssize_t size, const uint64_t* earlier, const volatile int32_t* stop
) noexcept nogil:
    """No order begins with a subset that lacks a vertex which must precede one of its own."""
    cdef uint64_t[ROW] low_needs
    cdef int64_t row = min(ROW, <int64_t>1 << size), high, low
    cdef uint64_t high_needs
    for low in range(row):
        low_needs[low] = needs(low, size, earlier)
    high = 0
    while high >> size == 0 and not stop[0]:
        high_needs = needs(high, size, earlier)
        for low in range(row):
            if (high_needs | low_needs[low]) & ~(high | low):
                costs[high | low] = FORBIDDEN
        high += row


cdef inline uint64_t needs(int64_t subset, Py_ssize_t size, const uint64_t* earlier) noexcept nogil:
    cdef uint64_t needed = 0
    cdef Py_ssize_t vertex
    for vertex in range(size):
        if subset >> vertex & 1:
            needed |= earlier[vertex]
    return needed


cdef void accumulate(int32_t* costs, Py_ssize_t size, const volatile int32_t* stop) noexcept nogil:
    """Turn cut(S) into f(S), in place."""
    cdef int32_t[ROW] least
    cdef int64_t row = min(ROW, <int64_t>1 << size), high = 0, low, rest
    cdef int32_t* smaller
    cdef int32_t best
    while high >> size == 0 and not stop[0]:
        for low in range(ROW):
            least[low] = FORBIDDEN if high or low else 0
        rest = high
        while rest:
            smaller = costs + (high ^ (rest & -rest))
            for low in range(ROW):
                least[low] = min(least[low], smaller[low])
            rest &= rest - 1
        for low in range(row):
            best, rest = least[low], low
            while rest:
                best = min(best, costs[high | (low ^ (rest & -rest))])
                rest &= rest - 1
            costs[high | low] = min(costs[high | low] + best, FORBIDDEN)
        high += row
