"""A placement drawn on grids, from which a vertex can be lifted and on which it can be put back.

Three grids hold what a row, a column and a slot would pay for each cell, given all that is drawn.
Two more mark the sides of slots. In every method that draws, a sign of -1 erases.
"""

import numpy as np

from libc.stdint cimport INT32_MAX

from ldrawing.algorithms.adjacency import Adjacency


cdef int32_t* address(int32_t[::1] array):
    return &array[0] if array.shape[0] else NULL


cdef class Canvas:
    def __init__(self, problem):
        n, groups = len(problem), len(problem.parents)
        self.count, self.group_count, self.owned = n, groups, []
        self.stackable = problem.stackable
        if not ((0 <= problem.first_port) & (problem.last_port < problem.width)).all():
            raise ValueError("a column must leave from its slot")
        self.table = np.zeros((n, sizeof(Vertex) // 4), dtype=np.int32)
        self.table[:, 3:11] = np.column_stack([
            problem.width, problem.up, problem.down, problem.first_port, problem.last_port,
            problem.group, problem.on_border, np.full(n, problem.clearance),
        ])
        self.vertices = <Vertex*>address(self.table.reshape(-1))
        sources, targets = problem.sources, problem.targets
        self.arcs = <Arc*>self.keep(
            np.column_stack([sources, targets, problem.label_width, problem.label_height])
        )
        self.outgoing, self.incoming = self.filed(n, sources), self.filed(n, targets)
        # Children are groups, numbered from n, and then vertices. The last list is the root's.
        above = np.concatenate([problem.group, problem.parents])
        self.children = self.filed(groups + 1, np.where(above < 0, groups, above), backward=True)
        self.parents = self.keep(problem.parents)
        self.frames = <Area*>self.keep(np.zeros(4 * groups))
        self.grids = np.empty(0, dtype=np.int32)

    cdef int32_t* keep(self, values):
        array = np.array(values, dtype=np.int32).reshape(-1)
        self.owned.append(array)
        return address(array)

    cdef Lists filed(self, int count, owners, bint backward=False):
        numbers = np.arange(len(owners), dtype=np.int32)
        if backward:
            owners, numbers = owners[::-1], numbers[::-1]
        filing = Adjacency.of(max(count, len(owners)), owners, numbers)
        return Lists(self.keep(filing.starts), self.keep(filing.neighbors))

    cdef load(self, at, prices, walls):
        self.table[:, :3] = np.column_stack(at)
        left, column, row, width, up, down = self.table[:, :6].T
        self.stride, self.height = len(walls[0]) - 1, len(walls[1]) - 1
        if (
            (left < 0).any() or (left + width > self.stride).any()
            or (row - up < 2).any() or (row + down + 2 >= self.height).any()
            or (column < left).any() or (column >= left + width).any()
            or len(walls[2]) != len(walls[0]) or len(walls[3]) != len(walls[1])
        ):
            raise ValueError("a vertex is off the page")
        # All vertices and labels may lie on one cell, each with a slot's margin and a column.
        dearest = (THROUGH_SLOT + 1) * prices.overlap + prices.crossing + prices.near
        if dearest * self.stackable + prices.across + prices.down > INT32_MAX:
            raise ValueError("the prices are too high for so many vertices")
        self.price = prices._asdict()
        cdef Py_ssize_t cells = self.stride * self.height, side
        sides = np.concatenate(walls)
        if len(self.grids) < 5 * cells + len(sides):
            self.grids = None  # The old grids go before the new ones come.
            self.grids = np.empty(6 * cells + len(sides), dtype=np.int32)
        self.grids[2 * cells : 5 * cells], self.grids[5 * cells : 5 * cells + len(sides)] = 0, sides
        self.grids[:cells], self.grids[cells : 2 * cells] = self.price.across, self.price.down
        self.for_row = address(self.grids)
        self.for_column, self.for_slot = self.for_row + cells, self.for_row + 2 * cells
        self.left_edges, self.right_edges = self.for_row + 3 * cells, self.for_row + 4 * cells
        self.walls[0] = self.for_row + 5 * cells
        for side in range(3):
            self.walls[side + 1] = self.walls[side] + <Py_ssize_t>len(walls[side])
        self.work = 3 * cells

    cdef void draw_everything(self) noexcept nogil:
        cdef int number, at
        for number in range(self.count):
            self.find_row(number, -1)
            self.find_column(number, -1)
            self.draw_vertex(&self.vertices[number], 1)
            for at in range(self.outgoing.starts[number], self.outgoing.starts[number + 1]):
                self.draw_label(&self.arcs[self.outgoing.items[at]], 1)
        for number in reversed(range(self.group_count)):
            self.frames[number] = padded(self.hull(number, -1))

    cdef void draw_across(self, int y, int first, int last, int sign) noexcept nogil:
        cdef Py_ssize_t cell = y * self.stride + first
        cdef int count = last - first + 1
        if count > 0:
            add_along(self.for_row + cell, count, sign * self.price.overlap)
            add_along(self.for_column + cell, count, sign * self.price.crossing)
            add_along(self.for_slot + cell, count, sign * self.price.overlap)
            add_along(self.for_slot + cell - self.stride, count, sign * self.price.near)
            add_along(self.for_slot + cell + self.stride, count, sign * self.price.near)
            self.work += count

    cdef void draw_down(self, int x, int first, int last, int sign) noexcept nogil:
        cdef Py_ssize_t cell
        cdef int32_t overlap = sign * self.price.overlap, crossing = sign * self.price.crossing
        cdef int y
        for y in range(first, last + 1):
            cell = y * self.stride + x
            self.for_column[cell] += overlap
            self.for_row[cell] += crossing
            self.for_slot[cell] += THROUGH_SLOT * overlap
            self.work += 4

    cdef void draw_vertex(self, const Vertex* v, int sign) noexcept nogil:
        cdef int y, top = v.row - v.up, bottom = v.row + v.down, right = v.left + v.width - 1
        cdef int32_t overlap = sign * self.price.overlap, near = sign * self.price.near
        for y in range(top - v.clearance + v.on_border, bottom + 1 + v.clearance):
            add_along(self.for_slot + y * self.stride + v.left, v.width, overlap)
        add_along(self.for_row + (top - 1) * self.stride + v.left, v.width, near)
        add_along(self.for_row + (bottom + 1) * self.stride + v.left, v.width, near)
        for y in range(top, bottom + 1):
            add_along(self.for_row + y * self.stride + v.left, v.width, overlap)
            add_along(self.for_column + y * self.stride + v.left, v.width, THROUGH_SLOT * overlap)
            if y == top or y == bottom:
                self.left_edges[y * self.stride + v.left] += sign
                self.right_edges[y * self.stride + right] += sign
        self.draw_across(v.row, v.west, v.left - 1, sign)
        self.draw_across(v.row, right + 1, v.east, sign)
        self.draw_down(v.column, v.north, top - 1, sign)
        self.draw_down(v.column, bottom + 1, v.south, sign)

    cdef Area label_area(
        self, const Arc* arc, int x, int y, bint rightward, bint down
    ) noexcept nogil:
        """The cells inside the bend at (x, y) that lie on the page."""
        cdef Area area
        area.left = max(x + 1 if rightward else x - arc.label_width, 0)
        area.right = min(x + 1 + arc.label_width if rightward else x, <int>self.stride)
        area.top = max(y - arc.label_height if down else y + 1, 0)
        area.bottom = min(y if down else y + 1 + arc.label_height, self.height)
        return area

    cdef void draw_label(self, const Arc* arc, int sign) noexcept nogil:
        if not arc.label_width:
            return
        cdef const Vertex* tail = &self.vertices[arc.source]
        cdef const Vertex* head = &self.vertices[arc.target]
        cdef Area area = self.label_area(
            arc, tail.column, head.row, tail.column < head.column, tail.row < head.row
        )
        cdef int y, count = area.right - area.left
        cdef int32_t overlap = sign * self.price.overlap
        add_along(self.for_column + head.row * self.stride + area.left, count, overlap)
        for y in range(area.top, area.bottom):
            add_along(self.for_row + y * self.stride + area.left, count, overlap)
            add_along(self.for_column + y * self.stride + area.left, count, overlap)
            add_along(self.for_slot + y * self.stride + area.left, count, overlap)

    cdef void find_row(self, int number, int without) noexcept nogil:
        cdef Vertex* v = &self.vertices[number]
        cdef int at, other
        v.west, v.east = v.left, v.left + v.width - 1
        for at in range(self.incoming.starts[number], self.incoming.starts[number + 1]):
            other = self.arcs[self.incoming.items[at]].source
            if other != without:
                v.west = min(v.west, self.vertices[other].column)
                v.east = max(v.east, self.vertices[other].column)
            self.work += 2

    cdef void find_column(self, int number, int without) noexcept nogil:
        cdef Vertex* v = &self.vertices[number]
        cdef int at, other
        v.north, v.south = v.row - v.up, v.row + v.down
        for at in range(self.outgoing.starts[number], self.outgoing.starts[number + 1]):
            other = self.arcs[self.outgoing.items[at]].target
            if other != without:
                v.north = min(v.north, self.vertices[other].row)
                v.south = max(v.south, self.vertices[other].row)
            self.work += 2

    cdef void lift(self, int number) noexcept nogil:
        """Erases the vertex, and the ends of its neighbours' lines that served it alone."""
        cdef const Vertex* v = &self.vertices[number]
        cdef const Vertex* other
        cdef const Arc* arc
        cdef int at, first, last
        self.draw_vertex(v, -1)
        for at in range(self.incoming.starts[number], self.incoming.starts[number + 1]):
            arc = &self.arcs[self.incoming.items[at]]
            other = &self.vertices[arc.source]
            self.draw_label(arc, -1)
            first, last = other.north, other.south
            if v.row == first or v.row == last:
                self.find_column(arc.source, number)
                self.draw_down(other.column, first, other.north - 1, -1)
                self.draw_down(other.column, other.south + 1, last, -1)
        for at in range(self.outgoing.starts[number], self.outgoing.starts[number + 1]):
            arc = &self.arcs[self.outgoing.items[at]]
            other = &self.vertices[arc.target]
            self.draw_label(arc, -1)
            first, last = other.west, other.east
            if v.column == first or v.column == last:
                self.find_row(arc.target, number)
                self.draw_across(other.row, first, other.west - 1, -1)
                self.draw_across(other.row, other.east + 1, last, -1)

    cdef void put(self, int number) noexcept nogil:
        cdef const Vertex* v = &self.vertices[number]
        cdef Vertex* other
        cdef const Arc* arc
        cdef int at, group = v.group
        self.find_row(number, -1)
        self.find_column(number, -1)
        self.draw_vertex(v, 1)
        for at in range(self.incoming.starts[number], self.incoming.starts[number + 1]):
            arc = &self.arcs[self.incoming.items[at]]
            other = &self.vertices[arc.source]
            self.draw_label(arc, 1)
            self.draw_down(other.column, v.row, other.north - 1, 1)
            self.draw_down(other.column, other.south + 1, v.row, 1)
            other.north, other.south = min(other.north, v.row), max(other.south, v.row)
        for at in range(self.outgoing.starts[number], self.outgoing.starts[number + 1]):
            arc = &self.arcs[self.outgoing.items[at]]
            other = &self.vertices[arc.target]
            self.draw_label(arc, 1)
            self.draw_across(other.row, v.column, other.west - 1, 1)
            self.draw_across(other.row, other.east + 1, v.column, 1)
            other.west, other.east = min(other.west, v.column), max(other.east, v.column)
        while group >= 0:
            self.frames[group] = padded(self.hull(group, -1))
            group = self.parents[group]

    cdef Area area_of(self, int child) noexcept nogil:
        if child >= self.count:
            return self.frames[child - self.count]
        cdef const Vertex* v = &self.vertices[child]
        return footprint(v, v.left, v.row)

    cdef Area hull(self, int group, int without) noexcept nogil:
        cdef Area area = Area(FAR, FAR, -FAR, -FAR)
        cdef int at
        for at in range(self.children.starts[group], self.children.starts[group + 1]):
            if self.children.items[at] != without:
                area = around(area, self.area_of(self.children.items[at]))
            self.work += 4
        return area
