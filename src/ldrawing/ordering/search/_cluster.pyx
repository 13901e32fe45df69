"""Chooses the vertices that travel as one on the next coarser level."""

import numpy as np

cimport cython
from libc.math cimport sqrt
from libc.stdint cimport int32_t, uint64_t

from ldrawing.algorithms._random cimport next_random

cdef enum:
    NEAR = 4  # Members looked at to either side in a net, which keeps a hub's net linear.
    LARGEST_CLUSTER = 3
    MERGED_PERCENT = 50


def cluster(level, Py_ssize_t reach, uint64_t seed):
    """Each vertex's cluster, numbered in an order that obeys the constraints.

    Vertices merge only if they stand at most `reach` places apart.
    """
    clustering = Clustering(level, reach, seed)
    clustering.find_partners()
    clustering.merge()
    leaders = np.asarray(clustering.leaders)
    numbers = np.cumsum(leaders == np.arange(level.size), dtype=np.int32)
    return numbers.take(leaders) - 1


@cython.final
cdef class Clustering:
    cdef const int32_t[::1] widths, weights, starts, members, net_starts, nets, membership
    cdef const int32_t[::1] earlier_starts, earlier, later_starts, later
    cdef Py_ssize_t size, reach
    cdef uint64_t random
    cdef int32_t[::1] partners
    cdef int32_t[::1] waiting  # By group plus one.
    cdef double[::1] degrees
    cdef float[::1] strengths  # Negated, so that the strongest sort first.
    cdef readonly int32_t[::1] leaders  # A cluster stands where its leader stood.

    def __init__(self, level, reach, seed):
        self.widths, self.weights, self.membership = level.widths, level.weights, level.membership
        self.starts, self.members = level.members
        self.net_starts, self.nets = level.nets
        self.earlier_starts, self.earlier = level.earlier
        self.later_starts, self.later = level.later
        self.size, self.reach, self.random = level.size, reach, seed
        self.partners = np.full(self.size, -1, dtype=np.int32)
        self.degrees = np.zeros(self.size)
        self.strengths = np.zeros(self.size, dtype=np.float32)
        self.leaders = np.arange(self.size, dtype=np.int32)
        self.waiting = waiting_groups(level.membership, level.parents)

    def find_partners(self):
        """A shared net ties two vertices by its weight / (size - 1), if they are near in it."""
        cdef double[::1] ties = np.zeros(self.size)
        cdef int32_t[::1] tied = np.empty(self.size, dtype=np.int32)
        cdef int32_t[::1] cursors = np.array(self.starts)
        cdef Py_ssize_t vertex, at, net, pin, own, other, count, near = min(NEAR, self.reach)
        cdef double share
        with nogil:
            for vertex in range(self.size):
                for at in range(self.net_starts[vertex], self.net_starts[vertex + 1]):
                    self.degrees[vertex] += self.share(self.nets[at])
            for vertex in range(self.size):
                count = 0
                # Neighbours in the order are a last resort, so that coarsening never stalls.
                for other in range(max(vertex - 1, 0), min(vertex + 2, self.size)):
                    ties[other] = 1e-6
                    tied[count] = other
                    count += 1
                for at in range(self.net_starts[vertex], self.net_starts[vertex + 1]):
                    net = self.nets[at]
                    own = cursors[net]
                    cursors[net] += 1
                    share = self.share(net)
                    for pin in range(
                        max(self.starts[net], own - near), min(self.starts[net + 1], own + near + 1)
                    ):
                        other = self.members[pin]
                        if ties[other] == 0:
                            tied[count] = other
                            count += 1
                        ties[other] += share
                for at in range(count):
                    self.consider(vertex, tied[at], ties[tied[at]])
                    ties[tied[at]] = 0

    cdef inline double share(self, Py_ssize_t net) noexcept nogil:
        return self.weights[net] / <double>(self.starts[net + 1] - self.starts[net] - 1)

    cdef inline void consider(self, Py_ssize_t vertex, Py_ssize_t other, double tie) noexcept nogil:
        cdef int32_t group = self.membership[vertex]
        if other == vertex or max(other - vertex, vertex - other) > self.reach:
            return
        if self.membership[other] != group or self.waiting[group + 1]:
            return
        tie *= 1 + 0.3 * (next_random(&self.random) >> 48) / 65536.0
        tie /= self.degrees[vertex] + self.degrees[other] + 1e-3
        tie /= sqrt(self.widths[vertex] + self.widths[other])  # Clusters should grow evenly.
        if -tie < self.strengths[vertex]:
            if self.can_move(vertex, other) or self.can_move(other, vertex):
                self.strengths[vertex] = -tie
                self.partners[vertex] = other

    def merge(self):
        """Only the strongest ties merge, so that a weak one can wait for a better partner."""
        cdef const Py_ssize_t[::1] queue = np.argsort(self.strengths, kind="stable")
        cdef int32_t[::1] counts = np.ones(self.size, dtype=np.int32)
        cdef int32_t[::1] turned_away = np.full(self.size, -1, dtype=np.int32)
        cdef Py_ssize_t rank, mover, leader, other
        cdef bint lighter
        cdef Py_ssize_t merges_left = max(1, self.size * MERGED_PERCENT // 100)
        with nogil:
            for rank in range(self.size):
                mover = queue[rank]
                if self.partners[mover] < 0 or not merges_left:
                    break
                leader = self.leaders[self.partners[mover]]
                if self.leaders[mover] != mover or counts[mover] > 1:
                    continue
                if counts[leader] >= LARGEST_CLUSTER:
                    # Those turned away pair up, or a hub would lose only two leaves a level.
                    other, turned_away[leader] = turned_away[leader], mover
                    if other < 0 or self.leaders[other] != other or counts[other] > 1:
                        continue
                    leader = other
                if counts[leader] == 1 and self.can_move(leader, mover):
                    lighter = self.degrees[leader] < self.degrees[mover]
                    if lighter or not self.can_move(mover, leader):
                        mover, leader = leader, mover
                if self.can_move(mover, leader):
                    self.leaders[mover] = leader
                    counts[leader] += 1
                    merges_left -= 1

    cdef bint can_move(self, Py_ssize_t vertex, Py_ssize_t place) noexcept nogil:
        """Whether precedence lets a vertex that is still alone join the one at `place`."""
        cdef Py_ssize_t at
        if place < vertex:
            for at in range(self.earlier_starts[vertex], self.earlier_starts[vertex + 1]):
                if self.earlier[at] != vertex and self.leaders[self.earlier[at]] > place:
                    return False
        else:
            for at in range(self.later_starts[vertex], self.later_starts[vertex + 1]):
                if self.later[at] != vertex and self.leaders[self.later[at]] < place:
                    return False
        return True


cdef waiting_groups(membership, const int32_t[::1] parents):
    """A group's own vertices stay apart while its subgroups hold more, so that on some level each
    subgroup is one vertex and can move among them."""
    own = np.bincount(membership + 1, minlength=parents.shape[0] + 1)
    totals = own.copy()
    cdef Py_ssize_t[::1] total = totals
    cdef Py_ssize_t group
    for group in range(parents.shape[0] - 1, -1, -1):
        total[parents[group] + 1] += total[group + 1]
    return (2 * own < totals).astype(np.int32)
