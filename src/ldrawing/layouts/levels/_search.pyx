"""Simulated annealing of a grid: moves some vertices, and routes their lines anew."""

from libc.stdint cimport uint64_t
from libc.stdlib cimport calloc, free
from libc.string cimport memcpy, memset

from ldrawing.algorithms._random cimport next_random
from ldrawing.layouts.levels._costs cimport BY_COLUMN, FORBIDDEN, Cost, Costs, Line, Path


cdef class Search(Costs):
    cdef const int[::1] starts, incident
    cdef int moved_count, touched_count
    # As `at`, before the move.
    cdef int* was
    cdef int* moved
    cdef int* touched
    cdef unsigned char* is_moved
    cdef Path* old_paths
    cdef uint64_t state
    cdef Cost of_lines

    def __init__(self, const int[::1] starts, const int[::1] incident, *tables):
        """The lines of vertex v are `incident[starts[v] : starts[v + 1]]`."""
        super().__init__(*tables)
        if (starts.shape[0], incident.shape[0]) != (self.n + 1, 2 * self.m):
            raise ValueError("the tables of the search do not fit together")
        self.starts, self.incident = starts, incident
        self.was = <int*>calloc(3 * self.n + self.m, sizeof(int))
        self.is_moved = <unsigned char*>calloc(self.n, 1)
        self.old_paths = <Path*>calloc(self.m, sizeof(Path))
        if not (self.was and self.is_moved and self.old_paths):
            raise MemoryError
        self.moved, self.touched = self.was + 2 * self.n, self.was + 3 * self.n

    def __dealloc__(self):
        free(self.was)
        free(self.is_moved)
        free(self.old_paths)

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
        in two parts: all but the page, and its estimate for the page.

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
            self._settle()
            overall = self.overall(True)
            self.of_lines = self.all_lines()
            cost = overall + self.of_lines
            for i in range(2 * self.m):
                self._begin()
                self._touch(i % self.m)
                cost += self._attempt(&overall, 0)
            self.overall(True)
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
        return best - of_page, of_page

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

    cdef Cost _route(self, int number, Cost limit) noexcept nogil:
        """Lays a lifted line the cheapest way, unless every way costs `limit` or more."""
        cdef const Line* line = &self.lines[number]
        cdef int i, axis, low, high, lane
        cdef Cost best = self.cheaper(number, line.usual, 0, limit)
        if self.least(number):
            best = self.cheaper(number, 1 - line.usual, 0, best)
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
                best = self.cheaper(number, BY_COLUMN + axis, lane, best)
        if self.old_paths[number].count == 3:
            i, lane = self.old_paths[number].kind, self.old_paths[number].lane
            best = self.cheaper(number, i, lane, best)
        if best < limit:
            self.lay(number)
        return best

    cdef void _settle(self) noexcept nogil:
        self.renumber()
        memcpy(self.was, self.at, 2 * self.n * sizeof(int))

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
        cdef Cost now = self.overall(False), change = now - overall[0]
        cdef Cost least = 0
        for i in range(self.m if self.moved_count else 0):
            if self.is_moved[self.lines[i].end[0]] or self.is_moved[self.lines[i].end[1]]:
                self.touched[self.touched_count] = i
                self.touched_count += 1
        for i in range(self.touched_count):
            least += self.least(self.touched[i])
        if now >= FORBIDDEN or change + least > allowance + self.of_lines:
            memcpy(self.at, self.was, 2 * self.n * sizeof(int))
            return 0
        self.at = self.was
        for i in range(self.touched_count):
            number = self.touched[i]
            self.old_paths[number] = self.paths[number]
            change -= self.lift(number)
        change -= self.collisions(self.moved, self.moved_count)
        self.at = proposed
        change += self.collisions(self.moved, self.moved_count)
        while laid < self.touched_count and change + least <= allowance:
            i = laid + self._below(self.touched_count - laid)
            self.touched[i], self.touched[laid] = self.touched[laid], self.touched[i]
            least -= self.least(self.touched[laid])
            change += self._route(self.touched[laid], allowance - change - least + 1)
            laid += 1
        change += least
        if change <= allowance:
            change -= now
            now = self.overall(True)
            change += now
        if change <= allowance:
            self.of_lines += change - (now - overall[0])
            self._settle()
            overall[0] = self.overall(True) if self.groups else now
            return change + overall[0] - now
        for i in range(self.touched_count):
            self.restore(self.touched[i], &self.old_paths[self.touched[i]])
        memcpy(self.at, self.was, 2 * self.n * sizeof(int))
        return 0
