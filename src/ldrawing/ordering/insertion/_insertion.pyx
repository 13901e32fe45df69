"""The paper's OptAddVertex: what each slot of an order costs a new vertex, in one sweep.

Slot i lies just before the vertex at place i, so an order of k vertices has the slots 0..k.
A vertex put there stretches each net with first < i <= last by one, and each net that it joins
must reach it, which costs max(0, first + 1 - i) + max(0, i - last).
"""

import numpy as np

from libc.stdint cimport int32_t, int64_t
from libc.string cimport memmove

cdef enum:
    NOWHERE = -1


cdef class Line:
    """An order of some of the vertices, and the ends of each net in it."""

    cdef readonly Py_ssize_t length
    cdef int32_t[::1] place
    cdef int32_t[::1] first, last  # Vertices rather than places, so that a shift leaves them true.
    cdef int32_t[::1] opened  # Per place, the nets that start there less those that end there.
    cdef int32_t[::1] bends  # Per slot, the change in the slope of the reach; zero between sweeps.

    def __init__(self, order, Py_ssize_t vertex_count, Py_ssize_t net_count):
        self.place = self.first = self.last = self.opened = self.bends = np.empty(0, np.int32)
        self.make_room(vertex_count, net_count)
        places = np.asarray(self.place)
        places[_checked(order, vertex_count)] = np.arange(len(order))
        self.length = len(order)
        if np.count_nonzero(places != NOWHERE) != self.length:
            raise ValueError("a vertex is in the order twice")

    def make_room(self, Py_ssize_t vertex_count, Py_ssize_t net_count):
        self.place = _padded(self.place, vertex_count, NOWHERE)
        self.first = _padded(self.first, net_count, NOWHERE)
        self.last = _padded(self.last, net_count, NOWHERE)
        self.opened = _padded(self.opened, vertex_count + 1, 0)
        self.bends = _padded(self.bends, vertex_count + 2, 0)

    @property
    def places(self):
        view = np.asarray(self.place)
        view.flags.writeable = False
        return view

    def ends(self, Py_ssize_t net):
        if not 0 <= net < self.first.shape[0]:
            raise ValueError("no such net")
        return self.first[net], self.last[net]

    def cover(self, Py_ssize_t net, members):
        cdef const int32_t[::1] vertices = _checked(members, self.place.shape[0])
        self.ends(net)
        self._cover(net, vertices, 0, vertices.shape[0])

    def costs(self, joined):
        cdef const int32_t[::1] nets = _checked(joined, self.first.shape[0])
        cdef int64_t[::1] costs = np.empty(self.length + 1, dtype=np.int64)
        self._sweep(nets, 0, nets.shape[0], &costs[0])
        return np.asarray(costs)

    def insert(self, Py_ssize_t vertex, Py_ssize_t slot, joined):
        cdef const int32_t[::1] nets = _checked(joined, self.first.shape[0])
        if not 0 <= vertex < self.place.shape[0] or self.place[vertex] != NOWHERE:
            raise ValueError("the vertex is unknown or already placed")
        if not 0 <= slot <= self.length:
            raise ValueError("no such slot")
        self._insert(vertex, slot)
        for at in range(nets.shape[0]):
            self._extend(nets[at], vertex)

    def remove(self, Py_ssize_t vertex):
        if not 0 <= vertex < self.place.shape[0] or self.place[vertex] == NOWHERE:
            raise ValueError("the vertex is not placed")
        if vertex in np.asarray(self.first) or vertex in np.asarray(self.last):
            raise ValueError("the vertex is still the end of a net")
        places, opened = np.asarray(self.place), np.asarray(self.opened)
        gap = self.place[vertex]
        opened[gap:self.length] = opened[gap + 1:self.length + 1]
        places[places > gap] -= 1
        self.place[vertex] = NOWHERE
        self.length -= 1

    def cover_placed(self, nets):
        cdef const int32_t[::1] starts = nets.starts, members = nets.members
        cdef Py_ssize_t net
        self._check_room(nets)
        for net in range(starts.shape[0] - 1):
            if self.place[members[starts[net]]] != NOWHERE:
                self._cover(net, members, starts[net], starts[net + 1])

    def add_each(self, newcomers, incidence):
        nets = incidence.nets
        self._check_room(nets)
        cdef const int32_t[::1] vertices = _checked(newcomers, nets.vertex_count)
        cdef const int32_t[::1] starts = nets.starts, members = nets.members
        cdef const int32_t[::1] runs = incidence.starts, nets_of = incidence.nets_of
        cdef int64_t[::1] costs = np.empty(self.length + vertices.shape[0], dtype=np.int64)
        cdef Py_ssize_t turn, at, vertex, net, slot
        with nogil:
            for turn in range(vertices.shape[0]):
                vertex = vertices[turn]
                if self.place[vertex] != NOWHERE:
                    raise ValueError("the vertex is already placed")
                for at in range(runs[vertex], runs[vertex + 1]):
                    net = nets_of[at]
                    if members[starts[net]] == vertex:
                        self._cover(net, members, starts[net], starts[net + 1])
                slot = self._sweep(nets_of, runs[vertex], runs[vertex + 1], &costs[0])
                self._insert(vertex, slot)
                for at in range(runs[vertex], runs[vertex + 1]):
                    net = nets_of[at]
                    if self.place[members[starts[net]]] != NOWHERE:
                        self._extend(net, vertex)

    cdef _check_room(self, nets):
        if nets.vertex_count > self.place.shape[0] or len(nets) > self.first.shape[0]:
            raise ValueError("the line has no room for these nets")

    cdef Py_ssize_t _sweep(
        self, const int32_t[::1] nets, Py_ssize_t begin, Py_ssize_t end, int64_t* costs
    ) noexcept nogil:
        """Price every slot; the last of the cheapest is returned, as it shifts fewest vertices."""
        cdef int32_t* bends = &self.bends[0]
        cdef int32_t* opened = &self.opened[0]
        cdef int64_t cost = 0, slope = 0, least
        cdef Py_ssize_t at, net, slot, best = 0, length = self.length
        for at in range(begin, end):
            net = nets[at]
            if self.first[net] != NOWHERE:
                cost += self.place[self.first[net]] + 1
                slope -= 1
                bends[self.place[self.first[net]] + 2] += 1
                bends[self.place[self.last[net]] + 1] += 1
        costs[0] = least = cost
        for slot in range(1, length + 1):
            slope += bends[slot]
            bends[slot] = 0
            cost += slope + opened[slot - 1]
            costs[slot] = cost
            if cost <= least:
                least, best = cost, slot
        bends[length + 1] = 0
        return best

    cdef void _insert(self, int32_t vertex, int32_t slot) noexcept nogil:
        cdef int32_t* place = &self.place[0]
        cdef Py_ssize_t at
        if slot < self.length:
            for at in range(self.place.shape[0]):
                place[at] += place[at] >= slot
        memmove(&self.opened[slot + 1], &self.opened[slot], (self.length - slot) * sizeof(int32_t))
        self.opened[slot] = 0
        place[vertex] = slot
        self.length += 1

    cdef void _cover(
        self, Py_ssize_t net, const int32_t[::1] members, Py_ssize_t begin, Py_ssize_t end
    ) noexcept nogil:
        cdef Py_ssize_t at
        self._set_ends(net, NOWHERE, NOWHERE)
        for at in range(begin, end):
            if self.place[members[at]] != NOWHERE:
                self._extend(net, members[at])

    cdef inline void _extend(self, Py_ssize_t net, int32_t vertex) noexcept nogil:
        if self.first[net] == NOWHERE:
            self._set_ends(net, vertex, vertex)
        elif self.place[vertex] < self.place[self.first[net]]:
            self._set_ends(net, vertex, self.last[net])
        elif self.place[vertex] > self.place[self.last[net]]:
            self._set_ends(net, self.first[net], vertex)

    cdef inline void _set_ends(self, Py_ssize_t net, int32_t first, int32_t last) noexcept nogil:
        if self.first[net] != NOWHERE:
            self.opened[self.place[self.first[net]]] -= 1
            self.opened[self.place[self.last[net]]] += 1
        self.first[net], self.last[net] = first, last
        if first != NOWHERE:
            self.opened[self.place[first]] += 1
            self.opened[self.place[last]] -= 1


def _checked(values, Py_ssize_t end):
    numbers = np.ascontiguousarray(values, dtype=np.int32)
    if len(numbers) and not 0 <= numbers.min() <= numbers.max() < end:
        raise ValueError(f"numbers must lie between 0 and {end - 1}")
    return numbers


def _padded(values, Py_ssize_t length, int32_t filler):
    return np.concatenate([values, np.full(max(length - len(values), 0), filler, dtype=np.int32)])
