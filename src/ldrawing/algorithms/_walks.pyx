"""Walks over an `Adjacency`. None recurses."""

import numpy as np

from libc.stdint cimport int32_t, uint8_t, uint64_t


cdef check_vertices(const int32_t[::1] vertices, Py_ssize_t n):
    cdef Py_ssize_t at
    for at in range(vertices.shape[0]):
        if not 0 <= vertices[at] < n:
            raise ValueError(f"{vertices[at]} is not a vertex")


def file_by_owner(Py_ssize_t n, const int32_t[::1] owners):
    """A counting sort: where each owner's run starts, and the arcs in the order of their owners."""
    cdef int32_t[::1] starts = np.zeros(n + 2, dtype=np.int32)
    cdef int32_t[::1] arcs = np.empty(owners.shape[0], dtype=np.int32)
    cdef Py_ssize_t arc, v
    check_vertices(owners, n)
    with nogil:
        for arc in range(owners.shape[0]):
            starts[owners[arc] + 2] += 1
        for v in range(n):
            starts[v + 2] += starts[v + 1]
        for arc in range(owners.shape[0]):
            arcs[starts[owners[arc] + 1]] = arc
            starts[owners[arc] + 1] += 1
    return np.asarray(starts)[:n + 1], np.asarray(arcs)


def depth_first(adjacency, const int32_t[::1] roots):
    """Search from each root not yet reached.

    Returns the vertices in the order they were finished, and the number of each one's tree.
    """
    cdef const int32_t[::1] starts = adjacency.starts, neighbors = adjacency.neighbors
    cdef Py_ssize_t n = starts.shape[0] - 1, at, depth, done = 0
    cdef int32_t[::1] cursor = adjacency.starts.copy(), stack = np.empty(n, dtype=np.int32)
    cdef int32_t[::1] finished = np.empty(n, dtype=np.int32), tree = np.full(n, -1, dtype=np.int32)
    cdef int32_t v, entry, trees = 0
    check_vertices(roots, n)
    with nogil:
        for at in range(roots.shape[0]):
            if tree[roots[at]] >= 0:
                continue
            stack[0], depth = roots[at], 1
            while depth:
                v = stack[depth - 1]
                tree[v], entry = trees, cursor[v]
                while entry < starts[v + 1] and tree[neighbors[entry]] >= 0:
                    entry += 1
                cursor[v] = entry
                if entry < starts[v + 1]:
                    stack[depth] = neighbors[entry]
                    depth += 1
                else:
                    finished[done] = v
                    done += 1
                    depth -= 1
            trees += 1
    return np.asarray(finished)[:done], np.asarray(tree)


def distances(adjacency, const int32_t[::1] roots):
    """The number of arcs from the nearest root to each vertex, or -1."""
    cdef const int32_t[::1] starts = adjacency.starts, neighbors = adjacency.neighbors
    cdef Py_ssize_t n = starts.shape[0] - 1, at, entry, count = 0
    cdef int32_t[::1] distance = np.full(n, -1, dtype=np.int32), queue = np.empty(n, dtype=np.int32)
    cdef int32_t v
    check_vertices(roots, n)
    with nogil:
        for at in range(roots.shape[0]):
            if distance[roots[at]] < 0:
                distance[roots[at]], queue[count] = 0, roots[at]
                count += 1
        at = 0
        while at < count:
            v = queue[at]
            at += 1
            for entry in range(starts[v], starts[v + 1]):
                if distance[neighbors[entry]] < 0:
                    distance[neighbors[entry]], queue[count] = distance[v] + 1, neighbors[entry]
                    count += 1
    return np.asarray(distance)


def implied_entries(successors, predecessors):
    """Which entries of `successors` a longer path implies. Every arc must run to a higher number.

    Takes 64 heads at a time, a bit for each, and spreads their bits back along the arcs: no
    further than to the first tail that might lose an arc to one of them.
    """
    cdef const int32_t[::1] starts = successors.starts, heads = successors.neighbors
    cdef const int32_t[::1] in_starts = predecessors.starts, tails = predecessors.neighbors
    cdef Py_ssize_t n = starts.shape[0] - 1, block, first, end, v, entry
    cdef uint8_t[::1] implied = np.zeros(heads.shape[0], dtype=np.uint8)
    cdef uint64_t[::1] far = np.zeros(n, dtype=np.uint64), near = np.zeros(n, dtype=np.uint64)
    cdef uint64_t reached
    with nogil:
        for block in range((n + 63) // 64):
            first = end = min(64 * block + 64, n)
            for v in range(64 * block, end):
                for entry in range(in_starts[v], in_starts[v + 1]):
                    near[tails[entry]] |= 1ULL << v % 64
                    if (
                        in_starts[v + 1] - in_starts[v] > 1
                        and starts[tails[entry] + 1] - starts[tails[entry]] > 1
                    ):
                        first = min(first, tails[entry])
            for v in range(end - 1, first - 1, -1):
                reached = near[v] | far[v]
                if near[v] & far[v]:
                    for entry in range(starts[v], starts[v + 1]):
                        if heads[entry] // 64 == block and far[v] >> heads[entry] % 64 & 1:
                            implied[entry] = True
                if reached:
                    far[v] = 0
                    for entry in range(in_starts[v], in_starts[v + 1]):
                        if tails[entry] >= first:
                            far[tails[entry]] |= reached
            for entry in range(in_starts[64 * block], in_starts[end]):
                near[tails[entry]] = 0
    return np.asarray(implied).view(np.bool_)
