"""Scan conversion of polygons into runs of pixels, and the painting of a strip of an image."""

import numpy as np

from libc.math cimport ceil, floor
from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t
from libc.stdlib cimport qsort

cdef enum:
    SAMPLES = 16  # Scan lines in a row of pixels.
    STEPS = 256  # Places along a scan line in a pixel.
    BLOCK = 32  # Pixels of a row that are skipped together where no edge touches them.


cdef struct Run:
    int32_t x, y, length, alpha
    uint32_t color


cdef struct Item:
    double left, top, right, bottom
    double dash_start, dash_length, dash_period
    int32_t vertical, alpha
    int32_t first_run, end_run, x, y
    uint32_t color
    int32_t is_stamp


RUN = np.dtype([(name, "i4") for name in ("x", "y", "length", "alpha")] + [("color", "u4")])
ITEM = np.dtype(
    [(name, "f8") for name in ("left", "top", "right", "bottom")]
    + [(name, "f8") for name in ("dash_start", "dash_length", "dash_period")]
    + [(name, "i4") for name in ("vertical", "alpha", "first_run", "end_run", "x", "y")]
    + [("color", "u4"), ("is_stamp", "i4")]
)


def rasterize(const double[:, ::1] edges, const double[:, ::1] offsets):
    """Sorts the edges' crossings with the scan lines, and sums each row's covered stretches."""
    corners = np.asarray(edges).reshape(-1, 2)
    if not (np.abs(corners) < 1e6).all() or not (np.abs(np.asarray(offsets) - 0.5) <= 0.5).all():
        raise ValueError("an outline or its offset is out of range")
    cdef int left = <int>floor(corners[:, 0].min()), top = <int>floor(corners[:, 1].min())
    cdef int width = <int>ceil(corners[:, 0].max()) - left + 3
    cdef int height = <int>ceil(corners[:, 1].max()) - top + 1
    spans = np.abs(corners[1::2, 1] - corners[::2, 1])
    cdef int32_t[::1] crossings = np.empty(int(spans.sum() * SAMPLES) + 2 * len(edges), np.int32)
    cdef int64_t[::1] starts = np.empty(height * SAMPLES + 2, np.int64)
    cdef int32_t[::1] changes = np.zeros(width + BLOCK, np.int32)
    cdef uint8_t[::1] touched = np.zeros(width // BLOCK + 1, np.uint8)
    # A crossing changes the coverage of two pixels at most.
    cdef Py_ssize_t room = min(<int64_t>2 * len(crossings), <int64_t>width * height)
    found = np.empty(room * len(offsets) + 1, RUN)
    ends = np.empty(len(offsets), np.int64)
    cdef Run[::1] runs = found
    cdef Py_ssize_t count = 0, offset, row, line
    for offset in range(len(offsets)):
        cross(edges, offsets[offset, 0] - left, offsets[offset, 1] - top, starts, crossings)
        for row in range(height):
            for line in range(row * SAMPLES, (row + 1) * SAMPLES):
                cover(
                    &crossings[0] + starts[line],
                    starts[line + 1] - starts[line],
                    &changes[0],
                    &touched[0],
                )
            count += sweep(&changes[0], &touched[0], len(touched), left, top + row, &runs[count])
        ends[offset] = count
    return found[:count].copy(), ends


cdef void cross(
    const double[:, ::1] edges, double dx, double dy, int64_t[::1] starts, int32_t[::1] crossings
) noexcept nogil:
    """Lists the crossings by scan line. Each is twice its place, plus 1 if the edge runs down."""
    cdef Py_ssize_t edge, line, first, end
    cdef double x, y1, y2, slope
    cdef int filling
    starts[:] = 0
    for filling in range(2):
        for edge in range(edges.shape[0]):
            y1, y2 = (edges[edge, 1] + dy) * SAMPLES - 0.5, (edges[edge, 3] + dy) * SAMPLES - 0.5
            first, end = <Py_ssize_t>(min(y1, y2) + 1), <Py_ssize_t>(max(y1, y2) + 1)
            if not filling:
                for line in range(first, end):
                    starts[line + 2] += 1
            elif first < end:
                x = (edges[edge, 0] + dx) * STEPS + 0.5
                slope = (edges[edge, 2] - edges[edge, 0]) * STEPS / (y2 - y1)
                for line in range(first, end):
                    crossings[starts[line + 1]] = 2 * <int32_t>(x + (line - y1) * slope) + (y2 > y1)
                    starts[line + 1] += 1
        if not filling:
            for line in range(1, starts.shape[0]):
                starts[line] += starts[line - 1]


cdef int compare(const void* one, const void* other) noexcept nogil:
    return (<const int32_t*>one)[0] - (<const int32_t*>other)[0]


cdef inline void cover(
    int32_t* crossings, Py_ssize_t count, int32_t* changes, uint8_t* touched
) noexcept nogil:
    """Notes where along one scan line the winding number leaves 0, and where it returns."""
    cdef Py_ssize_t at, to
    cdef int32_t crossing, winding = 0, sign, pixel, part
    if count > 32:
        qsort(crossings, count, sizeof(int32_t), compare)
    for at in range(1, count):
        crossing, to = crossings[at], at
        while to and crossings[to - 1] > crossing:
            crossings[to] = crossings[to - 1]
            to -= 1
        crossings[to] = crossing
    for at in range(count):
        sign = winding == 0
        winding += 2 * (crossings[at] & 1) - 1
        sign -= winding == 0
        pixel, part = (crossings[at] >> 1) // STEPS, (crossings[at] >> 1) % STEPS
        changes[pixel] += sign * (STEPS - part)
        changes[pixel + 1] += sign * part
        touched[pixel // BLOCK] = touched[(pixel + 1) // BLOCK] = 1


cdef Py_ssize_t sweep(
    int32_t* changes, uint8_t* touched, Py_ssize_t blocks, int left, int y, Run* runs
) noexcept nogil:
    """Turns a row's changes of coverage into runs, and clears them."""
    cdef Py_ssize_t count = 0, block
    cdef int32_t x, start = 0, coverage = 0, alpha
    for block in range(blocks):
        if touched[block]:
            touched[block] = 0
            for x in range(block * BLOCK, (block + 1) * BLOCK):
                if changes[x]:
                    alpha = (coverage * 255 + SAMPLES * STEPS // 2) // (SAMPLES * STEPS)
                    if alpha:
                        runs[count] = Run(left + start, y, x - start, alpha, 0)
                        count += 1
                    start = x
                    coverage += changes[x]
                    changes[x] = 0
    return count


cdef struct Strip:
    uint32_t* pixels
    int width, top, bottom


def paint(
    const Item[::1] items, const Run[::1] runs, uint32_t paper, uint32_t[:, ::1] pixels, int top
):
    cdef Strip strip = Strip(&pixels[0, 0], pixels.shape[1], top, top + pixels.shape[0])
    cdef Py_ssize_t at
    cdef const Item* item
    with nogil:
        blend(strip.pixels, pixels.shape[0] * pixels.shape[1], paper, 255)
        for at in range(items.shape[0]):
            item = &items[at]
            if item.bottom <= strip.top or item.top >= strip.bottom:
                continue
            if item.is_stamp:
                stamp(strip, item, &runs[0])
            elif item.dash_period > 0:
                fill_dashes(strip, item)
            else:
                fill(strip, item, item.left, item.top, item.right, item.bottom)


cdef void stamp(Strip strip, const Item* item, const Run* runs) noexcept nogil:
    cdef Py_ssize_t at = item.first_run, end = item.end_run, middle
    cdef int left, right
    cdef const Run* run
    while item.top < strip.top and at < end:
        middle = (at + end) // 2
        if runs[middle].y + item.y < strip.top:
            at = middle + 1
        else:
            end = middle
    while at < item.end_run and runs[at].y + item.y < strip.bottom:
        run = &runs[at]
        left, right = max(item.x + run.x, 0), min(item.x + run.x + run.length, strip.width)
        if left < right:
            blend(
                strip.pixels + <Py_ssize_t>(run.y + item.y - strip.top) * strip.width + left,
                right - left,
                run.color if run.color else item.color,
                run.alpha,
            )
        at += 1


cdef void fill_dashes(Strip strip, const Item* item) noexcept nogil:
    cdef double low = max(item.top, strip.top) if item.vertical else item.left
    cdef double high = min(item.bottom, strip.bottom) if item.vertical else item.right
    cdef double number = floor((low - item.dash_start) / item.dash_period), start, end
    while True:
        start = item.dash_start + number * item.dash_period
        if start >= high:
            return
        start, end = max(start, low), min(start + item.dash_length, high)
        if item.vertical:
            fill(strip, item, item.left, start, item.right, end)
        else:
            fill(strip, item, start, item.top, end, item.bottom)
        number += 1


cdef inline void fill(
    Strip strip, const Item* item, double left, double top, double right, double bottom
) noexcept nogil:
    """A rectangle, which gives each pixel the share of it that it covers."""
    left, right = max(left, 0), min(right, strip.width)
    top, bottom = max(top - strip.top, 0), min(bottom, strip.bottom) - strip.top
    if left >= right or top >= bottom:
        return
    cdef int first = <int>left, last = <int>right, y = <int>top, rows
    last -= last == right
    cdef double first_share = min(right, first + 1) - left, last_share = right - last, alpha
    cdef uint32_t* pixels
    while y < bottom:
        # The rows that are covered from top to bottom are painted together.
        rows = max(<int>bottom - y, 1) if y >= top else 1
        alpha = item.alpha * (min(bottom, y + 1) - max(top, y))
        pixels = strip.pixels + <Py_ssize_t>y * strip.width
        blend_column(pixels + first, rows, strip.width, item.color, rounded(alpha * first_share))
        if last > first:
            blend_column(pixels + last, rows, strip.width, item.color, rounded(alpha * last_share))
        if last > first + 1:
            for _ in range(rows):
                blend(pixels + first + 1, last - first - 1, item.color, rounded(alpha))
                pixels += strip.width
        y += rows


cdef inline uint32_t rounded(double alpha) noexcept nogil:
    return <int>(alpha + 0.5)


cdef inline void blend(
    uint32_t* pixels, Py_ssize_t count, uint32_t color, uint32_t alpha
) noexcept nogil:
    cdef Py_ssize_t at
    if alpha == 255:
        for at in range(count):
            pixels[at] = color
    else:
        for at in range(count):
            pixels[at] = mixed(pixels[at], color, alpha)


cdef inline void blend_column(
    uint32_t* pixels, Py_ssize_t count, Py_ssize_t stride, uint32_t color, uint32_t alpha
) noexcept nogil:
    """Most pixels are like the one above them, and so is the result."""
    cdef uint32_t under = pixels[0], result = mixed(under, color, alpha)
    cdef Py_ssize_t at
    for at in range(count):
        if pixels[at * stride] != under:
            under = pixels[at * stride]
            result = mixed(under, color, alpha)
        pixels[at * stride] = result


cdef inline uint32_t mixed(uint32_t under, uint32_t over, uint32_t alpha) noexcept nogil:
    """Two channels at a time, each divided by 255 and rounded."""
    cdef uint32_t mask = 0x00FF00FFU, half = 0x00800080U, rest = 255 - alpha
    cdef uint32_t even = (over & mask) * alpha + (under & mask) * rest + half
    cdef uint32_t odd = (over >> 8 & mask) * alpha + (under >> 8 & mask) * rest + half
    return (even + (even >> 8 & mask)) >> 8 & mask | (odd + (odd >> 8 & mask)) & ~mask
