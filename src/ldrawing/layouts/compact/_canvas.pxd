from libc.stdint cimport int32_t, int64_t

cdef enum:
    FAR = 1 << 29
    THROUGH_SLOT = 3  # A column crosses few cells of a slot, but is hard to get out of it.

ctypedef fused cost_t:
    int32_t
    int64_t

cdef struct Vertex:
    int32_t left, column, row
    int32_t width, up, down, first_port, last_port, group, on_border, clearance
    int32_t west, east, north, south  # The farthest junctions of its row and its column.

cdef struct Arc:
    int32_t source, target, label_width, label_height

cdef struct Area:
    int32_t left, top, right, bottom

cdef struct Prices:
    int32_t across, down, crossing, overlap, spacing, near
    int32_t upward, aligned, offbeat, leftward, frame

cdef struct Lists:
    int32_t* starts
    int32_t* items


cdef inline void add_along(cost_t* cells, int count, int64_t price) noexcept nogil:
    cdef int at
    for at in range(count):
        cells[at] += price


cdef inline Area around(Area one, Area other) noexcept nogil:
    one.left, one.top = min(one.left, other.left), min(one.top, other.top)
    one.right, one.bottom = max(one.right, other.right), max(one.bottom, other.bottom)
    return one


cdef inline Area padded(Area area) noexcept nogil:
    area.left, area.top = area.left - 1, area.top - 1
    area.right, area.bottom = area.right + 1, area.bottom + 1
    return area


cdef inline Area footprint(const Vertex* v, int left, int row) noexcept nogil:
    cdef Area area
    area.left, area.right = left, left + v.width
    area.top, area.bottom = row - v.up + v.on_border, row + v.down + 1 + v.clearance
    return area


cdef class Canvas:
    cdef:
        Vertex* vertices
        Arc* arcs
        Area* frames
        int32_t* parents
        Lists outgoing, incoming, children
        int count, group_count
        object table, owned, grids, stackable

        Prices price
        Py_ssize_t stride
        int height
        int32_t* for_row
        int32_t* for_column
        int32_t* for_slot
        int32_t* left_edges
        int32_t* right_edges
        int32_t* walls[4]
        int64_t work

    cdef int32_t* keep(self, values)
    cdef Lists filed(self, int count, owners, bint backward=*)
    cdef load(self, at, prices, walls)
    cdef void draw_everything(self) noexcept nogil
    cdef void draw_across(self, int y, int first, int last, int sign) noexcept nogil
    cdef void draw_down(self, int x, int first, int last, int sign) noexcept nogil
    cdef void draw_vertex(self, const Vertex* v, int sign) noexcept nogil
    cdef Area label_area(
        self, const Arc* arc, int x, int y, bint rightward, bint down
    ) noexcept nogil
    cdef void draw_label(self, const Arc* arc, int sign) noexcept nogil
    cdef void find_row(self, int number, int without) noexcept nogil
    cdef void find_column(self, int number, int without) noexcept nogil
    cdef void lift(self, int number) noexcept nogil
    cdef void put(self, int number) noexcept nogil
    cdef Area area_of(self, int child) noexcept nogil
    cdef Area hull(self, int group, int without) noexcept nogil
