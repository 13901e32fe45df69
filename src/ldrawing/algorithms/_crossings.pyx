"""Counts the points that a row and a column share, in O(n log n)."""

import numpy as np

from libc.stdint cimport int32_t, int64_t


def count_intersections(x, y, row_first, row_last, column_first, column_last):
    """Sweep the rows downward, keeping the columns that reach each in a Fenwick tree."""
    cdef Py_ssize_t n = len(x)
    for values in (x, y, row_first, row_last, column_first, column_last):
        if len(values) != n or n and not 1 <= values.min() <= values.max() <= n:
            raise ValueError("coordinates must lie in 1..n")
    by_row, by_first, by_last = np.argsort(y), np.argsort(column_first), np.argsort(column_last)
    cdef const int32_t[::1] left = row_first[by_row], right = row_last[by_row]
    cdef const int32_t[::1] opens_at = column_first[by_first], opening = x[by_first]
    cdef const int32_t[::1] closes_at = column_last[by_last], closing = x[by_last]
    cdef int32_t[::1] tree = np.zeros(n + 1, dtype=np.int32)
    cdef Py_ssize_t row, opened = 0, closed = 0
    cdef int64_t intersections = 0
    with nogil:
        for row in range(n):
            while opened < n and opens_at[opened] <= row + 1:
                add(tree, opening[opened], 1)
                opened += 1
            while closed < n and closes_at[closed] <= row:
                add(tree, closing[closed], -1)
                closed += 1
            intersections += count_up_to(tree, right[row]) - count_up_to(tree, left[row] - 1)
    return intersections


cdef inline void add(int32_t[::1] tree, Py_ssize_t column, int32_t change) noexcept nogil:
    while column < tree.shape[0]:
        tree[column] += change
        column += column & -column


cdef inline int32_t count_up_to(int32_t[::1] tree, Py_ssize_t column) noexcept nogil:
    cdef int32_t count = 0
    while column > 0:
        count += tree[column]
        column &= column - 1
    return count
