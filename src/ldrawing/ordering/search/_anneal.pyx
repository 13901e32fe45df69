"""Anneals one level by reinsertion: lift a vertex, price the slots around it, put it back.

Adding Gumbel noise to each price and taking the least draws a slot with probability proportional
to exp(-price / heat). Prices are whole numbers, so every machine makes the same choices.
"""

import numpy as np

cimport cython
from libc.stdint cimport int32_t, int64_t, uint64_t

from ldrawing.algorithms._random cimport next_random

cdef enum:
    NOISE_SIZE = 4096
    NOISE_UNIT = 16
    PRICE_UNIT = 256  # Per half a place, as spans run between centres.
    WINDOW = 200
    FARTHEST = 10 * WINDOW

cdef int32_t[2 * NOISE_SIZE] NOISE


cdef fill_noise():
    cdef uint64_t random = 1
    cdef Py_ssize_t at, other
    shares = (np.arange(NOISE_SIZE) + 0.5) / NOISE_SIZE
    cdef int32_t[::1] quantiles = np.round(-np.log(-np.log(shares)) * NOISE_UNIT).astype(np.int32)
    for at in range(NOISE_SIZE - 1, -1, -1):
        other = next_random(&random) % (at + 1)
        NOISE[at] = NOISE[at + NOISE_SIZE] = quantiles[other]
        quantiles[other] = quantiles[at]


fill_noise()

cdef struct Slot:
    int32_t vertex
    int32_t width
    int32_t opened  # Weight of the nets that begin here, less that of those that end here.
    int32_t firsts  # Weight of the lifted vertex's nets that begin here; else 0.
    int32_t lasts
    int32_t shared  # How many groups hold both this vertex and the next.

cdef struct Net:
    int32_t first
    int32_t last
    int32_t weight


@cython.final
cdef class Annealer:
    cdef const int32_t[::1] starts, members, net_starts, incident
    cdef const int32_t[::1] earlier_starts, earlier, later_starts, later
    cdef Slot[::1] slots
    cdef Net[::1] nets
    cdef int32_t[::1] places, depths
    cdef Py_ssize_t size
    cdef uint64_t random

    def __init__(self, level, const int32_t[::1] order, uint64_t seed):
        """`order` must obey the level's constraints."""
        cdef const int32_t[::1] widths = level.widths, weights = level.weights
        cdef Py_ssize_t place, net, pin, low, high
        self.starts, self.members = level.members
        self.net_starts, self.incident = level.nets
        self.earlier_starts, self.earlier = level.earlier
        self.later_starts, self.later = level.later
        self.size, self.random = level.size, seed
        self.slots = np.zeros(self.size, dtype=SLOT)
        self.nets = np.zeros(weights.shape[0], dtype=NET)
        self.places = np.full(self.size, -1, dtype=np.int32)
        self.depths = np.zeros(self.size, dtype=np.int32)
        if order.shape[0] != self.size:
            raise ValueError("the order must list each vertex once")
        if int(level.widths.sum()) * int(level.weights.sum()) >> 52:
            raise OverflowError("the spans could overflow")
        with nogil:
            for place in range(self.size):
                if not 0 <= order[place] < self.size or self.places[order[place]] >= 0:
                    raise ValueError("the order must list each vertex once")
                self.places[order[place]] = place
                self.slots[place].vertex = order[place]
                self.slots[place].width = widths[order[place]]
            for net in range(weights.shape[0]):
                low, high = self.size, 0
                for pin in range(self.starts[net], self.starts[net + 1]):
                    low = min(low, self.places[self.members[pin]])
                    high = max(high, self.places[self.members[pin]])
                self.nets[net] = Net(self.slots[low].vertex, self.slots[high].vertex, weights[net])
                self.slots[low].opened += weights[net]
                self.slots[high].opened -= weights[net]
        if len(level.parents):
            self.count_groups(level.membership, level.parents)

    cdef count_groups(self, const int32_t[::1] membership, const int32_t[::1] parents):
        cdef int32_t[::1] depths = np.zeros(parents.shape[0] + 1, dtype=np.int32)  # By group + 1.
        cdef Py_ssize_t place, group, other
        for group in range(parents.shape[0]):
            depths[group + 1] = depths[parents[group] + 1] + 1
        for place in range(self.size):
            group = membership[self.slots[place].vertex]
            self.depths[self.slots[place].vertex] = depths[group + 1]
            other = membership[self.slots[place + 1].vertex] if place + 1 < self.size else -1
            while group != other:  # A parent has the lower number.
                group, other = parents[max(group, other)], min(group, other)
            self.slots[place].shared = depths[group + 1]

    def order(self):
        return self.slots.base["vertex"].copy()

    def total_span(self):
        cdef int64_t doubled = 0, cut = 0
        cdef Py_ssize_t place
        for place in range(self.size):
            doubled += self.slots[place].width * (2 * cut + self.slots[place].opened)
            cut += self.slots[place].opened
        return doubled // 2

    def anneal(self, double heat, Py_ssize_t sweeps, const int32_t[::1] stop):
        """Cool from `heat` to nothing. Another thread ends this early by setting `stop[0]`."""
        cdef Py_ssize_t sweep, turn
        cdef int64_t scaled
        cdef double left, hottest = min(heat * (2 * PRICE_UNIT // NOISE_UNIT), 2.0 ** 50)
        cdef const volatile int32_t* stopped = &stop[0]
        # Neighbours take their turns together, so that their window stays in the cache.
        cdef const int32_t[::1] turns = self.order()
        with nogil:
            for sweep in range(sweeps):
                left = (sweeps - 1 - sweep) / <double>max(1, sweeps - 1)
                scaled = <int64_t>(hottest * left) + 1
                for turn in range(self.size):
                    if stopped[0]:
                        break
                    self.reinsert(turns[turn if sweep & 1 else self.size - 1 - turn], scaled)

    cdef inline void reinsert(self, int32_t vertex, int64_t heat) noexcept nogil:
        cdef Py_ssize_t home = self.places[vertex], leftmost = 0, rightmost = self.size - 1, at
        for at in range(self.earlier_starts[vertex], self.earlier_starts[vertex + 1]):
            if self.earlier[at] != vertex:
                leftmost = max(leftmost, self.places[self.earlier[at]] + 1)
        for at in range(self.later_starts[vertex], self.later_starts[vertex + 1]):
            if self.later[at] != vertex:
                rightmost = min(rightmost, self.places[self.later[at]] - 1)
        cdef int64_t pull = self.lift(vertex)
        self.put(home, self.choose(home, pull, heat, leftmost, rightmost))

    cdef inline int64_t lift(self, int32_t vertex) noexcept nogil:
        """Take the vertex out of its nets and mark their ends. Returns by how much its nets grow
        with each step to the right."""
        cdef Slot* slots = &self.slots[0]
        cdef int32_t* places = &self.places[0]
        cdef Py_ssize_t at, pin, number
        cdef uint64_t low
        cdef int32_t high
        cdef int64_t pull = 0
        cdef Net* net
        places[vertex] = -1
        for at in range(self.net_starts[vertex], self.net_starts[vertex + 1]):
            number = self.incident[at]
            net = &self.nets[number]
            if net.first == vertex:
                low = self.size
                for pin in range(self.starts[number], self.starts[number + 1]):
                    low = min(low, <uint64_t>places[self.members[pin]])  # -1 is the greatest.
                net.first = slots[low].vertex
                slots[low].opened += net.weight
                pull -= net.weight
            elif net.last == vertex:
                high = 0
                for pin in range(self.starts[number], self.starts[number + 1]):
                    high = max(high, places[self.members[pin]])
                net.last = slots[high].vertex
                slots[high].opened -= net.weight
                pull += net.weight
            slots[places[net.first]].firsts += net.weight
            slots[places[net.last]].lasts += net.weight
        return pull

    cdef inline Py_ssize_t choose(
        self, Py_ssize_t home, int64_t pull, int64_t heat, Py_ssize_t leftmost, Py_ssize_t rightmost
    ) noexcept nogil:
        """A scan ends a window past its best slot, or sooner where prices are high and rising."""
        cdef Slot* slots = &self.slots[0]
        cdef Slot* slot
        cdef const int32_t* noise = &NOISE[next_random(&self.random) % NOISE_SIZE]
        cdef int32_t depth = self.depths[slots[home].vertex]
        cdef int64_t width = slots[home].width, price, slope, ends, score
        cdef int64_t hopeless = 8 * NOISE_UNIT * heat + 40 * PRICE_UNIT * width
        cdef int64_t best = -heat * noise[0], least = 0
        cdef Py_ssize_t target = home, place = home, end = min(rightmost, home + WINDOW)
        price, slope = 0, pull
        while place < end and slots[place].shared >= depth:
            place += 1
            slot = &slots[place]
            ends = slot.firsts + slot.lasts
            price += PRICE_UNIT * (
                width * (2 * slot.opened + slot.lasts - slot.firsts)
                + slot.width * (2 * slope + ends)
            )
            slope += ends
            score = price - heat * noise[(place - home) & (NOISE_SIZE - 1)]
            if score < best and slot.shared <= depth:
                best, target = score, place
                if price < least:
                    least, end = price, min(rightmost, place + WINDOW, home + FARTHEST)
            elif price > hopeless and slope > 0:
                break
        price, slope, place, end = 0, pull, home, max(leftmost, home - WINDOW)
        while place > end and slots[place - 1].shared >= depth:
            place -= 1
            slot = &slots[place]
            ends = slot.firsts + slot.lasts
            slope -= ends
            price -= PRICE_UNIT * (
                width * (2 * slot.opened + slot.lasts - slot.firsts)
                + slot.width * (2 * slope + ends)
            )
            score = price - heat * noise[(place - home) & (NOISE_SIZE - 1)]
            if score < best and (place == 0 or slots[place - 1].shared <= depth):
                best, target = score, place
                if price < least:
                    least, end = price, max(leftmost, place - WINDOW, home - FARTHEST)
            elif price > hopeless and slope < 0:
                break
        return target

    cdef inline void put(self, Py_ssize_t home, Py_ssize_t target) noexcept nogil:
        cdef Slot* slots = &self.slots[0]
        cdef int32_t* places = &self.places[0]
        cdef Slot lifted = slots[home]
        cdef Py_ssize_t place, at, low, high
        cdef Net* net
        if target != home:
            place = target if target > home else home - 1
            lifted.shared, slots[place].shared = slots[place].shared, lifted.shared
        for place in range(home, target):
            slots[place] = slots[place + 1]
            places[slots[place].vertex] = place
        for place in range(home, target, -1):
            slots[place] = slots[place - 1]
            places[slots[place].vertex] = place
        lifted.opened = 0
        for at in range(self.net_starts[lifted.vertex], self.net_starts[lifted.vertex + 1]):
            net = &self.nets[self.incident[at]]
            low, high = places[net.first], places[net.last]
            slots[low].firsts = 0
            slots[high].lasts = 0
            if target < low:
                slots[low].opened -= net.weight
                lifted.opened += net.weight
                net.first = lifted.vertex
            elif target > high:
                slots[high].opened += net.weight
                lifted.opened -= net.weight
                net.last = lifted.vertex
        slots[target] = lifted
        places[lifted.vertex] = target


SLOT = np.dtype(
    [(name, np.int32) for name in ("vertex", "width", "opened", "firsts", "lasts", "shared")]
)
NET = np.dtype([(name, np.int32) for name in ("first", "last", "weight")])
