"""Orders in which little weight runs backward, built in one go."""

import numpy as np

cimport cython
from libc.stdint cimport INT64_MAX, int32_t, int64_t


def least_order(successors, const int64_t[::1] costs, const int32_t[::1] components):
    """The best order, by dynamic programming over subsets.

    Each component must be small, and its vertices numbered consecutively.
    """
    cdef const int32_t[::1] starts = successors.starts, heads = successors.neighbors
    cdef const int32_t[::1] arcs = successors.arcs
    cdef Py_ssize_t n = components.shape[0], first = 0, size, subset, v, entry
    cdef int64_t[::1] least = np.zeros(1 << np.bincount(components).max(), dtype=np.int64)
    cdef int32_t[::1] last = np.zeros(least.shape[0], dtype=np.int32)
    cdef int32_t[::1] order = np.empty(n, dtype=np.int32)
    cdef int64_t cost
    while first < n:
        size = 1
        while first + size < n and components[first + size] == components[first]:
            size += 1
        for subset in range(1, 1 << size):
            least[subset] = INT64_MAX
            for v in range(size):
                if subset >> v & 1:
                    cost = least[subset ^ 1 << v]
                    for entry in range(starts[first + v], starts[first + v + 1]):
                        cost += costs[arcs[entry]] * (subset >> (heads[entry] - first) & 1)
                    if cost <= least[subset]:
                        least[subset], last[subset] = cost, v
        subset = (1 << size) - 1
        for v in range(size - 1, -1, -1):
            order[first + v] = first + last[subset]
            subset ^= 1 << last[subset]
        first += size
    return np.asarray(order)


def greedy_order(successors, predecessors, const int64_t[::1] costs):
    """Eades, Lin and Smyth: peel off sinks and sources, or else the vertex most like a source."""
    return Peeler(successors, predecessors, costs).run()


@cython.final
cdef class Peeler:
    """A tournament tree over the vertices finds the most urgent one."""

    cdef const int32_t[::1] out_starts, heads, in_starts, tails
    cdef const int64_t[::1] out_costs, in_costs
    cdef int64_t[::1] outflow, inflow, urgency
    cdef Py_ssize_t n

    def __init__(self, successors, predecessors, costs):
        self.n = len(successors.starts) - 1
        self.out_starts, self.heads = successors.starts, successors.neighbors
        self.in_starts, self.tails = predecessors.starts, predecessors.neighbors
        self.out_costs = np.take(costs, successors.arcs)
        self.in_costs = np.take(costs, predecessors.arcs)
        self.outflow = np.add.reduceat(self.out_costs, successors.starts[:self.n])
        self.inflow = np.add.reduceat(self.in_costs, predecessors.starts[:self.n])
        self.urgency = np.full(2 * self.n, -INT64_MAX, dtype=np.int64)

    cdef void rate(self, Py_ssize_t v, bint gone) noexcept nogil:
        cdef int64_t urgency = self.outflow[v] - self.inflow[v]
        cdef Py_ssize_t node = self.n + v
        if gone:
            urgency = -INT64_MAX
        elif self.outflow[v] == 0 or self.inflow[v] == 0:
            urgency = INT64_MAX
        while node and self.urgency[node] != urgency:
            self.urgency[node] = urgency
            urgency = max(urgency, self.urgency[node ^ 1])
            node >>= 1

    def run(self):
        cdef int32_t[::1] order = np.empty(self.n, dtype=np.int32)
        cdef Py_ssize_t v, node, entry, front = 0, back = self.n
        for v in range(self.n):
            self.rate(v, False)
        while front < back:
            node = 1
            while node < self.n:
                node = 2 * node + (self.urgency[2 * node + 1] > self.urgency[2 * node])
            v = node - self.n
            if self.outflow[v] == 0:
                back -= 1
                order[back] = v
            else:
                order[front] = v
                front += 1
            self.rate(v, True)
            for entry in range(self.out_starts[v], self.out_starts[v + 1]):
                if self.urgency[self.n + self.heads[entry]] != -INT64_MAX:
                    self.inflow[self.heads[entry]] -= self.out_costs[entry]
                    self.rate(self.heads[entry], False)
            for entry in range(self.in_starts[v], self.in_starts[v + 1]):
                if self.urgency[self.n + self.tails[entry]] != -INT64_MAX:
                    self.outflow[self.tails[entry]] -= self.in_costs[entry]
                    self.rate(self.tails[entry], False)
        return np.asarray(order)
