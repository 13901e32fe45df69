cdef enum:
    L, MIRRORED, BY_COLUMN, BY_ROW

cdef enum:
    BEFORE, EQUAL, NOT_AFTER

cdef enum:
    FORBIDDEN = 1000000000
    PAD = 4

ctypedef long long Cost

cdef struct Prices:
    int crossing, collision, overlap, lane_overlap, parted, jog, detour, over_quota, quota
    int flat, backward, length, row, frame, through_frame, page, small_text
    int page_width, page_height, gap_across, gap_down

cdef struct Vertex:
    int size[2]
    int group, level, leader, share, track

cdef struct Line:
    int end[2]
    int look[2]
    int sides[2]
    int miss[2]
    int label_width, has_label, has_cell, may_jog, sense, bend, second_bend, usual, unusual, group

cdef struct Segment:
    int axis, at, low, high
    # The vertex at the low and at the high end, or -1, and the look of the line there.
    int vertex[2]
    int look[2]

cdef struct Path:
    int kind, lane, count
    int low[2]
    int high[2]
    Segment part[3]

cdef struct Span:
    int low[2]
    int high[2]


cdef class Costs:
    cdef Prices prices
    cdef const Vertex* vertices
    cdef const Line* lines
    cdef const int[:, ::1] pairs, fans
    cdef const int[::1] members, parents
    cdef const unsigned char[:, ::1] holds
    cdef object tables
    cdef int n, m, groups, room, bent_twice
    # The column and the row of each vertex, which are less than `room`.
    cdef int* at
    cdef int* scratch
    cdef unsigned char* is_lifted
    cdef Path* paths
    cdef Span* spans
    cdef Cost of_page
    cdef long long work

    cdef void renumber(self) noexcept nogil
    cdef Cost least(self, int number) noexcept nogil
    cdef Cost lift(self, int number) noexcept nogil
    cdef void lay(self, int number) noexcept nogil
    cdef Cost all_lines(self) noexcept nogil
    cdef Cost cheaper(self, int number, int kind, int lane, Cost best) noexcept nogil
    cdef Cost overall(self, bint with_lanes) noexcept nogil
    cdef Cost collisions(self, const int* vertices, int count) noexcept nogil
    cdef void restore(self, int number, const Path* path) noexcept nogil
