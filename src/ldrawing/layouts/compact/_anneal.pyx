"""Anneals a placement by reinsertion: lift a vertex, price the places around it, put it back.

Overlaps are allowed at a price, so what comes out is not yet sure to be legal. A cell's price has
32 bits, which `Canvas.load` checks, and every sum of prices has 64.
"""

import numpy as np

from libc.stdint cimport int32_t, int64_t, uint64_t

from ldrawing.algorithms._random cimport next_random
from ldrawing.layouts.compact._canvas cimport (
    FAR, THROUGH_SLOT, Arc, Area, Canvas, Lists, Vertex, add_along, around, cost_t, footprint,
    padded,
)

cdef enum:
    ODDS_STEPS = 128  # The table of odds reaches 8 temperatures, in steps of a sixteenth.
    MAX_REACH = 64  # The odds of a whole window, of 2**15 a place at most, then fit 32 bits.
    MAX_SHORTFALL = 64  # Tracks. A forced arc that is further off pulls no harder.
    MIN_MOVES = 16  # Even if drawing the page has used up the work.

MAX_WINDOW_REACH = MAX_REACH

cdef int32_t[ODDS_STEPS] ODDS  # Each step is exp(-1/16) of the last, in integers to be portable.
ODDS[0] = 1 << 15
for step in range(1, ODDS_STEPS):
    ODDS[step] = ODDS[step - 1] * 9394 // 10000


cdef struct Pair:
    int32_t first, second, below, above, direction

cdef enum:
    ANY, LEANING, FORCED


cdef inline void add_each(int64_t* sums, const cost_t* cells, int count) noexcept nogil:
    cdef int at
    for at in range(count):
        sums[at] += cells[at]


cdef inline int64_t total(const cost_t* cells, int count, Py_ssize_t stride) noexcept nogil:
    cdef int64_t result = 0
    cdef int at
    for at in range(count):
        result += cells[at * stride]
    return result


cdef inline void sliding_sums(
    int64_t* sums, int count, const cost_t* cells, int width, int64_t base, const int64_t* extras
) noexcept nogil:
    cdef int64_t paid = total(cells, width - 1, 1) + base
    cdef int at
    for at in range(count):
        paid += cells[at + width - 1]
        sums[at] = paid + extras[at]
        paid -= cells[at]


cdef inline void add_sliding_minima(
    int64_t* sums, int count, const int64_t* costs, int width, int64_t* spare
) noexcept nogil:
    """Van Herk's method: a window is the end of one block of its width and the next one's start."""
    cdef int block = 0, at
    cdef int64_t least
    while block < count:
        least = costs[block + width - 1]
        for at in range(width - 1, -1, -1):
            least = min(least, costs[block + at])
            spare[at] = least
        least = costs[block + width - 1]
        for at in range(min(width, count - block)):
            least = min(least, costs[block + width - 1 + at])
            sums[block + at] += min(spare[at], least)
        block += width


cdef class Annealer(Canvas):
    cdef:
        Pair* pairs
        Lists pairs_of
        bint has_labels
        uint64_t random
        int64_t turn

        # The window: `nx` first tracks from `x0`, `mx` columns from `c0`, `ny` rows from `y0`.
        int x0, nx, c0, mx, y0, ny
        int first_junction, last_junction  # Of the lifted vertex's row.
        int64_t* costs
        int64_t* column_costs
        int64_t* by_left
        int64_t* by_column
        int64_t* by_row
        int64_t* running
        int64_t* spare
        int32_t* likely

    def __init__(self, problem, uint64_t seed):
        super().__init__(problem)
        self.random = seed
        self.has_labels = problem.label_width.any()
        first, second, below, above, forced = problem.spacing
        leaning = np.pad(problem.downward, (0, len(first) - len(problem.sources)))
        directions = np.where(forced, <int>FORCED, leaning * <int>LEANING)
        self.pairs = <Pair*>self.keep(np.column_stack([first, second, below, above, directions]))
        self.pairs_of = self.filed(self.count, np.column_stack([first, second]).reshape(-1))

        span, rows = 2 * MAX_REACH + 2 + int(problem.width.max()), 2 * MAX_REACH + 1
        self.costs = self.sums(span * rows)
        self.likely = self.keep(np.zeros(span * rows))
        self.column_costs = self.sums(span * rows)
        self.by_left, self.by_column = self.sums(span), self.sums(span)
        self.running, self.spare = self.sums(span), self.sums(span)
        self.by_row = self.sums(rows)

    cdef int64_t* sums(self, Py_ssize_t count):
        cdef int64_t[::1] array = np.zeros(count, dtype=np.int64)
        self.owned.append(array)
        return &array[0]

    def run(
        self, at, prices, walls, int temperature, const int32_t[:, ::1] reaches,
        const int32_t[::1] movers, int64_t work, const int32_t[::1] stop,
    ):
        """Moves the `movers` in turn until so much work is done.

        `walls` prices each track as the left, the top, the right and the bottom of a footprint,
        and so gives the size of the page. Each move looks as far as a random one of `reaches`.
        """
        self.load(at, prices, walls)
        if not 0 <= np.min(reaches) <= np.max(reaches) <= MAX_REACH:
            raise ValueError("a reach is out of range")
        if not 0 <= np.min(movers) <= np.max(movers) < self.count:
            raise ValueError("a mover is not a vertex")
        cdef Py_ssize_t kind
        cdef int mover
        cdef int64_t first_turn = self.turn
        with nogil:
            self.draw_everything()
            while not stop[0]:
                kind = self.below(reaches.shape[0])
                mover = movers[self.turn % movers.shape[0]]
                self.move(mover, reaches[kind, 0], reaches[kind, 1], temperature)
                self.turn += 1
                if self.work >= work and self.turn >= first_turn + MIN_MOVES:
                    break
        return tuple(self.table[:, :3].T.copy())

    cdef inline int below(self, int64_t limit) noexcept nogil:
        return <int>((next_random(&self.random) >> 32) * <uint64_t>limit >> 32)

    cdef void move(self, int number, int reach_x, int reach_y, int temperature) noexcept nogil:
        cdef Vertex* v = &self.vertices[number]
        cdef int at, y
        self.lift(number)
        self.x0, self.y0 = max(v.left - reach_x, 0), max(v.row - reach_y, v.up + 2)
        self.nx = min(v.left + reach_x, <int>self.stride - v.width) - self.x0 + 1
        self.ny = min(v.row + reach_y, self.height - v.down - 3) - self.y0 + 1
        self.c0, self.mx = self.x0 + v.first_port, self.nx + v.last_port - v.first_port
        self.work += 150 + 3 * (self.nx + v.width) * self.ny
        for at in range(self.nx):
            self.by_left[at] = self.walls[0][self.x0 + at]
            self.by_left[at] += self.walls[2][self.x0 + at + v.width]
        for at in range(self.ny):
            y = self.y0 + at
            self.by_row[at] = self.walls[1][y - v.up]
            self.by_row[at] += self.walls[3][y + v.down + 1 + v.clearance]
            self.by_row[at] += (y & 1) * self.price.offbeat

        self.price_spacing(number)
        self.price_predecessors(number)
        for at in range(self.ny):
            self.price_slot_and_row(v, at)
        if self.has_labels:
            self.price_incoming_labels(number)
        if self.group_count:
            self.price_groups(number)
        cdef bint has_column = self.outgoing.starts[number] < self.outgoing.starts[number + 1]
        if has_column:
            self.price_successors(number)
            self.price_column(number)

        cdef int cell = self.choose(self.costs, self.nx * self.ny, temperature)
        cdef int port = v.column - v.left
        v.left, v.row = self.x0 + cell % self.nx, self.y0 + cell // self.nx
        if has_column:
            port = v.first_port + self.choose(
                self.column_costs + cell // self.nx * self.mx + cell % self.nx,
                v.last_port - v.first_port + 1,
                temperature,
            )
        v.column = v.left + port
        self.put(number)

    cdef int choose(self, const int64_t* costs, int count, int temperature) noexcept nogil:
        """Draws an index with Boltzmann's odds."""
        cdef int64_t least = costs[0]
        cdef int at, found = 0
        cdef int32_t* likely = self.likely
        for at in range(count):
            least = min(least, costs[at])
        cdef int64_t steps = (16 << 16) // max(temperature, 1), limit = max(8 * temperature, 1)
        for at in range(count):
            likely[found] = at
            found += costs[at] - least < limit
        if found == 1:
            return likely[0]
        cdef int32_t odds = 0
        for at in range(found):
            odds += ODDS[(costs[likely[at]] - least) * steps >> 16]
        odds = self.below(odds)
        for at in range(found):
            odds -= ODDS[(costs[likely[at]] - least) * steps >> 16]
            if odds < 0:
                return likely[at]
        return likely[0]

    cdef void price_spacing(self, int number) noexcept nogil:
        cdef const Pair* pair
        cdef int entry, at, sign, start, drop
        cdef int64_t overlap = self.price.spacing, upward
        for entry in range(self.pairs_of.starts[number], self.pairs_of.starts[number + 1]):
            pair = &self.pairs[self.pairs_of.items[entry] >> 1]
            if pair.second == number:
                sign, start = 1, self.y0 - self.vertices[pair.first].row
            else:
                sign, start = -1, self.vertices[pair.second].row - self.y0
            if min(start, start + sign * (self.ny - 1)) >= pair.below:
                continue
            upward = self.price.upward if pair.direction == LEANING else 0
            for at in range(self.ny):
                drop = start + sign * at
                if drop >= pair.below:
                    continue
                if pair.direction == FORCED:
                    self.by_row[at] += overlap * min(pair.below - drop, MAX_SHORTFALL)
                elif drop > -pair.above:
                    self.by_row[at] += overlap * min(pair.below - drop, drop + pair.above)
                else:
                    self.by_row[at] += upward
            self.work += self.ny

    cdef void price_predecessors(self, int number) noexcept nogil:
        """Their columns must grow to reach the row, and keep clear of the slot."""
        cdef const Vertex* v = &self.vertices[number]
        cdef const Vertex* other
        cdef const Arc* arc
        cdef int entry, at, x, gap
        self.first_junction, self.last_junction = FAR, -FAR
        for entry in range(self.incoming.starts[number], self.incoming.starts[number + 1]):
            arc = &self.arcs[self.incoming.items[entry]]
            other = &self.vertices[arc.source]
            self.first_junction = min(self.first_junction, other.column)
            self.last_junction = max(self.last_junction, other.column)
            self.price_growth(
                self.by_row, self.y0, self.ny, other.north, other.south,
                self.for_column + other.column, self.stride,
            )
            x = other.column - self.x0
            gap = arc.label_width
            for at in range(max(x - v.width + 1 - gap, 0), min(x + 1 + gap, self.nx)):
                self.by_left[at] += THROUGH_SLOT * self.price.overlap
            for at in range(min(x, self.nx)):
                self.by_left[at] += self.price.leftward

    cdef void price_successors(self, int number) noexcept nogil:
        cdef const Vertex* v = &self.vertices[number]
        cdef const Vertex* other
        cdef const Arc* arc
        cdef int entry, at, x
        for at in range(self.mx):
            self.by_column[at] = 0
        for entry in range(self.outgoing.starts[number], self.outgoing.starts[number + 1]):
            arc = &self.arcs[self.outgoing.items[entry]]
            other = &self.vertices[arc.target]
            self.price_growth(
                self.by_column, self.c0, self.mx, other.west, other.east,
                self.for_row + other.row * self.stride, 1,
            )
            for at in range(max(other.left + other.width - self.c0, 0), self.mx):
                self.by_column[at] += self.price.leftward
            if arc.label_width:
                for at in range(self.mx):
                    x = self.c0 + at
                    self.by_column[at] += self.label_price(
                        arc, x, other.row, x < other.column, v.row < other.row
                    )

    cdef inline void price_growth(
        self, int64_t* costs, int start, int count, int first, int last,
        const int32_t* cells, Py_ssize_t stride,
    ) noexcept nogil:
        """What a line from `first` to `last` pays to reach each place of the window."""
        cdef int place, end = start + count
        cdef int64_t paid
        # Where the line is drawn already, the grid takes the junction for a crossing.
        for place in range(max(first, start), min(last + 1, end)):
            costs[place - start] -= self.price.crossing
        if end > last + 1:
            paid = total(cells + (last + 1) * stride, start - last - 1, stride)
            for place in range(max(last + 1, start), end):
                paid += cells[place * stride]
                costs[place - start] += paid
        if start < first:
            paid = total(cells + end * stride, first - end, stride)
            for place in range(min(first, end) - 1, start - 1, -1):
                paid += cells[place * stride]
                costs[place - start] += paid
        self.work += 10 + count + max(start - last, 0) + max(first - end, 0)

    cdef void price_slot_and_row(self, const Vertex* v, int line) noexcept nogil:
        cdef int y = self.y0 + line, x0 = self.x0, nx = self.nx, width = v.width, at, start
        cdef int64_t* costs = self.costs + line * nx
        cdef const int32_t* cells = self.for_slot + (y - v.up) * self.stride + x0
        cdef int64_t paid, base = self.by_row[line]
        cdef int32_t flush, aligned = self.price.aligned
        if v.up or v.down:
            for at in range(nx + width - 1):
                self.spare[at] = 0
            for at in range(v.up + v.down + 1):
                add_each(self.spare, cells + at * self.stride, nx + width - 1)
            sliding_sums(costs, nx, self.spare, width, base, self.by_left)
        else:
            sliding_sums(costs, nx, cells, width, base, self.by_left)

        cdef Py_ssize_t over = (y - v.up - 2) * self.stride + x0
        cdef Py_ssize_t under = (y + v.down + 2) * self.stride + x0
        cdef const int32_t* lefts = self.left_edges
        cdef const int32_t* rights = self.right_edges + width - 1
        if aligned:
            for at in range(nx):
                flush = aligned if lefts[over + at] | rights[over + at] else 0
                flush += aligned if lefts[under + at] | rights[under + at] else 0
                costs[at] -= flush

        cells = self.for_row + y * self.stride
        start = max(self.first_junction + 1 - x0, 0)
        if start < nx:
            paid = total(cells + self.first_junction, x0 + start - 1 - self.first_junction, 1)
            for at in range(start, nx):
                paid += cells[x0 + at - 1]
                costs[at] += paid
        start = min(self.last_junction - width - x0, nx - 1)
        if start >= 0:
            paid = total(cells + x0 + start + width + 1, self.last_junction - x0 - start - width, 1)
            for at in range(start, -1, -1):
                paid += cells[x0 + at + width]
                costs[at] += paid
        self.work += max(self.last_junction - self.first_junction, 0) // 4

    cdef void price_column(self, int number) noexcept nogil:
        """Prices every column, and charges each slot for the best one that it can have."""
        cdef const Vertex* v = &self.vertices[number]
        cdef int first = FAR, last = -FAR, at, line, y, mx = self.mx, nx = self.nx
        cdef int64_t* running = self.running
        cdef int64_t* costs
        for at in range(self.outgoing.starts[number], self.outgoing.starts[number + 1]):
            y = self.vertices[self.arcs[self.outgoing.items[at]].target].row
            first, last = min(first, y), max(last, y)
        self.work += mx * (4 * self.ny + (last - first) // 3)

        for at in range(mx):
            running[at] = self.by_column[at]
        y = last
        for line in range(self.ny - 1, -1, -1):
            while y > self.y0 + line + v.down:
                add_each(running, self.for_column + y * self.stride + self.c0, mx)
                y -= 1
            costs = self.column_costs + line * mx
            for at in range(mx):
                costs[at] = running[at]

        for at in range(mx):
            running[at] = 0
        y = first
        for line in range(self.ny):
            while y < self.y0 + line - v.up:
                add_each(running, self.for_column + y * self.stride + self.c0, mx)
                y += 1
            costs = self.column_costs + line * mx
            if y > first:
                add_each(costs, running, mx)
            add_sliding_minima(self.costs + line * nx, nx, costs, mx - nx + 1, self.spare)

    cdef int64_t label_price(
        self, const Arc* arc, int x, int y, bint rightward, bint down
    ) noexcept nogil:
        cdef Area area = self.label_area(arc, x, y, rightward, down)
        cdef int line, count = area.right - area.left
        cdef int64_t paid = total(self.for_column + y * self.stride + area.left, count, 1)
        for line in range(area.top, area.bottom):
            paid += total(self.for_column + line * self.stride + area.left, count, 1)
            paid += total(self.for_row + line * self.stride + area.left, count, 1)
        self.work += 10 + count * (1 + arc.label_height)
        return paid

    cdef void price_incoming_labels(self, int number) noexcept nogil:
        cdef const Vertex* other
        cdef const Arc* arc
        cdef int entry, line, y, split
        cdef int64_t paid
        cdef int64_t* costs
        for entry in range(self.incoming.starts[number], self.incoming.starts[number + 1]):
            arc = &self.arcs[self.incoming.items[entry]]
            if not arc.label_width:
                continue
            other = &self.vertices[arc.source]
            split = min(max(other.column - self.x0, 0), self.nx)
            for line in range(self.ny):
                y, costs = self.y0 + line, self.costs + line * self.nx
                if split:
                    paid = self.label_price(arc, other.column, y, False, other.row < y)
                    add_along(costs, split, paid)
                if split < self.nx:
                    paid = self.label_price(arc, other.column, y, True, other.row < y)
                    add_along(costs + split, self.nx - split, paid)

    cdef void price_groups(self, int number) noexcept nogil:
        """At each level, the frame that holds the vertex pays for its size and what it overlaps."""
        cdef const Vertex* v = &self.vertices[number]
        cdef Area own = footprint(v, 0, 0), rest = Area(FAR, FAR, -FAR, -FAR)
        cdef int child = number, group = v.group, level, entry, sibling, at
        cdef int64_t price = self.price.frame
        while True:
            level = group if group >= 0 else self.group_count
            for entry in range(self.children.starts[level], self.children.starts[level + 1]):
                sibling = self.children.items[entry]
                if child == number and sibling < self.count:
                    break  # The grid prices one slot on another.
                if sibling != child:
                    self.price_overlap(own, rest, self.area_of(sibling))
            if group < 0:
                return
            own, rest = padded(own), padded(around(rest, self.hull(group, child)))
            for at in range(self.nx):
                self.running[at] = price * (
                    max(self.x0 + at + own.right, rest.right)
                    - min(self.x0 + at + own.left, rest.left)
                )
            for at in range(self.ny):
                add_each(self.costs + at * self.nx, self.running, self.nx)
                add_along(self.costs + at * self.nx, self.nx, price * (
                    max(self.y0 + at + own.bottom, rest.bottom)
                    - min(self.y0 + at + own.top, rest.top)
                ))
            child, group = self.count + group, self.parents[group]

    cdef void price_overlap(self, Area own, Area rest, Area other) noexcept nogil:
        """By how far `other` would have to move to clear `rest` and `own`, which is relative."""
        cdef int at, line
        cdef int64_t depth
        cdef int64_t* depths = self.running
        cdef int64_t* costs
        self.work += 4
        if (
            min(self.x0 + own.left, rest.left) >= other.right
            or max(self.x0 + self.nx - 1 + own.right, rest.right) <= other.left
            or min(self.y0 + own.top, rest.top) >= other.bottom
            or max(self.y0 + self.ny - 1 + own.bottom, rest.bottom) <= other.top
        ):
            return
        cdef int64_t price = THROUGH_SLOT * self.price.overlap
        for at in range(self.nx):
            depths[at] = price * max(min(
                other.right - min(self.x0 + at + own.left, rest.left),
                max(self.x0 + at + own.right, rest.right) - other.left,
            ), 0)
        for line in range(self.ny):
            depth = price * min(
                other.bottom - min(self.y0 + line + own.top, rest.top),
                max(self.y0 + line + own.bottom, rest.bottom) - other.top,
            )
            if depth > 0:
                costs = self.costs + line * self.nx
                for at in range(self.nx):
                    costs[at] += min(depths[at], depth)
        self.work += self.nx * self.ny // 2
