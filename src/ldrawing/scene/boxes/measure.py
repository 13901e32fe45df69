"""Sets the texts of a compact drawing, and works out the room that everything needs."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ldrawing.model.appearance import box_appearance
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Graph, Indices
from ldrawing.model.lines import STAND_IN_WIDTH, Parts
from ldrawing.model.look import Look
from ldrawing.model.page import TEXT_SIZE
from ldrawing.model.pixels import BOX_HEIGHT, LEGEND_HEIGHT, PITCH, Sizes
from ldrawing.scene.boxes import outlines
from ldrawing.scene.boxes.arcs import LOOP_INSET
from ldrawing.scene.boxes.contents import WIDEST_NAME, Contents, measure_contents
from ldrawing.scene.boxes.tags import Tags, measure_tags
from ldrawing.scene.boxes.wiring import Wire, measure_wires
from ldrawing.scene.style.shapes import BOX_LOOP_HEIGHT
from ldrawing.scene.text import wording
from ldrawing.scene.text.typeset import Blocks, Face, typeset
from ldrawing.views.versions import has_changes

_KEEP_THEIR_SIZE = (*outlines.CENTERED, "plain")
_MAX_ROOMY_AREA = 60_000
"""Of all boxes together, in square pixels. A diagram with more fills a screen, and padding would
then cost the size of its text."""
_GROUP_FACE = Face(TEXT_SIZE - 1, bold=True)


class Measures(NamedTuple):
    graph: Graph
    look: Look
    sizes: Sizes
    contents: Contents
    tags: Tags
    titles: Blocks


class LevelMeasures(NamedTuple):
    graph: Graph
    look: Look
    parts: Parts
    contents: Contents
    wires: list[Wire]
    titles: Blocks


def measures_of(drawing: Drawing, look: Look) -> Measures | LevelMeasures:
    """Those that the drawing was laid out with, if they still hold."""
    kept = drawing.boxes and drawing.boxes.measures
    has_levels = drawing.style == "levels"
    is_of_kind = isinstance(kept, LevelMeasures if has_levels else Measures)
    if (
        isinstance(kept, Measures | LevelMeasures)
        and is_of_kind
        and kept[:2] == (drawing.graph, look)
    ):
        return kept
    return (measure_levels if has_levels else measure)(drawing.graph, look)


def measure_levels(graph: Graph, look: Look) -> LevelMeasures:
    prefix = wording.hidden_prefix(graph.labels, look)
    contents = measure_contents(graph, look, prefix, levels=True, lean=True)
    if sum(of.size[0] * of.size[1] for of in contents.vertices) <= _MAX_ROOMY_AREA:
        contents = measure_contents(graph, look, prefix, levels=True)
    wires = measure_wires(graph, contents.vertices, with_labels=look.edge_labels)
    titles = _titles(graph, look, prefix)
    title_sizes = np.column_stack([_whole(titles.widths), _whole(titles.heights)])
    # A vertex that only stands for its group takes the place of the title, so there must be one.
    stand_ins = _stand_ins(graph, contents)
    counts = np.bincount(graph.membership[stand_ins], minlength=len(graph.groups))
    title_sizes = np.maximum(
        title_sizes, np.column_stack([STAND_IN_WIDTH * counts, 2 * (counts > 0)])
    )
    parts = Parts(
        [content.size for content in contents.vertices],
        [content.form.shape in outlines.CENTERED for content in contents.vertices],
        [
            of.form.shape not in _KEEP_THEIR_SIZE and not (of.table and of.table.cell.rows)
            for of in contents.vertices
        ],
        stand_ins,
        [wire.line for wire in wires],
        [(width, height) for width, height in title_sizes.tolist()],
        _notes_height(graph, look, prefix),
    )
    return LevelMeasures(graph, look, parts, contents, wires, titles)


def _stand_ins(graph: Graph, contents: Contents) -> list[int]:
    """The vertices that are not drawn, in groups that show anything else."""
    hidden = np.array([content.is_hidden for content in contents.vertices], np.bool_)
    filled = set(graph.membership[~hidden].tolist())
    for number, group in reversed(list(enumerate(graph.groups))):
        filled |= {group.parent} if number in filled else set()
    return [at for at in np.flatnonzero(hidden).tolist() if graph.membership[at] in filled]


def measure(graph: Graph, look: Look) -> Measures:
    prefix = wording.hidden_prefix(graph.labels, look)
    contents = measure_contents(graph, look, prefix)
    tags = measure_tags(graph, with_labels=look.edge_labels)
    titles = _titles(graph, look, prefix)

    width, height = (_whole(of.size[axis] for of in contents.vertices) for axis in (0, 1))
    inset = _whole(outlines.corner_inset(of.form, of.size[0]) for of in contents.vertices)
    centered = np.array([of.form.shape in outlines.CENTERED for of in contents.vertices], np.bool_)
    has_table = np.array([of.table is not None for of in contents.vertices], np.bool_)
    looped, loop_width, loop_height = np.zeros((3, len(graph)), dtype=np.int32)
    for vertex, tag in tags.loops.items():
        looped[vertex] = 1
        loop_width[vertex], loop_height[vertex] = tag.size(with_samples=not tag.is_plain)
    width = np.maximum(width, looped * np.where(centered, 4 * PITCH, inset + 2 * PITCH + 6))
    at_heading = np.array([of.meets_heading for of in contents.vertices], np.bool_)
    in_gutter = np.array([of.has_gutter for of in contents.vertices], np.bool_)
    right_inset = np.maximum(inset, looped * (LOOP_INSET + 6))
    sizes = Sizes(
        width=_whole(width),
        height=np.maximum(height, BOX_HEIGHT),
        rise=_whole(at_heading * ((height + 1) // 2 - BOX_HEIGHT // 2)),
        above=looped * np.maximum(loop_height + 1, BOX_LOOP_HEIGHT),
        beside=(loop_width - 3).clip(min=0),
        left_inset=inset,
        right_inset=_whole(np.where(in_gutter, width - PITCH, right_inset)),
        may_widen=~(centered | has_table),
        label_width=_whole(tags.widths),
        label_height=_whole(tags.heights),
        title_width=_whole(titles.widths),
        title_height=_whole(titles.heights),
        notes_height=_notes_height(graph, look, prefix),
    )
    return Measures(graph, look, sizes, contents, tags, titles)


def _whole(lengths: Iterable[float]) -> Indices:
    return np.ceil(np.fromiter(lengths, dtype=np.float64)).astype(np.int32)


def _titles(graph: Graph, look: Look, prefix: str) -> Blocks:
    labels = [group.label for group in graph.groups]
    if not look.full_names:
        labels = wording.group_labels(graph.groups, prefix)
    shown = [
        "" if box_appearance(group.attributes).hide_label else label
        for group, label in zip(graph.groups, labels, strict=True)
    ]
    return typeset(shown, _GROUP_FACE, WIDEST_NAME)


def _notes_height(graph: Graph, look: Look, prefix: str) -> int:
    title = wording.title_of(graph, look)
    has_legend = bool(look.color_by or look.highlight) or has_changes(graph)
    return 35 * bool(title) + LEGEND_HEIGHT * has_legend + 52 * look.key + 27 * bool(prefix)
