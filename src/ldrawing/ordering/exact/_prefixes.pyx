"""Grows the beginnings of orders a vertex at a time, dropping those that cannot win."""

import numpy as np

cimport cython
from libc.stdint cimport int32_t, int64_t, uint16_t, uint64_t

from ldrawing.ordering.exact._bits cimport SHARE_UNIT, count_bits, lowest_bit
from ldrawing.algorithms._random cimport scramble


@cython.final
cdef class Prefixes:
    """A prefix is a set of vertices, and costs the least sum of the cuts up to and with its own.

    It is kept while the cuts up to `horizon` vertices might sum to less than `to_beat`.
    """

    cdef const uint16_t[:, ::1] ahead
    cdef const uint16_t[::1] least_cuts
    cdef uint64_t[::1] nets, groups, earlier
    cdef int32_t[::1] weights, net_starts, incident
    cdef Py_ssize_t size, hubs, horizon
    cdef int32_t to_beat

    def __init__(self, masks, estimates, horizon, to_beat):
        ahead, least_cuts = estimates
        self.size, self.hubs = masks.size, len(ahead).bit_length() - 1
        if not (
            ahead.shape == (1 << self.hubs, self.size - self.hubs + 1)
            and 0 <= horizon <= self.size == len(least_cuts) - 1 <= 64
            and len(masks.weights) == len(masks.nets)
        ):
            raise ValueError("the estimates are not those of this problem")
        self.ahead, self.least_cuts = ahead, least_cuts
        self.horizon, self.to_beat = horizon, min(to_beat, 0xFFFF)
        self.nets = np.array(masks.nets, dtype=np.uint64)
        self.groups = np.array(masks.groups, dtype=np.uint64)
        self.earlier = np.array(masks.earlier, dtype=np.uint64)
        self.weights = np.array(masks.weights, dtype=np.int32)
        bits = np.arange(self.size, dtype=np.uint64)[:, None]
        vertices, incident = np.nonzero(np.asarray(self.nets) >> bits & 1)
        self.net_starts = np.searchsorted(vertices, np.arange(self.size + 1)).astype(np.int32)
        self.incident = incident.astype(np.int32)

    def extend(self, layer, Py_ssize_t most, const int32_t[::1] stop):
        """The prefixes one vertex longer, and their costs; None if stopped or over `most`."""
        cdef const uint64_t[::1] sets = layer[0]
        cdef const uint16_t[::1] costs = layer[1]
        if len(sets) != len(costs) or int(layer[0].max(initial=0)) >> int(self.size):
            raise ValueError("each prefix needs a cost, and holds only vertices")
        cdef Py_ssize_t done = 0, at
        cdef Table table = Table(min(2 * sets.shape[0], most) + 64)
        while done < sets.shape[0]:
            if stop[0] or table.count > most:
                return None
            table.make_room(64)
            with nogil:
                while done < sets.shape[0] and table.has_room(64):
                    if stop[0] or table.count > most:
                        break
                    self.branch(sets[done], costs[done], table)
                    done += 1
        with nogil:
            for at in range(table.keys.shape[0]):
                if table.keys[at] and not stop[0]:
                    if self.closes_late(table.keys[at], table.values[at]):
                        table.keys[at] = 0
        used = np.asarray(table.keys) != 0
        return None if stop[0] else (np.asarray(table.keys)[used], np.asarray(table.values)[used])

    cdef inline void branch(self, uint64_t prefix, int32_t cost, Table table) noexcept nogil:
        cdef uint64_t allowed = ~prefix, longer, net, hub_mask = (<uint64_t>1 << self.hubs) - 1
        cdef Py_ssize_t vertex, at
        cdef int32_t cut = 0, total, change
        for at in range(self.groups.shape[0]):  # A group that has begun must be finished first.
            if self.groups[at] & prefix and self.groups[at] & ~prefix:
                allowed &= self.groups[at]
        for at in range(self.nets.shape[0]):
            cut += self.weights[at] * is_cut(self.nets[at], prefix)
        for vertex in range(self.size):
            if not allowed >> vertex & 1 or self.earlier[vertex] & ~prefix:
                continue
            longer, total = prefix | <uint64_t>1 << vertex, cost + cut
            for at in range(self.net_starts[vertex], self.net_starts[vertex + 1]):
                net = self.nets[self.incident[at]]
                change = is_cut(net, longer) - is_cut(net, prefix)
                total += self.weights[self.incident[at]] * change
            if total + self.ahead[longer & hub_mask, count_bits(longer & ~hub_mask)] < self.to_beat:
                table.record(longer, total)

    cdef inline bint closes_late(self, uint64_t prefix, int32_t cost) noexcept nogil:
        """Whether the nets that are open stay so for too long, however the order goes on.

        A net closes when its missing members have come, so each of them closes only a share of it.
        """
        cdef Py_ssize_t held = count_bits(prefix), steps = self.horizon - held
        cdef Py_ssize_t at, step, count, best
        cdef int64_t[64] shares
        cdef int32_t[65] closable  # The weight of the open nets, by their missing members.
        cdef int64_t share, closed = 0
        cdef int32_t cut = 0, most_closed = 0, least
        cdef uint64_t missing
        for at in range(self.size):
            shares[at] = closable[at + 1] = 0
        for at in range(self.nets.shape[0]):
            if is_cut(self.nets[at], prefix):
                cut += self.weights[at]
                missing = self.nets[at] & ~prefix
                count = count_bits(missing)
                closable[count] += self.weights[at]
                if count <= steps:
                    share = (self.weights[at] * <int64_t>SHARE_UNIT + count - 1) // count
                    while missing:
                        shares[lowest_bit(missing)] += share
                        missing &= missing - 1
        for step in range(1, steps + 1):
            least = self.least_cuts[held + step]
            most_closed += closable[step]
            if cut > least:
                best = 0
                for at in range(self.size):
                    best = at if shares[at] > shares[best] else best
                closed += shares[best]
                shares[best] = 0
                if cut - min(closed // SHARE_UNIT, most_closed) <= least:
                    cut = 0  # From here on the open nets tell nothing more.
                least = max(least, cut - min(closed // SHARE_UNIT, most_closed))
            else:
                cut = 0
            cost += least
            if cost >= self.to_beat:
                return True
        return False


cdef inline bint is_cut(uint64_t net, uint64_t prefix) noexcept nogil:
    return (net & prefix != 0) & (net & ~prefix != 0)


@cython.final
cdef class Table:
    """An open hash table that keeps the least value of each key. The key 0 marks a free cell."""

    cdef uint64_t[::1] keys
    cdef uint16_t[::1] values
    cdef Py_ssize_t count

    def __init__(self, cells):
        self.keys = np.zeros(1 << cells.bit_length(), dtype=np.uint64)
        self.values = np.empty(self.keys.shape[0], dtype=np.uint16)

    cdef inline bint has_room(self, Py_ssize_t more) noexcept nogil:
        return 4 * (self.count + more) < 3 * self.keys.shape[0]

    cdef make_room(self, Py_ssize_t more):
        cdef Py_ssize_t at
        if self.has_room(more):
            return
        cdef Table larger = Table(self.keys.shape[0])
        with nogil:
            for at in range(self.keys.shape[0]):
                if self.keys[at]:
                    larger.record(self.keys[at], self.values[at])
        self.keys, self.values = larger.keys, larger.values

    cdef inline void record(self, uint64_t key, uint16_t value) noexcept nogil:
        cdef uint64_t mask = self.keys.shape[0] - 1, cell = scramble(key) & mask
        while self.keys[cell] and self.keys[cell] != key:
            cell = (cell + 1) & mask
        if self.keys[cell]:
            self.values[cell] = min(self.values[cell], value)
        else:
            self.keys[cell], self.values[cell] = key, value
            self.count += 1
