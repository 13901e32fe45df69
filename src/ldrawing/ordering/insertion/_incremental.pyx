"""A walk over nets that were checked by `Nets`."""

import numpy as np

from libc.stdint cimport int32_t, uint8_t


def breadth_first(incidence, placed, generator):
    """Shuffling the vertices that each one finds is the same as shuffling its adjacency list."""
    cdef Py_ssize_t n = incidence.nets.vertex_count, kept = len(placed)
    cdef const int32_t[::1] starts = incidence.nets.starts, members = incidence.nets.members
    cdef const int32_t[::1] runs = incidence.starts, nets_of = incidence.nets_of
    cdef const int32_t[::1] roots = generator.permutation(n).astype(np.int32)
    cdef const double[::1] chances = generator.random(n)
    cdef int32_t[::1] queue = np.concatenate([placed, roots[kept:]], dtype=np.int32)
    cdef uint8_t[::1] seen = np.bincount(placed, minlength=n).astype(np.uint8)
    if seen.shape[0] != n or np.count_nonzero(seen) != kept:
        raise ValueError("the placed vertices must be distinct vertices of the nets")
    cdef Py_ssize_t head = 0, tail = kept, root = 0, siblings, at, net, member, end, swap
    with nogil:
        while tail < n:
            if head == tail:
                while seen[roots[root]]:
                    root += 1
                queue[tail], seen[roots[root]] = roots[root], True
                tail += 1
            siblings = tail
            for at in range(runs[queue[head]], runs[queue[head] + 1]):
                net = nets_of[at]
                end = starts[net + 1] if members[starts[net]] == queue[head] else starts[net] + 1
                for member in range(starts[net], end):
                    if not seen[members[member]]:
                        seen[members[member]] = True
                        swap = siblings + <Py_ssize_t>(chances[tail] * (tail - siblings + 1))
                        queue[tail] = queue[swap]
                        queue[swap] = members[member]
                        tail += 1
            head += 1
    return np.asarray(queue)[kept:]
