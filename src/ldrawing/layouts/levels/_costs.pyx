"""What a grid costs. prices.py makes the tables, and says why each price is what it is.

Between moves, the columns and rows in use are 4, 6, 8 and so on, so that a move to an odd number
opens a new one. Lines are priced by order alone; `overall` estimates lengths and sizes.
"""

from libc.stdlib cimport calloc, free
from libc.string cimport memcpy, memset


cdef class Costs:
    def __init__(
        self,
        const int[::1] prices,
        const int[:, ::1] vertices,
        const int[:, ::1] lines,
        const int[:, ::1] pairs,
        const int[:, ::1] fans,
        const int[::1] members,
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
            or (holds.shape[0], holds.shape[1]) != (self.groups, self.n)
        ):
            raise ValueError("the tables of the search do not fit together")
        self.tables = vertices, lines
        memcpy(&self.prices, &prices[0], sizeof(Prices))
        self.vertices, self.lines = <const Vertex*>&vertices[0, 0], <const Line*>&lines[0, 0]
        self.pairs, self.fans, self.members = pairs, fans, members
        self.parents, self.holds = parents, holds
        self.room = 6 * (self.n + self.m) + 8 * PAD
        self.at = <int*>calloc(2 * self.n, sizeof(int))
        self.scratch = <int*>calloc(4 * self.room, sizeof(int))
        self.is_lifted = <unsigned char*>calloc(self.m, 1)
        self.paths = <Path*>calloc(self.m, sizeof(Path))
        self.spans = <Span*>calloc(self.groups + 1, sizeof(Span))
        if not (self.at and self.scratch and self.is_lifted and self.paths and self.spans):
            raise MemoryError

    def __dealloc__(self):
        free(self.at)
        free(self.scratch)
        free(self.is_lifted)
        free(self.paths)
        free(self.spans)

    cdef void renumber(self) noexcept nogil:
        cdef int axis, i, last, end = _end(self)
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
            _trace(self, i, self.paths[i].kind, self.paths[i].lane, &self.paths[i])
            self.bent_twice += _is_counted(self, i, &self.paths[i])

    cdef Cost least(self, int number) noexcept nogil:
        cdef const int* tail = self.at + 2 * self.lines[number].end[0]
        cdef const int* head = self.at + 2 * self.lines[number].end[1]
        return self.lines[number].bend * (tail[0] != head[0] and tail[1] != head[1])

    cdef Cost lift(self, int number) noexcept nogil:
        self.is_lifted[number] = True
        self.bent_twice -= _is_counted(self, number, &self.paths[number])
        return _placed(self, number, &self.paths[number], FORBIDDEN)

    cdef void lay(self, int number) noexcept nogil:
        self.is_lifted[number] = False
        self.bent_twice += _is_counted(self, number, &self.paths[number])

    cdef Cost all_lines(self) noexcept nogil:
        cdef Cost cost = 0
        cdef int i
        for i in range(self.m):
            cost += self.lift(i)
        for i in range(self.m):
            self.lay(i)
        return cost

    cdef Cost cheaper(self, int number, int kind, int lane, Cost best) noexcept nogil:
        """Gives a lifted line this path if it costs less than the best so far."""
        cdef Path path
        cdef Cost cost
        if 0 <= lane < self.room and _trace(self, number, kind, lane, &path):
            cost = _placed(self, number, &path, best)
            if cost < best:
                self.paths[number] = path
                return cost
        return best

    cdef Cost overall(self, bint with_lanes) noexcept nogil:
        cdef Cost cost = _frames(self, with_lanes) if self.groups else 0
        cdef int i, j, first, second, lean
        self.work += (self.n + self.m + 10) * (6 + self.groups)
        if cost < FORBIDDEN:
            cost += _sizes(self, with_lanes)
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

    cdef Cost collisions(self, const int* vertices, int count) noexcept nogil:
        """Of these vertices with the lines that are not lifted."""
        cdef Cost cost = 0
        cdef int i, j
        self.work += self.m * count
        for i in range(self.m):
            for j in range(0 if self.is_lifted[i] else count):
                cost += self.prices.collision * _hits(self, i, &self.paths[i], vertices[j])
        return cost

    cdef void restore(self, int number, const Path* path) noexcept nogil:
        """Lays a line as it was, be it lifted or not."""
        if not self.is_lifted[number]:
            self.bent_twice -= _is_counted(self, number, &self.paths[number])
        self.paths[number] = path[0]
        self.lay(number)


cdef inline int _end(Costs self) noexcept nogil:
    """One more than the greatest column or row."""
    cdef int i, end = 0
    for i in range(2 * self.n):
        end = max(end, self.at[i] + 1)
    for i in range(self.m):
        end = max(end, self.paths[i].lane + 1)
    return end


cdef inline bint _trace(Costs self, int number, int kind, int lane, Path* path) noexcept nogil:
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


cdef inline bint _is_counted(Costs self, int number, const Path* path) noexcept nogil:
    """Against the quota of second bends. Some lines have no other way."""
    return path.count == 3 and not self.lines[number].may_jog


cdef inline Cost _own(Costs self, int number, const Path* path) noexcept nogil:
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


cdef inline bint _hits(Costs self, int number, const Path* path, int vertex) noexcept nogil:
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


cdef inline Cost _between(
    Costs self, int one, const Path* a, int other, const Path* b
) noexcept nogil:
    cdef const Line* first = &self.lines[one]
    cdef const Line* second = &self.lines[other]
    cdef const Segment* s
    cdef const Segment* t
    cdef Cost cost = 0
    cdef int i, j, end, length, common = 0, shared = 0
    cdef bint has_label = first.has_label | second.has_label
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
                    cost += self.vertices[s.vertex[end]].share << has_label
                else:
                    cost += self.vertices[s.vertex[end]].track
            elif length == 0:
                cost += 0 if common else self.prices.overlap // 2
            elif a.count == b.count == 3 and i == j == 1:
                cost += 0 if shared else self.prices.lane_overlap
            else:
                cost += self.prices.overlap
    return cost


cdef inline Cost _placed(Costs self, int number, const Path* path, Cost limit) noexcept nogil:
    """Of a line among all vertices and the lines that are not lifted, or at least `limit`."""
    cdef Cost cost = _own(self, number, path)
    cdef const Path* other
    cdef int i
    if _is_counted(self, number, path) and self.bent_twice >= self.prices.quota:
        cost += self.prices.over_quota
    if cost >= limit:
        return cost
    self.work += self.n + self.m
    for i in range(self.n):
        if _hits(self, number, path, i):
            cost += self.prices.collision
    for i in range(self.m):
        other = &self.paths[i]
        if not (self.is_lifted[i] or _apart(path.low, path.high, <const Span*>other.low)):
            cost += _between(self, number, path, i, other)
            self.work += 12
            if cost >= limit:
                break
    return cost


cdef inline Cost _sizes(Costs self, bint with_lanes) noexcept nogil:
    """Of rows, lengths and the page. Without the lanes it is a lower bound."""
    cdef int i, axis, at, lane, around, last = _end(self), height = 0
    cdef int width = _width(self, last, with_lanes)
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


cdef inline int _width(Costs self, int last, bint with_lanes) noexcept nogil:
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
        _pass_borders(self, i, rights, False)
        item = firsts[i] - 1
        while item >= 0:
            half = _extent(self, item, &low, &high)
            if item < self.n:
                if seen[low] == i + 1:
                    return -1
                seen[low] = i + 1
            for row in range(low, high + 1):
                x = max(x, rights[row] + half)
            item = following[item] - 1
        item = firsts[i] - 1
        while item >= 0:
            half = _extent(self, item, &low, &high)
            for row in range(low, high + 1):
                rights[row] = max(rights[row], x + half + gap)
            width = max(width, x + half)
            item = following[item] - 1
        _pass_borders(self, i, rights, True)
    return width


cdef inline int _extent(Costs self, int item, int* low, int* high) noexcept nogil:
    """Sets the first and the last row of a vertex or a segment, and gives half its width."""
    cdef const Segment* part
    if item < self.n:
        low[0] = high[0] = self.at[2 * item + 1]
        return self.vertices[item].size[0] // 2
    part = &self.paths[(item - self.n) // 3].part[(item - self.n) % 3]
    low[0], high[0] = part.low, part.high
    return self.lines[(item - self.n) // 3].label_width // 2


cdef inline void _pass_borders(Costs self, int column, int* rights, bint last) noexcept nogil:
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


cdef inline Cost _frames(Costs self, bint with_lanes) noexcept nogil:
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
            span = &self.spans[self.lines[i].group]
            _widen(span, path.kind - BY_COLUMN, path.lane, path.lane)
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
            for axis in range(2):
                cost += self.prices.frame * (span.high[axis] - span.low[axis])
            for j in range(self.m):
                cost += self.prices.through_frame * _trespasses(self, j, i)
    return cost


cdef inline int _trespasses(Costs self, int number, int group) noexcept nogil:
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


cdef inline Cost _logarithm(Cost thousandths) noexcept nogil:
    """Natural, in thousandths, of a number from 1 up, to within 2%."""
    cdef Cost whole = 0
    while thousandths >= 2000:
        thousandths //= 2
        whole += 693
    return whole + 2080 * (thousandths - 1000) // (thousandths + 1000)
