"""Sets the texts of a compact drawing, and works out the room that everything needs."""

from typing import NamedTuple

import numpy as np

from ldrawing.boxes import BOX_HEIGHT, PITCH, Sizes
from ldrawing.graph import Graph, Indices
from ldrawing.look import Look
from ldrawing.page import TEXT_SIZE
from ldrawing.scene.model import Integers
from ldrawing.scene.style.shapes import BEND, BOX_LOOP_HEIGHT, BOX_LOOP_WIDTH
from ldrawing.scene.text import wording
from ldrawing.scene.text.typeset import Blocks, Face, typeset

_NAME_FACE, _WIDEST_NAME = Face(TEXT_SIZE), 320
_ARC_FACE, _WIDEST_ARC_LABEL = Face(11), 160
_GROUP_FACE = Face(TEXT_SIZE - 1, bold=True)
_PADDING = 2
"""Left and right of a name, beyond what every text has."""
_CORNER = 8
"""A column keeps this far from the corners of its box."""
LABEL_INDENT = BEND - 3
"""From a column to the label in its bend."""
LOOP_INSET = BOX_LOOP_WIDTH + 3
"""From where a loop begins to the right side of its box."""


class Measures(NamedTuple):
    sizes: Sizes
    names: Blocks
    labelled: Integers
    arc_labels: Blocks
    looped: Integers
    loop_labels: Blocks
    titles: Blocks


def measure(graph: Graph, look: Look) -> Measures:
    n, m = len(graph), len(graph.arcs)
    prefix = "" if look.full_names else wording.shared_prefix(graph.labels)
    texts = wording.without_prefix(graph.labels, prefix)
    headers = [group.label for group in graph.groups]
    if not look.full_names:
        texts = wording.names_within_groups(graph, texts)
        headers = wording.group_labels(graph.groups, prefix)
    names = typeset(texts, _NAME_FACE, _WIDEST_NAME)
    titles = typeset(headers, _GROUP_FACE, _WIDEST_NAME)
    labelled, arc_labels = _edge_blocks(wording.arc_labels(graph) if look.edge_labels else {})
    loops = wording.loop_labels(graph)
    looped, loop_labels = _edge_blocks(loops if look.edge_labels else dict.fromkeys(loops, ""))

    def spread(count: int, where: Integers, values: np.ndarray | int) -> Indices:
        every = np.zeros(count, dtype=np.int32)
        every[where] = np.ceil(values)
        return every

    every, groups = np.arange(n), np.arange(len(headers))
    right_inset = _CORNER + spread(n, looped, LOOP_INSET - 2)
    least_width = spread(n, looped, 3 * PITCH)
    sizes = Sizes(
        width=np.maximum(spread(n, every, names.widths + 2 * _PADDING), least_width),
        height=spread(n, every, np.maximum(names.heights + 5, BOX_HEIGHT)),
        above=spread(n, looped, np.maximum(loop_labels.heights + 1, BOX_LOOP_HEIGHT)),
        beside=spread(n, looped, loop_labels.widths - 3).clip(min=0),
        left_inset=spread(n, every, _CORNER),
        right_inset=right_inset,
        may_widen=np.ones(n, dtype=np.bool_),
        label_width=spread(m, labelled, arc_labels.widths + LABEL_INDENT),
        label_height=spread(m, labelled, arc_labels.heights + 1),
        title_width=spread(len(headers), groups, titles.widths),
        title_height=spread(len(headers), groups, titles.heights),
        notes_height=_notes_height(graph, look, prefix),
    )
    return Measures(sizes, names, labelled, arc_labels, looped, loop_labels, titles)


def _edge_blocks(labels: dict[int, str]) -> tuple[Integers, Blocks]:
    owners = np.array(list(labels), dtype=np.int64)
    return owners, typeset(list(labels.values()), _ARC_FACE, _WIDEST_ARC_LABEL)


def _notes_height(graph: Graph, look: Look, prefix: str) -> int:
    title = graph.attributes.get("label") if look.title is None else look.title
    return 35 * bool(title) + 28 * bool(look.color_by) + 52 * look.key + 27 * bool(prefix)
