"""Simulated annealing of a grid. search.py explains the tables and the prices.

Between moves, the columns and rows in use are 4, 6, 8 and so on. A move to an odd number thus
opens a new one, and only order is ever priced, apart from the lengths that `_overall` estimates.
"""

from libc.stdint cimport uint64_t
from libc.stdlib cimport calloc, free
from libc.string cimport memcpy, memset

from ldrawing.algorithms._random cimport next_random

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


cdef inline int _abs(int value) noexcept nogil:
    return -value if value < 0 else value


cdef inline bint _apart(const int* low, const int* high, const Span* span) noexcept nogil:
    return (
        low[0] > span.high[0] or high[0] < span.low[0]
        or low[1] > span.high[1] or high[1] < span.low[1]
    )


cdef inline void _widen(Span* span, int axis, int low, int high) noexcept nogil:
    span.low[axis] = min(span.low[axis], low)
    span.high[axis] = max(span.high[axis], high)


cdef inline int _corner(const Path* path) noexcept nogil:
    """A number that two paths between the same vertices share if they run side by side."""
    if path.count == 3:
        return 2 * path.lane + path.kind - BY_COLUMN
    return path.part[0].at if path.part[0].axis else path.part[1].at


cdef class Search:
    cdef Prices prices
    cdef const Vertex* vertices
    cdef const Line* lines
    cdef const int[:, ::1] pairs, fans
    cdef const int[::1] members, starts, incident, parents
    cdef const unsigned char[:, ::1] holds
    cdef object tables
    cdef int n, m, groups, room, moved_count, touched_count, bent_twice
    cdef int* at
    cdef int* was
    cdef int* moved
    cdef int* touched
    cdef int* scratch
    cdef unsigned char* is_moved
    cdef unsigned char* is_lifted
    cdef Path* paths
    cdef Path* old_paths
    cdef Span* spans
    cdef uint64_t state
    cdef Cost of_lines, of_page
    cdef long long work

    def __init__(
        self,
        const int[::1] prices,
        const int[:, ::1] vertices,
        const int[:, ::1] lines,
        const int[:, ::1] pairs,
        const int[:, ::1] fans,
        const int[::1] members,
        const int[::1] starts,
        const int[::1] incident,
        const int[::1] parents,
        const unsigned char[:, ::1] holds,
    ):
        self.n, self.m, self.groups = vertices.shape[0], lines.shape[0], parents.shape[0]
        if (
            not (self.n and self.m)
            or prices.shape[0] * sizeof(int) != sizeof(Prices)
            or vertices.shape[1] * sizeof(int) != sizeof(Vertex)
            or lines.shape[1] * sizeof(int) != sizeof(Line)
            or (pairs.shape[1], fans.shape[1]) != (5, 4)
            or (starts.shape[0], incident.shape[0]) != (self.n + 1, 2 * self.m)
            or (holds.shape[0], holds.shape[1]) != (self.groups, self.n)
        ):
            raise ValueError("the tables of the search do not fit together")
        self.tables = vertices, lines
        memcpy(&self.prices, &prices[0], sizeof(Prices))
        self.vertices, self.lines = <const Vertex*>&vertices[0, 0], <const Line*>&lines[0, 0]
        self.pairs, self.fans, self.members = pairs, fans, members
        self.starts, self.incident, self.parents, self.holds = starts, incident, parents, holds
        self.room = 6 * (self.n + self.m) + 8 * PAD
        self.at = <int*>calloc(5 * self.n + self.m + 6 * self.room, sizeof(int))
        self.is_moved = <unsigned char*>calloc(self.n + self.m, 1)
        self.paths = <Path*>calloc(2 * self.m, sizeof(Path))
        self.spans = <Span*>calloc(self.groups + 1, sizeof(Span))
        if not (self.at and self.is_moved and self.paths and self.spans):
            raise MemoryError
        self.was, self.moved = self.at + 2 * self.n, self.at + 4 * self.n
        self.touched, self.scratch = self.moved + self.n, self.moved + self.n + self.m
        self.is_lifted, self.old_paths = self.is_moved + self.n, self.paths + self.m

    def __dealloc__(self):
        free(self.at)
        free(self.is_moved)
        free(self.paths)
        free(self.spans)

    def anneal(
        self,
        int[:, ::1] places,
        int[:, ::1] ways,
        const int[::1] movers,
        long long moves,
        long long work,
        int heat,
        uint64_t seed,
        bint alone,
        const int[::1] stop,
    ):
        """Improves `places` (column, row) and `ways` (kind, lane) in place, and gives their cost
        without that of the page, which it can only estimate.

        It ends after that many moves or that much work, in which a glance at one line counts 1.
        With `alone`, no vertex but the movers changes its place.
        """
        cdef int i, axis
        cdef long long step, left
        cdef Cost cost, best, overall, of_page
        if (
            (places.shape[0], places.shape[1]) != (self.n, 2)
            or (ways.shape[0], ways.shape[1]) != (self.m, 2)
            or not all([0 <= places[i, axis] < self.room for i in range(self.n) for axis in (0, 1)])
            or not all([0 <= ways[i, 1] < self.room for i in range(self.m)])
            or not all([0 <= movers[i] < self.n for i in range(movers.shape[0])])
        ):
            raise ValueError("the grid does not fit the tables")
        with nogil:
            self.state = seed
            memcpy(self.at, &places[0, 0], 2 * self.n * sizeof(int))
            for i in range(self.m):
                self.paths[i].kind, self.paths[i].lane = ways[i, 0], ways[i, 1]
            self._renumber()
            overall = self._overall(True)
            self.of_lines = self._all_lines()
            cost = overall + self.of_lines
            for i in range(2 * self.m):
                self._begin()
                self._touch(i % self.m)
                cost += self._attempt(&overall, 0)
            self._overall(True)
            best, of_page = cost, self.of_page
            self._save(places, ways)
            self.work = 0
            for step in range(moves if movers.shape[0] and work else 0):
                left = min(1024 * (moves - step) // moves, 1024 * (work - self.work) // work)
                if stop[0] or left <= 0:
                    break
                self._begin()
                if self._propose(movers[self._below(movers.shape[0])], alone):
                    cost += self._attempt(&overall, self._allowance(heat, left))
                    if cost < best:
                        best, of_page = cost, self.of_page
                        self._save(places, ways)
        return best - of_page

    cdef inline int _below(self, int count) noexcept nogil:
        return <int>(((next_random(&self.state) >> 32) * <uint64_t>count) >> 32)

    cdef Cost _allowance(self, int heat, long long left) noexcept nogil:
        """How much worse a move may be: about exponential, with a mean that falls with what is
        `left` of 1024. Whole numbers keep the result the same on every processor."""
        cdef Cost drawn = self._below(180)
        while self._below(2):
            drawn += 180
        return heat * drawn * (left * left + 200 * left) // (256 * 1024 * 1224)

    cdef void _save(self, int[:, ::1] places, int[:, ::1] ways) noexcept nogil:
        cdef int i
        memcpy(&places[0, 0], self.at, 2 * self.n * sizeof(int))
        for i in range(self.m):
            ways[i, 0], ways[i, 1] = self.paths[i].kind, self.paths[i].lane

    cdef int _end(self) noexcept nogil:
        """One more than the greatest column or row."""
        cdef int i, end = 0
        for i in range(2 * self.n):
            end = max(end, self.at[i] + 1)
        for i in range(self.m):
            end = max(end, self.paths[i].lane + 1)
        return end

    cdef void _renumber(self) noexcept nogil:
        cdef int axis, i, last, end = self._end()
        cdef int* number = self.scratch
        for axis in range(2):
            memset(number, 0, end * sizeof(int))
            for i in range(self.n):
                number[self.at[2 * i + axis]] = 1
            for i in range(self.m):
                if self.paths[i].kind == BY_COLUMN + axis:
                    number[self.paths[i].lane] = 1
            last = PAD - 2
            for i in range(end):
                last += 2 * number[i]
                number[i] = last
            for i in range(self.n):
                self.at[2 * i + axis] = number[self.at[2 * i + axis]]
            for i in range(self.m):
                if self.paths[i].kind == BY_COLUMN + axis:
                    self.paths[i].lane = number[self.paths[i].lane]
        self.bent_twice = 0
        for i in range(self.m):
            self._trace(i, self.paths[i].kind, self.paths[i].lane, &self.paths[i])
            self.bent_twice += self._is_counted(i, &self.paths[i])
        memcpy(self.was, self.at, 2 * self.n * sizeof(int))

    # The price of lines.

    cdef bint _trace(self, int number, int kind, int lane, Path* path) noexcept nogil:
        """False if the line cannot run that way."""
        cdef const Line* line = &self.lines[number]
        cdef const int* tail = self.at + 2 * line.end[0]
        cdef const int* head = self.at + 2 * line.end[1]
        cdef int[2] here
        cdef int i, to, forward, axis = 1 if kind == L or kind == BY_ROW else 0
        cdef Segment* part
        path.kind, path.lane, path.count = kind, lane if kind >= BY_COLUMN else 0, 2
        for i in range(2):
            path.low[i], path.high[i] = min(tail[i], head[i]), max(tail[i], head[i])
            here[i] = tail[i]
        if kind >= BY_COLUMN:
            if lane == tail[axis] or lane == head[axis] or tail[1 - axis] == head[1 - axis]:
                return False
            path.count = 3
            path.low[axis], path.high[axis] = min(path.low[axis], lane), max(path.high[axis], lane)
        elif tail[0] == head[0] or tail[1] == head[1]:
            path.count, axis = 1, tail[0] == head[0]
        for i in range(path.count):
            part = &path.part[i]
            to = lane if path.count == 3 and i == 0 else head[axis]
            forward = to > here[axis]
            part.axis, part.at = axis, here[1 - axis]
            part.low, part.high = min(to, here[axis]), max(to, here[axis])
            part.vertex[1 - forward] = line.end[0] if i == 0 else -1
            part.vertex[forward] = line.end[1] if i == path.count - 1 else -1
            part.look[1 - forward], part.look[forward] = line.look[0], line.look[1]
            if path.count == 1 and line.has_label:
                part.look[0] = part.look[1] = -1
            here[axis] = to
            axis = 1 - axis
        return True

    cdef inline bint _is_counted(self, int number, const Path* path) noexcept nogil:
        """Against the quota of second bends. Some lines have no other way."""
        return path.count == 3 and not self.lines[number].may_jog

    cdef inline Cost _least(self, int number) noexcept nogil:
        cdef const int* tail = self.at + 2 * self.lines[number].end[0]
        cdef const int* head = self.at + 2 * self.lines[number].end[1]
        return self.lines[number].bend * (tail[0] != head[0] and tail[1] != head[1])

    cdef Cost _own(self, int number, const Path* path) noexcept nogil:
        """Of its bends, its direction and its ports."""
        cdef const Line* line = &self.lines[number]
        cdef const Segment* part
        cdef Cost cost = (path.count - 1) * line.bend
        cdef int end, first, last
        cdef int fall = self.at[2 * line.end[1] + 1] - self.at[2 * line.end[0] + 1]
        if path.count == 3:
            cost += line.second_bend
            if path.kind == BY_ROW and fall:
                first, last = self.at[2 * line.end[0] + 1], self.at[2 * line.end[1] + 1]
                if (path.lane - first) * (path.lane - last) > 0:
                    cost += self.prices.detour
                elif not line.may_jog:
                    cost += self.prices.jog
        if path.count > 1 and path.kind != line.usual:
            cost += line.unusual
        if line.sense and fall * line.sense <= 0:
            cost += self.prices.backward if fall else self.prices.flat
        for end in range(2):
            part = &path.part[end * (path.count - 1)]
            if not line.sides[end] >> (part.axis + 2 * (part.vertex[0] == line.end[end])) & 1:
                cost += line.miss[end]
        return cost

    cdef inline bint _hits(self, int number, const Path* path, int vertex) noexcept nogil:
        cdef const int* at = self.at + 2 * vertex
        cdef const Segment* part
        cdef int i
        if not (path.low[0] <= at[0] <= path.high[0] and path.low[1] <= at[1] <= path.high[1]):
            return False
        if vertex == self.lines[number].end[0] or vertex == self.lines[number].end[1]:
            return False
        for i in range(path.count):
            part = &path.part[i]
            if at[1 - part.axis] == part.at and part.low <= at[part.axis] <= part.high:
                return True
        return False

    cdef Cost _between(self, int one, const Path* a, int other, const Path* b) noexcept nogil:
        cdef const Line* first = &self.lines[one]
        cdef const Line* second = &self.lines[other]
        cdef const Segment* s
        cdef const Segment* t
        cdef Cost cost = 0
        cdef int i, j, end, length, common = 0, shared = 0
        for i in range(2):
            for j in range(2):
                if first.end[i] == second.end[j]:
                    common += 1
                    shared |= first.look[i] == second.look[j] and first.look[i] >= 0
        if common == 2 and a.count == b.count == 1:
            return 3 * self.prices.collision * (first.has_cell | second.has_cell)
        if common == 2 and (a.count != b.count or _corner(a) != _corner(b)):
            cost += self.prices.parted
        for i in range(a.count):
            s = &a.part[i]
            for j in range(b.count):
                t = &b.part[j]
                if s.axis != t.axis:
                    if s.low < t.at < s.high and t.low < s.at < t.high:
                        cost += self.prices.crossing
                    continue
                length = min(s.high, t.high) - max(s.low, t.low)
                if s.at != t.at or length < 0 or common == 2:
                    continue
                end = s.vertex[0] < 0 or s.vertex[0] != t.vertex[0]
                if s.vertex[end] >= 0 and s.vertex[end] == t.vertex[end]:
                    if s.look[end] == t.look[end] and s.look[end] >= 0:
                        cost += self.vertices[s.vertex[end]].share << (first.has_label | second.has_label)
                    else:
                        cost += self.vertices[s.vertex[end]].track
                elif length == 0:
                    cost += 0 if common else self.prices.overlap // 2
                elif a.count == b.count == 3 and i == j == 1:
                    cost += 0 if shared else self.prices.lane_overlap
                else:
                    cost += self.prices.overlap
        return cost

    cdef Cost _placed(self, int number, const Path* path, Cost limit) noexcept nogil:
        """Of a line among all vertices and the lines that are not lifted, or at least `limit`."""
        cdef Cost cost = self._own(number, path)
        cdef const Path* other
        cdef int i
        if self._is_counted(number, path) and self.bent_twice >= self.prices.quota:
            cost += self.prices.over_quota
        if cost >= limit:
            return cost
        self.work += self.n + self.m
        for i in range(self.n):
            if self._hits(number, path, i):
                cost += self.prices.collision
        for i in range(self.m):
            other = &self.paths[i]
            if not (self.is_lifted[i] or _apart(path.low, path.high, <const Span*>other.low)):
                cost += self._between(number, path, i, other)
                self.work += 12
                if cost >= limit:
                    break
        return cost

    cdef Cost _lift(self, int number) noexcept nogil:
        self.is_lifted[number] = True
        self.bent_twice -= self._is_counted(number, &self.paths[number])
        return self._placed(number, &self.paths[number], FORBIDDEN)

    cdef void _lay(self, int number) noexcept nogil:
        self.is_lifted[number] = False
        self.bent_twice += self._is_counted(number, &self.paths[number])

    cdef Cost _all_lines(self) noexcept nogil:
        cdef Cost cost = 0
        cdef int i
        for i in range(self.m):
            cost += self._lift(i)
        for i in range(self.m):
            self._lay(i)
        return cost

    cdef inline Cost _cheaper(self, int number, int kind, int lane, Cost best) noexcept nogil:
        """Gives a lifted line this path if it costs less than the best so far."""
        cdef Path path
        cdef Cost cost
        if 0 <= lane < self.room and self._trace(number, kind, lane, &path):
            cost = self._placed(number, &path, best)
            if cost < best:
                self.paths[number] = path
                return cost
        return best

    cdef Cost _route(self, int number, Cost limit) noexcept nogil:
        """Lays a lifted line the cheapest way, unless every way costs `limit` or more."""
        cdef const Line* line = &self.lines[number]
        cdef int i, axis, low, high, lane
        cdef Cost best = self._cheaper(number, line.usual, 0, limit)
        if self._least(number):
            best = self._cheaper(number, 1 - line.usual, 0, best)
        for axis in range(2):
            if best <= 2 * line.bend + line.second_bend:
                break
            low, high = self.at[2 * line.end[0] + axis], self.at[2 * line.end[1] + axis]
            low, high = min(low, high), max(low, high)
            for i in range(3):
                if i == 0:
                    lane = low + 1 + self._below(max(high - low - 1, 1))
                else:
                    lane = 1 + self._below(2) * self._below(6)
                    lane = high + lane if i == 1 else low - lane
                best = self._cheaper(number, BY_COLUMN + axis, lane, best)
        if self.old_paths[number].count == 3:
            i, lane = self.old_paths[number].kind, self.old_paths[number].lane
            best = self._cheaper(number, i, lane, best)
        if best < limit:
            self._lay(number)
        return best

    cdef Cost _moved_into_lines(self) noexcept nogil:
        cdef Cost cost = 0
        cdef int i, j
        self.work += self.m * self.moved_count
        for i in range(self.m):
            if not self.is_lifted[i]:
                for j in range(self.moved_count):
                    cost += self.prices.collision * self._hits(i, &self.paths[i], self.moved[j])
        return cost

    # The price of the whole.

    cdef Cost _overall(self, bint with_lanes) noexcept nogil:
        cdef Cost cost = self._frames(with_lanes) if self.groups else 0
        cdef int i, j, first, second, lean
        self.work += (self.n + self.m + 10) * (6 + self.groups)
        if cost < FORBIDDEN:
            cost += self._sizes(with_lanes)
        if cost >= FORBIDDEN:
            return cost
        for i in range(self.pairs.shape[0]):
            first = self.at[2 * self.pairs[i, 1] + self.pairs[i, 0]]
            second = self.at[2 * self.pairs[i, 2] + self.pairs[i, 0]]
            if (
                first > second
                or (first == second and self.pairs[i, 3] == BEFORE)
                or (first < second and self.pairs[i, 3] == EQUAL)
            ):
                cost += self.pairs[i, 4]
        for i in range(self.fans.shape[0]):
            first, lean = self.at[2 * self.fans[i, 0]], 0
            for j in range(self.fans[i, 1], self.fans[i, 2]):
                second = self.at[2 * self.members[j]]
                lean += (second > first) - (second < first)
            cost += _abs(lean) * self.fans[i, 3]
        return cost

    cdef Cost _sizes(self, bint with_lanes) noexcept nogil:
        """Of rows, lengths and the page. Without the lanes it is a lower bound."""
        cdef int i, axis, at, lane, around, last = self._end(), height = 0
        cdef int width = self._width(last, with_lanes)
        cdef Cost length = 0, across, down
        cdef const int* tail
        cdef const int* head
        if width < 0:
            return FORBIDDEN
        # By axis and place, how many columns or rows with vertices there are up to it.
        cdef int* counts = self.scratch
        cdef int* tallest = counts + 2 * last
        memset(counts, 0, 3 * last * sizeof(int))
        for i in range(self.n):
            at = self.at[2 * i + 1]
            counts[self.at[2 * i]] = counts[last + at] = 1
            tallest[at] = max(tallest[at], self.vertices[i].size[1] + self.prices.gap_down)
        for i in range(last):
            height += tallest[i]
            if i:
                counts[i] += counts[i - 1]
                counts[last + i] += counts[last + i - 1]
        for i in range(self.m):
            tail, head = self.at + 2 * self.lines[i].end[0], self.at + 2 * self.lines[i].end[1]
            length += _abs(counts[tail[0]] - counts[head[0]])
            length += 2 * max(_abs(counts[last + tail[1]] - counts[last + head[1]]), 1)
            if with_lanes and self.paths[i].count == 3:
                axis = self.paths[i].kind - BY_COLUMN
                at, lane = axis * last, counts[axis * last + self.paths[i].lane]
                around = _abs(lane - counts[at + tail[axis]]) + _abs(lane - counts[at + head[axis]])
                around -= _abs(counts[at + tail[axis]] - counts[at + head[axis]])
                length += (1 + axis) * around
        # The larger of the two shrinkages, in thousandths; the smaller counts a little.
        across = 1000 * <Cost>width // self.prices.page_width
        down = 1000 * <Cost>height // self.prices.page_height
        across = _logarithm(max((7 * max(across, down) + min(across, down)) // 8, 1000))
        across += 2 * max(across - self.prices.small_text, 0)
        self.of_page = self.prices.page * across // 1000
        return length * self.prices.length + counts[2 * last - 1] * self.prices.row + self.of_page

    cdef int _width(self, int last, bint with_lanes) noexcept nogil:
        """If each column stood as far left as it can; or -1 if two vertices share a cell."""
        cdef int i, item, row, low, high, half, x = 0, width = 0, gap = self.prices.gap_across
        cdef const Segment* part
        # Each column has a list of its vertices and, numbered after them, its vertical segments.
        cdef int* firsts = self.scratch
        cdef int* rights = firsts + last
        cdef int* seen = rights + last
        cdef int* following = seen + last
        memset(firsts, 0, 3 * last * sizeof(int))
        for i in range(self.n):
            following[i], firsts[self.at[2 * i]] = firsts[self.at[2 * i]], i + 1
        for i in range(3 * self.m if with_lanes else 0):
            part = &self.paths[i // 3].part[i % 3]
            if i % 3 < self.paths[i // 3].count and part.axis:
                following[self.n + i], firsts[part.at] = firsts[part.at], self.n + i + 1
        for i in range(last):
            self._pass_borders(i, rights, False)
            item = firsts[i] - 1
            while item >= 0:
                half = self._extent(item, &low, &high)
                if item < self.n:
                    if seen[low] == i + 1:
                        return -1
                    seen[low] = i + 1
                for row in range(low, high + 1):
                    x = max(x, rights[row] + half)
                item = following[item] - 1
            item = firsts[i] - 1
            while item >= 0:
                half = self._extent(item, &low, &high)
                for row in range(low, high + 1):
                    rights[row] = max(rights[row], x + half + gap)
                width = max(width, x + half)
                item = following[item] - 1
            self._pass_borders(i, rights, True)
        return width

    cdef inline int _extent(self, int item, int* low, int* high) noexcept nogil:
        """Sets the first and the last row of a vertex or a segment, and gives half its width."""
        cdef const Segment* part
        if item < self.n:
            low[0] = high[0] = self.at[2 * item + 1]
            return self.vertices[item].size[0] // 2
        part = &self.paths[(item - self.n) // 3].part[(item - self.n) % 3]
        low[0], high[0] = part.low, part.high
        return self.lines[(item - self.n) // 3].label_width // 2

    cdef inline void _pass_borders(self, int column, int* rights, bint last) noexcept nogil:
        """A frame that begins or ends at this column does so on all its rows at once."""
        cdef int i, row, right
        cdef const Span* span
        for i in range(self.groups):
            span, right = &self.spans[i], 0
            if column == (span.high[0] if last else span.low[0]):
                for row in range(span.low[1], span.high[1] + 1):
                    right = max(right, rights[row])
                for row in range(span.low[1], span.high[1] + 1):
                    rights[row] = right + 2 * self.prices.gap_across // 3

    cdef Cost _frames(self, bint with_lanes) noexcept nogil:
        cdef int i, j, axis, parent
        cdef Cost cost = 0
        cdef Span* span
        cdef const Path* path
        for i in range(self.groups):
            for axis in range(2):
                self.spans[i].low[axis], self.spans[i].high[axis] = self.room, -1
        for i in range(self.n):
            if self.vertices[i].group >= 0:
                for axis in range(2):
                    j = self.at[2 * i + axis]
                    _widen(&self.spans[self.vertices[i].group], axis, j, j)
        for i in range(self.m if with_lanes else 0):
            path = &self.paths[i]
            if path.count == 3 and self.lines[i].group >= 0:
                _widen(&self.spans[self.lines[i].group], path.kind - BY_COLUMN, path.lane, path.lane)
        for i in range(self.groups - 1, -1, -1):
            span, parent = &self.spans[i], self.parents[i]
            for axis in range(2 if parent >= 0 else 0):
                _widen(&self.spans[parent], axis, span.low[axis], span.high[axis])
        for i in range(self.groups):
            span = &self.spans[i]
            for j in range(self.n):
                if not (_apart(self.at + 2 * j, self.at + 2 * j, span) or self.holds[i, j]):
                    return FORBIDDEN
            for j in range(i):
                if self.parents[j] == self.parents[i]:
                    if not _apart(span.low, span.high, &self.spans[j]):
                        return FORBIDDEN
            if with_lanes:
                cost += self.prices.frame * (span.high[0] - span.low[0] + span.high[1] - span.low[1])
                for j in range(self.m):
                    cost += self.prices.through_frame * self._trespasses(j, i)
        return cost

    cdef inline int _trespasses(self, int number, int group) noexcept nogil:
        """The segments that enter a group which holds neither end of their line."""
        cdef const Path* path = &self.paths[number]
        cdef const Span* span = &self.spans[group]
        cdef const Segment* part
        cdef int i, count = 0
        if _apart(path.low, path.high, span):
            return 0
        if self.holds[group, self.lines[number].end[0]]:
            return 0
        if self.holds[group, self.lines[number].end[1]]:
            return 0
        for i in range(path.count):
            part = &path.part[i]
            count += (
                span.low[1 - part.axis] <= part.at <= span.high[1 - part.axis]
                and part.low <= span.high[part.axis] and span.low[part.axis] <= part.high
            )
        return count

    # Moves.

    cdef void _begin(self) noexcept nogil:
        memset(self.is_moved, 0, self.n)
        self.moved_count = self.touched_count = 0

    cdef void _touch(self, int number) noexcept nogil:
        cdef int i
        for i in range(self.touched_count):
            if self.touched[i] == number:
                return
        self.touched[self.touched_count] = number
        self.touched_count += 1

    cdef inline void _take(self, int vertex) noexcept nogil:
        if not self.is_moved[vertex]:
            self.is_moved[vertex], self.moved[self.moved_count] = True, vertex
            self.moved_count += 1

    cdef inline int _far_end(self, int slot, int vertex) noexcept nogil:
        cdef const Line* line = &self.lines[self.incident[slot]]
        return line.end[0] + line.end[1] - vertex

    cdef bint _hangs_from_moved(self, int vertex, int way) noexcept nogil:
        cdef int slot, other
        for slot in range(self.starts[vertex], self.starts[vertex + 1]):
            other = self._far_end(slot, vertex)
            if way * (self.was[2 * vertex + 1] - self.was[2 * other + 1]) > 0:
                if not self.is_moved[other]:
                    return False
        return True

    cdef void _gather(self, int first, int reach, int way) noexcept nogil:
        """Takes a vertex alone (reach 0), with those straight on (1), with those that hang from
        nothing else (2), with all that follow (3), or with its group (4). `way` 0 is both."""
        cdef int slot, vertex, other, fall, i = self.moved_count, group = self.vertices[first].group
        self._take(first)
        if reach == 4:
            for other in range(self.n if group >= 0 else 0):
                if self.holds[group, other]:
                    self._take(other)
        while i < self.moved_count:
            vertex = self.moved[i]
            i += 1
            for slot in range(self.starts[vertex], self.starts[vertex + 1]):
                other = self._far_end(slot, vertex)
                fall = self.was[2 * other + 1] - self.was[2 * vertex + 1]
                if self.vertices[other].leader == vertex:
                    self._take(other)
                elif self.is_moved[other] or self.vertices[other].leader >= 0:
                    continue
                elif reach == 1 and way * fall >= 0:
                    if self.was[2 * other] == self.was[2 * vertex]:
                        self._take(other)
                elif reach == 3 and way * fall > 0:
                    self._take(other)
                elif reach == 2 and way * fall > 0 and self._hangs_from_moved(other, way):
                    self._take(other)

    cdef int _near(self, int vertex, int axis) noexcept nogil:
        """A column or a row at or near a neighbour's or its own, or now and then anyone's."""
        cdef int degree = self.starts[vertex + 1] - self.starts[vertex], choice = self._below(8)
        cdef int other = vertex if choice < 2 else self._below(self.n)
        if degree and choice > 2:
            other = self._far_end(self.starts[vertex] + self._below(degree), vertex)
            if axis == 0 and self._below(2):
                return self.was[2 * other]
        return self.was[2 * other + axis] + self._below(7) - 3

    cdef void _shift(self, int first, int axis, int by) noexcept nogil:
        cdef int i
        for i in range(first, self.moved_count):
            self.at[2 * self.moved[i] + axis] += by

    cdef bint _propose(self, int vertex, bint alone) noexcept nogil:
        """Changes `at`. False if that came to nothing."""
        cdef int i, j, other, taken, choice = self._below(100), way = self._below(3) - 1
        cdef int reach = 0 if alone else (0x4332221111100000ULL >> 4 * self._below(16)) & 15
        if choice < 5:
            for i in range(self.starts[vertex], self.starts[vertex + 1]):
                self._touch(self.incident[i])
            return True
        if reach >= 2 and not way:
            way = 1
        self._gather(vertex, reach, way)
        taken = self.moved_count
        if choice < 55:
            self._shift(0, 0, self._near(vertex, 0) - self.was[2 * vertex])
        elif choice < 63:
            other = self._near(vertex, 0) if self._below(2) else self.was[2 * vertex]
            for i in range(taken):
                self.at[2 * self.moved[i]] = 2 * other - self.was[2 * self.moved[i]]
        elif choice < 75 and not alone:
            j = self._below(self.n)
            for i in range(self.n):
                other = (i + j) % self.n
                if self.was[2 * other + 1] == self.was[2 * vertex + 1] and not self.is_moved[other]:
                    self._shift(0, 0, self.was[2 * other] - self.was[2 * vertex])
                    self._gather(other, reach, way)
                    self._shift(taken, 0, self.was[2 * vertex] - self.was[2 * other])
                    break
        else:
            if choice < 88:
                self._shift(0, 0, self._near(vertex, 0) - self.was[2 * vertex])
            for i in range(0 if alone else taken):
                j = self.vertices[self.moved[i]].level
                for other in range(self.n if j >= 0 else 0):
                    if self.vertices[other].level == j:
                        self._take(other)
            self._shift(0, 1, self._near(vertex, 1) - self.was[2 * vertex + 1])
        return self._changed()

    cdef bint _changed(self) noexcept nogil:
        cdef int i, axis, at
        cdef bint differs = False
        for i in range(self.moved_count):
            for axis in range(2):
                at = 2 * self.moved[i] + axis
                if not 0 < self.at[at] < self.room:
                    memcpy(self.at, self.was, 2 * self.n * sizeof(int))
                    return False
                differs |= self.at[at] != self.was[at]
        return differs

    cdef Cost _attempt(self, Cost* overall, Cost allowance) noexcept nogil:
        """Routes the moved vertices' lines anew, and gives the change in cost. If that exceeds the
        allowance, all is put back and the change is 0."""
        cdef int i, number, laid = 0
        cdef int* proposed = self.at
        cdef Cost now = self._overall(False), change = now - overall[0]
        cdef Cost least = 0
        for i in range(self.m if self.moved_count else 0):
            if self.is_moved[self.lines[i].end[0]] or self.is_moved[self.lines[i].end[1]]:
                self.touched[self.touched_count] = i
                self.touched_count += 1
        for i in range(self.touched_count):
            least += self._least(self.touched[i])
        if now >= FORBIDDEN or change + least > allowance + self.of_lines:
            memcpy(self.at, self.was, 2 * self.n * sizeof(int))
            return 0
        self.at = self.was
        for i in range(self.touched_count):
            number = self.touched[i]
            self.old_paths[number] = self.paths[number]
            change -= self._lift(number)
        change -= self._moved_into_lines()
        self.at = proposed
        change += self._moved_into_lines()
        while laid < self.touched_count and change + least <= allowance:
            i = laid + self._below(self.touched_count - laid)
            self.touched[i], self.touched[laid] = self.touched[laid], self.touched[i]
            least -= self._least(self.touched[laid])
            change += self._route(self.touched[laid], allowance - change - least + 1)
            laid += 1
        change += least
        if change <= allowance:
            change -= now
            now = self._overall(True)
            change += now
        if change <= allowance:
            self.of_lines += change - (now - overall[0])
            self._renumber()
            overall[0] = self._overall(True) if self.groups else now
            return change + overall[0] - now
        for i in range(self.touched_count):
            number = self.touched[i]
            if not self.is_lifted[number]:
                self.bent_twice -= self._is_counted(number, &self.paths[number])
            self.paths[number] = self.old_paths[number]
            self._lay(number)
        memcpy(self.at, self.was, 2 * self.n * sizeof(int))
        return 0


cdef inline Cost _logarithm(Cost thousandths) noexcept nogil:
    """Natural, in thousandths, of a number from 1 up, to within 2%."""
    cdef Cost whole = 0
    while thousandths >= 2000:
        thousandths //= 2
        whole += 693
    return whole + 2080 * (thousandths - 1000) // (thousandths + 1000)
