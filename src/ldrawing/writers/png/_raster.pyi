import numpy as np
from numpy.typing import NDArray

from ldrawing.scene.model import Floats, Integers

RUN: np.dtype[np.void]
"""Pixels side by side from (`x`, `y`), with an `alpha` out of 255, and a `color` unless it is 0."""

ITEM: np.dtype[np.void]
"""Something to paint in `color`, between `top` and `bottom`.

If `is_stamp`, it is the runs from `first_run` to `end_run`, moved by (`x`, `y`). If not, it is the
rectangle from `left` to `right`, at `alpha`. With a `dash_period`, that is inked only for
`dash_length` from `dash_start` in each period, along y if `vertical` and else along x.
"""

def rasterize(edges: Floats, offsets: Floats) -> tuple[NDArray[np.void], Integers]:
    """The runs of a polygon at each (dx, dy) in 0..1, row by row, and where each offset's end.

    An edge is (x1, y1, x2, y2). There is at least one, and they form closed loops.
    """

def paint(
    items: NDArray[np.void],
    runs: NDArray[np.void],
    paper: int,
    pixels: NDArray[np.uint32],
    top: int,
) -> None:
    """Fills `pixels` with the image's rows from `top`, as premultiplied RGBA."""
