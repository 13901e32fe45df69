"""Linear-time walks over an `Adjacency`. None recurses."""

import numpy as np

from libc.stdint cimport int32_t


def file_by_owner(Py_ssize_t n, const int32_t[::1] owners):
    """A counting sort: where each owner's run starts, and the arcs in the order of their owners."""
    cdef int32_t[::1] starts = np.zeros(n + 2, dtype=np.int32)
    cdef int32_t[::1] arcs = np.empty(owners.shape[0], dtype=np.int32)
    cdef Py_ssize_t arc, v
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
