"""Paints the groups: a frame around each, with its title."""

from dataclasses import replace

import numpy as np

from ldrawing.model.appearance import box_appearance
from ldrawing.model.graph import NO_GROUP, Graph
from ldrawing.model.pixels import Boxes
from ldrawing.scene.boxes import colors
from ldrawing.scene.boxes.batches import TextBatch
from ldrawing.scene.model import Box, Role, Texts
from ldrawing.scene.style.table import StyleTable, is_color
from ldrawing.scene.text.typeset import Blocks

_RADIUS = 7
_MAX_WIDTH = 1.6
"""A wider border would stand out more than the arcs."""
_DEEPEST_TINT = 4


def draw_frames(
    graph: Graph, boxes: Boxes, titles: Blocks, styles: StyleTable
) -> tuple[list[Box], Texts]:
    """Lines run over a frame, so a strong fill from the file is paled."""
    frames, texts = [], TextBatch(titles.face)
    tints, depths = {NO_GROUP: int(Role.PAPER)}, {NO_GROUP: 0}
    for number, group in enumerate(graph.groups):
        appearance, behind = box_appearance(group.attributes), tints[group.parent]
        given = appearance.outline or appearance.fill or group.attributes.get("color")
        has_accent = is_color(given) and given not in (colors.BLACK, "#ffffff")
        accent = styles.legible(styles.ink(str(given))) if has_accent else Role.MUTED
        depths[number] = depths[group.parent] + 1
        if appearance.fill:
            tint = styles.backdrop(appearance.fill)
        elif appearance.peripheries and depths[number] <= _DEEPEST_TINT:
            tint = styles.blend(behind, accent, 0.05)
        else:
            tint = behind
        tints[number] = tint
        left, top, width, height = boxes.frames[number].tolist()
        if not width:
            continue
        outline = styles.blend(tint, accent, 0.7 if has_accent and appearance.outline else 0.4)
        paint = colors.with_pen(colors.BoxColors(tint, outline), appearance, _MAX_WIDTH).paint(
            styles
        )
        frames.append(Box(left, top, left + width, top + height, _RADIUS, paint, number))
        if titles.widths[number]:
            color = styles.legible_on(styles.legible(accent, 5.5), tint)
            if appearance.text_color not in (None, colors.BLACK):
                color = colors.text_color(appearance.text_color, tint, styles)
            x, y = boxes.titles[number].tolist()
            box = x - 2, y, titles.widths[number], titles.heights[number]
            texts.add(titles.strings[number], box, 0, color, number)
    return frames, texts.build()


def clear_of_frames(labels: Texts, frames: list[Box], styles: StyleTable) -> Texts:
    """A label that a border crosses gets a plate, which hides the border."""
    plate, (west, north, east, south) = labels.plate.copy(), labels.bounds.T
    for left, top, right, bottom, _, paint, _ in frames if len(plate) else ():
        meets = (west < right) & (left < east) & (north < bottom) & (top < south)
        inside = (left <= west) & (east <= right) & (top <= north) & (south <= bottom)
        plate[np.flatnonzero(meets & ~inside)] = styles.paints[paint].fill
    return replace(labels, plate=plate)
