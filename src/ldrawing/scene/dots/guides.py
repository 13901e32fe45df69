"""The quiet grid and the names in the margins, which tell whose line is whose far from its end."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ldrawing.model.graph import NO_GROUP, Group
from ldrawing.scene.layers import Bounds
from ldrawing.scene.model import NONE, Box, Integers, Layer, Lines, Role, Texts
from ldrawing.scene.style.table import StyleTable
from ldrawing.scene.text.typeset import Face, typeset_on_one_line

MIN_GUIDED_VERTICES = 60
_FACE = Face(11)
_WIDEST_NAME = 220
_GAP = 10
_SIGNS_PER_PAGE, _MIN_SIGN_SIZE = 110, 20


def draw_guides(
    names: Sequence[str], x: Integers, y: Integers, around: Bounds, styles: StyleTable
) -> Layer:
    count = len(names)
    vertices = np.arange(count)
    left, top = around.left - _GAP, around.top - _GAP
    lines = Lines(
        np.concatenate([np.full(count, left + 4), x]),
        np.concatenate([y, np.full(count, top + 4)]),
        np.concatenate([np.full(count, around.right), x]),
        np.concatenate([y, np.full(count, around.bottom)]),
        np.full(2 * count, styles.paint(NONE, Role.GRID)),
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


def with_signposts(
    guides: Layer,
    groups: Sequence[Group],
    boxes: Sequence[Box],
    headers: Texts,
    around: Bounds,
) -> Layer:
    """Names the outermost groups in the right margin, legibly when the whole page is in view."""
    face = Face((around.bottom - around.top) // _SIGNS_PER_PAGE, bold=True)
    if not boxes or face.size < _MIN_SIGN_SIZE:
        return guides
    outermost = [box for box in boxes if groups[box.owner].parent == NO_GROUP]
    if len(outermost) == 1:
        outermost = [box for box in boxes if groups[box.owner].parent == outermost[0].owner]
    shown = [box for box in outermost if box.bottom - box.top >= face.leading]
    left, width = around.right + face.size / 2, face.size / 2
    bars = [box._replace(left=left, right=left + width, radius=width / 4) for box in shown]
    at = np.searchsorted(headers.owner, [box.owner for box in shown])
    blocks = typeset_on_one_line([headers.strings[of] for of in at], face, 12 * face.size)
    tops = [(box.top + box.bottom - face.leading) / 2 for box in shown]
    signs = blocks.put(left + 1.6 * width, tops, headers.color[at], owner=headers.owner[at])
    return replace(guides, boxes=bars, texts={**guides.texts, "group-names": signs})
