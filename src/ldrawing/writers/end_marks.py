"""Which end marks of a compact drawing can stand at their vertices."""

from collections import defaultdict
from collections.abc import Sequence

from ldrawing.model.drawing import Drawing
from ldrawing.scene.boxes.tags import Tag


def shared_marks(drawing: Drawing, tags: Sequence[Tag]) -> tuple[list[str], list[str]]:
    """By arc, the head that all arcs on its half of a row have, and the tail that all on its half
    of a column have. It is "" where they differ."""
    sources, targets, x, y = (
        drawing.graph.arcs.sources,
        drawing.graph.arcs.targets,
        drawing.x,
        drawing.y,
    )
    rows = (2 * targets + (x[sources] < x[targets])).tolist()
    columns = (2 * sources + (y[sources] < y[targets])).tolist()
    heads = [{entry.kind.head for entry in tag.entries} for tag in tags]
    tails = [{entry.kind.tail for entry in tag.entries} for tag in tags]
    return _agreed(rows, heads), _agreed(columns, tails)


def _agreed(arms: list[int], marks: list[set[str]]) -> list[str]:
    found = defaultdict[int, set[str]](set)
    for arm, own in zip(arms, marks, strict=True):
        found[arm] |= own
    return [min(found[arm]) if len(found[arm]) == 1 else "" for arm in arms]
