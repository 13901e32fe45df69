"""Moves vertices along a line so that less weight runs backward."""

import numpy as np

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t
from libc.stdlib cimport qsort

cdef int64_t GAP = 1 << 36


cdef struct Ranked:
    int64_t rank
    int32_t vertex


cdef int by_rank(const void* a, const void* b) noexcept nogil:
    return 1 if (<const Ranked*>a).rank > (<const Ranked*>b).rank else -1


@cython.final
cdef class Line:
    """A linked list whose entries have rising ranks, so that a move takes constant time.

    Entry n heads the list and entry n + 1 ends it. Rows 0 and 1 of the adjacency arrays hold
    successors and predecessors.
    """

    cdef Py_ssize_t n
    cdef const int32_t[:, ::1] starts, neighbors, arcs
    cdef const int64_t[:, ::1] costs
    cdef int32_t[::1] before, after
    cdef int64_t[::1] rank, pull
    cdef Ranked[::1] picked
    cdef uint64_t random_state
    cdef double unit

    def __init__(self, successors, predecessors, costs, order, uint64_t seed):
        self.n = len(order)
        self.starts, self.neighbors, self.arcs = map(np.stack, zip(successors, predecessors))
        self.costs = costs.take(self.arcs)
        self.unit = np.median(costs[::len(costs) // 1000 + 1])
        chain = np.concatenate([[self.n], order, [self.n + 1]]).astype(np.int32)
        places = np.argsort(chain)
        self.before, self.after = np.roll(chain, 1)[places], np.roll(chain, -1)[places]
        self.rank = places.astype(np.int64) * GAP
        self.pull = np.zeros(self.n, dtype=np.int64)
        self.picked = np.empty(self.n, np.dtype([("rank", "i8"), ("vertex", "i4")], align=True))
        self.random_state = seed

    def order(self):
        return np.argsort(self.rank[:self.n]).astype(np.int32)

    cdef inline double random(self) noexcept nogil:
        self.random_state = self.random_state * 6364136223846793005ULL + 1442695040888963407ULL
        return <int64_t>(self.random_state >> 11) / 9007199254740992.0

    cdef void move_after(self, int32_t v, int32_t anchor) noexcept nogil:
        if anchor == v:
            return
        self.after[self.before[v]], self.before[self.after[v]] = self.after[v], self.before[v]
        self.before[v], self.after[v] = anchor, self.after[anchor]
        self.before[self.after[v]] = v
        self.after[anchor] = v
        # Spread out the shortest run from v that has room (Dietz and Sleator).
        cdef int32_t end = self.after[v]
        cdef int64_t count = 2, step
        while end != self.n + 1 and self.rank[end] - self.rank[anchor] <= count * count:
            end = self.after[end]
            count += 1
        if end == self.n + 1:
            self.rank[end] = max(self.rank[end], self.rank[anchor] + count * count * count)
        step = (self.rank[end] - self.rank[anchor]) // count
        while v != end:
            self.rank[v] = self.rank[self.before[v]] + step
            v = self.after[v]

    cdef void sort_picked(self, Py_ssize_t count) noexcept nogil:
        cdef Py_ssize_t at, slot
        cdef Ranked entry
        if count > 24:
            qsort(&self.picked[0], count, sizeof(Ranked), by_rank)
            return
        for at in range(1, count):
            entry, slot = self.picked[at], at
            while slot and self.picked[slot - 1].rank > entry.rank:
                self.picked[slot] = self.picked[slot - 1]
                slot -= 1
            self.picked[slot] = entry

    cdef Py_ssize_t pick_neighbors(self, int32_t v) noexcept nogil:
        """List, in order, the vertices that it matters for v to pass; `pull` is what that costs."""
        cdef Py_ssize_t side, entry, count = 0, degree = 0
        cdef int32_t other
        for side in range(2):
            degree += self.starts[side, v + 1] - self.starts[side, v]
            for entry in range(self.starts[side, v], self.starts[side, v + 1]):
                self.pull[self.neighbors[side, entry]] += (1 - 2 * side) * self.costs[side, entry]
        if 16 * degree > self.n:  # Walking the whole line is cheaper than sorting.
            other = self.after[self.n]
            while other != self.n + 1:
                self.picked[count].vertex = other
                count += self.pull[other] != 0
                other = self.after[other]
            return count
        for side in range(2):
            for entry in range(self.starts[side, v], self.starts[side, v + 1]):
                other = self.neighbors[side, entry]
                if (1 - 2 * side) * self.pull[other] > 0:
                    self.picked[count] = Ranked(self.rank[other], other)
                    count += 1
        self.sort_picked(count)
        return count

    def sweep(self, double heat):
        """Move each vertex to its cheapest slot. Noise breaks ties and, with `heat`, more."""
        cdef double noise = max(2.5 * heat * self.unit, 0.5), least, noisy
        cdef Py_ssize_t at, count, best
        cdef int64_t price
        cdef int32_t v
        with nogil:
            for v in range(self.n):
                count = self.pick_neighbors(v)
                price, best, least = 0, 0, noise * self.random()
                for at in range(count):
                    price += self.pull[self.picked[at].vertex]
                    self.pull[self.picked[at].vertex] = 0
                    if price < least:
                        noisy = price + noise * self.random()
                        if noisy < least:
                            best, least = at + 1, noisy
                if best < count and (best == 0 or self.random() < 0.5):
                    self.move_after(v, self.before[self.picked[best].vertex])
                elif best:
                    self.move_after(v, self.picked[best - 1].vertex)

    def unproven(self, tails, heads):
        """Which of these backward arcs may close no cycle with the forward ones.

        A round follows the paths through 64 random landmarks, a bit for each. That settles most
        arcs of a dense graph or a long chain far faster than a search for each would.
        """
        cdef const int32_t[::1] order = self.order()
        cdef uint64_t[:, ::1] marks
        cdef Py_ssize_t side, at, entry
        cdef int32_t v, other
        cdef uint64_t found
        cdef const int32_t[::1] place = np.argsort(order).astype(np.int32)
        left = np.arange(len(tails))
        while len(left):
            reached = np.zeros((2, self.n), dtype=np.uint64)
            marks = reached
            for at in range(64):
                v = order[<Py_ssize_t>((at + self.random()) * self.n / 64) % self.n]
                marks[0, v] = marks[1, v] = 1ULL << at
            for side in range(2):
                for at in range(self.n):
                    v = order[at if side else self.n - 1 - at]
                    found = marks[side, v]
                    for entry in range(self.starts[side, v], self.starts[side, v + 1]):
                        other = self.neighbors[side, entry]
                        found |= marks[side, other] & -<uint64_t>((place[other] > place[v]) ^ side)
                    marks[side, v] = found
            open_arcs = reached[0].take(heads[left]) & reached[1].take(tails[left]) == 0
            left = left[open_arcs]
            if len(open_arcs) - len(left) <= self.neighbors.shape[1] // 500:
                break
        return left

    def put_back(self, const int32_t[::1] arcs, tails, heads):
        """Turn each of these backward arcs forward, unless it closes a cycle with forward arcs."""
        ranks = np.asarray(self.rank)
        cdef uint8_t[::1] kept = (ranks.take(tails) < ranks.take(heads)).view(np.uint8)
        cdef const int32_t[:, ::1] ends = np.stack([heads, tails])
        cdef int32_t[:, ::1] queues = np.empty((2, self.n), dtype=np.int32)
        cdef int64_t[::1] seen = np.full(self.n, -1, dtype=np.int64)
        cdef Py_ssize_t at
        cdef int32_t arc
        with nogil:
            for at in range(arcs.shape[0]):
                arc = arcs[at]
                queues[0, 0], queues[1, 0] = ends[0, arc], ends[1, arc]
                kept[arc] = self.turn(queues, kept, seen, 2 * at)

    cdef bint turn(
        self, int32_t[:, ::1] queues, uint8_t[::1] kept, int64_t[::1] seen, int64_t stamp
    ) noexcept nogil:
        """Search on from the arc's head and back from its tail, between the two.

        If the searches meet, there is a cycle. If one runs dry, all it found moves past the
        other's start.
        """
        cdef int32_t head = queues[0, 0], tail = queues[1, 0], v, other, anchor
        cdef int64_t low = self.rank[head], high = self.rank[tail]
        cdef Py_ssize_t[2] done = [0, 0], found = [1, 1], work = [0, 0]
        cdef Py_ssize_t side, entry, at
        if high < low:
            return True
        seen[head], seen[tail] = stamp, stamp + 1
        while done[0] < found[0] and done[1] < found[1]:
            side = (
                work[1] + self.degree(1, queues[1, done[1]])
                < work[0] + self.degree(0, queues[0, done[0]])
            )
            v = queues[side, done[side]]
            done[side] += 1
            work[side] += self.degree(side, v)
            for entry in range(self.starts[side, v], self.starts[side, v + 1]):
                other = self.neighbors[side, entry]
                if low <= self.rank[other] <= high and kept[self.arcs[side, entry]]:
                    if seen[other] == stamp + 1 - side:
                        return False
                    if seen[other] != stamp + side:
                        seen[other], queues[side, found[side]] = stamp + side, other
                        found[side] += 1
        side = done[0] < found[0]
        for at in range(found[side]):
            self.picked[at] = Ranked(self.rank[queues[side, at]], queues[side, at])
        self.sort_picked(found[side])
        anchor = self.before[head] if side else tail
        for at in range(found[side]):
            self.move_after(self.picked[at].vertex, anchor)
            anchor = self.picked[at].vertex
        return True

    cdef inline Py_ssize_t degree(self, Py_ssize_t side, int32_t v) noexcept nogil:
        return self.starts[side, v + 1] - self.starts[side, v]
