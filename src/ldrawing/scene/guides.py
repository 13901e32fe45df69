"""The quiet grid and the names in the margins, which tell whose line is whose far from its end."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ldrawing.scene.layers import Bounds
from ldrawing.scene.model import NONE, Integers, Layer, Lines, Role
from ldrawing.scene.stock import Stock
from ldrawing.scene.typeset import Face, typeset_on_one_line

LEAST_GUIDED_VERTICES = 60
_FACE = Face(11)
_WIDEST_NAME = 220
_GAP = 10


def draw_guides(
    names: Sequence[str], x: Integers, y: Integers, around: Bounds, stock: Stock
) -> Layer:
    count = len(names)
    vertices = np.arange(count)
    left, top = around.left - _GAP, around.top - _GAP
    lines = Lines(
        np.concatenate([np.full(count, left + 4), x]),
        np.concatenate([y, np.full(count, top + 4)]),
        np.concatenate([np.full(count, around.right), x]),
        np.concatenate([y, np.full(count, around.bottom)]),
        np.full(2 * count, stock.paint(NONE, Role.GRID)),
        np.tile(vertices, 2),
    )

    blocks = typeset_on_one_line(names, _FACE, _WIDEST_NAME)
    half = _FACE.leading / 2
    rows = blocks.put(left - blocks.widths, y - half, Role.MUTED, align=1, owner=vertices)
    # Set as if the page were turned a quarter clockwise, then turned back.
    turned = blocks.put(-top, x - half, Role.MUTED, owner=vertices)
    bounds = turned.bounds[:, [1, 2, 3, 0]] * np.array([1, -1, 1, -1])
    columns = replace(turned, x=turned.y, y=-turned.x, bounds=bounds, upright=False)
    return Layer(lines=lines, texts={"row-names": rows, "column-names": columns})
