"""Drops rigid items, in a given order, onto the skyline of those before them."""

import numpy as np

from libc.stdint cimport INT32_MIN, int32_t

cdef int32_t NOTHING = INT32_MIN // 2


cdef class Skyline:
    """A segment tree that raises ranges and finds the greatest height in a range."""

    cdef Py_ssize_t leaves
    cdef int32_t[::1] everywhere  # A height that all of a node's range has reached.
    cdef int32_t[::1] somewhere  # The greatest that was given to a part of it.

    def __init__(self, Py_ssize_t size):
        self.leaves = 1 << max(size - 1, 1).bit_length()
        self.everywhere = np.full(2 * self.leaves, NOTHING, dtype=np.int32)
        self.somewhere = np.full(2 * self.leaves, NOTHING, dtype=np.int32)

    cdef void lift(self, Py_ssize_t first, Py_ssize_t last, int32_t height) noexcept nogil:
        cdef Py_ssize_t low = first + self.leaves, high = last + self.leaves + 1
        first, last = low, high - 1
        while low < high:
            if low & 1:
                self.cover(low, height)
                low += 1
            if high & 1:
                high -= 1
                self.cover(high, height)
            low, high = low >> 1, high >> 1
        while first:
            self.somewhere[first] = max(self.somewhere[first], height)
            self.somewhere[last] = max(self.somewhere[last], height)
            first, last = first >> 1, last >> 1

    cdef inline void cover(self, Py_ssize_t node, int32_t height) noexcept nogil:
        self.everywhere[node] = max(self.everywhere[node], height)
        self.somewhere[node] = max(self.somewhere[node], height)

    cdef int32_t highest(self, Py_ssize_t first, Py_ssize_t last) noexcept nogil:
        cdef Py_ssize_t low = first + self.leaves, high = last + self.leaves + 1
        cdef int32_t height = NOTHING
        first, last = low, high - 1
        while low < high:
            if low & 1:
                height = max(height, self.somewhere[low])
                low += 1
            if high & 1:
                high -= 1
                height = max(height, self.somewhere[high])
            low, high = low >> 1, high >> 1
        while first:
            height = max(height, self.everywhere[first], self.everywhere[last])
            first, last = first >> 1, last >> 1
        return height


def stack(order, least, pieces_of, const int32_t[:, ::1] pieces, links_of, const int32_t[::1] gaps):
    """The lowest position of each item, from `least` up, at which it clears all earlier items.

    A piece (first, last, start, end) covers the places from first to last across the axis, and
    those from start up to end, counted from its item's position, along it. A link keeps an item
    its gap beyond an earlier one. `pieces_of` and `links_of` file both by item.
    """
    across = np.asarray(pieces)[:, :2]
    if len(across) and (across.min() < 0 or (across[:, 0] > across[:, 1]).any()):
        raise ValueError("a piece must cover places from 0 up")
    if not len(order) == len(least) == len(pieces_of.starts) - 1 == len(links_of.starts) - 1:
        raise ValueError("every item needs a position, pieces and links")
    cdef Skyline skyline = Skyline(int(across.max(initial=0)) + 1)
    result = np.array(least, dtype=np.int32)
    cdef int32_t[::1] positions = result
    cdef const int32_t[::1] items = np.ascontiguousarray(order, dtype=np.int32)
    cdef const int32_t[::1] piece_starts = pieces_of.starts, piece_numbers = pieces_of.arcs
    cdef const int32_t[::1] link_starts = links_of.starts, link_numbers = links_of.arcs
    cdef const int32_t[::1] earlier = links_of.neighbors
    cdef Py_ssize_t turn, item, at, piece
    cdef int32_t position, floor
    with nogil:
        for turn in range(items.shape[0]):
            item = items[turn]
            position = positions[item]
            for at in range(link_starts[item], link_starts[item + 1]):
                position = max(position, positions[earlier[at]] + gaps[link_numbers[at]])
            for at in range(piece_starts[item], piece_starts[item + 1]):
                piece = piece_numbers[at]
                floor = skyline.highest(pieces[piece, 0], pieces[piece, 1])
                position = max(position, floor - pieces[piece, 2])
            for at in range(piece_starts[item], piece_starts[item + 1]):
                piece = piece_numbers[at]
                skyline.lift(pieces[piece, 0], pieces[piece, 1], position + pieces[piece, 3])
            positions[item] = position
    return result
