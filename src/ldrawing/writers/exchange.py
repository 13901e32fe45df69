"""What the writers for other programs share."""

import json
from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import Any

from ldrawing.model.routes import Point, way
from ldrawing.scene.model import Scene, Texts


def distinct_names(ids: Sequence[Hashable], writable: Callable[[str], str]) -> list[str]:
    """Each id as text. One that had to change, or that reads like another, is made unique."""
    names = [writable(str(id)) for id in ids]
    taken: set[str] = set()
    for number in sorted(range(len(ids)), key=lambda number: ids[number] != names[number]):
        while names[number] in taken:
            names[number] += f"#{number}"
        taken.add(names[number])
    return names


def as_text(value: Any) -> str:
    """An attribute's value; lists and maps become JSON."""
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False, default=str)


def pattern_of(dashes: tuple[float, ...]) -> str:
    """The usual name of the line style that comes nearest."""
    return "solid" if not dashes else "dashed" if dashes[0] > 3 else "dotted"


def route_paints(scene: Scene) -> list[int]:
    """By route. A single corner is its route's own, and may be tinted or show a parallel edge."""
    paints, junctions = [stroke.paint for stroke in scene.strokes], scene.graph.marks["junctions"]
    for route, paint in zip(junctions.owner.tolist(), junctions.paint.tolist(), strict=True):
        if len(scene.routes[route].points) == 3:
            paints[route] = paint
    return paints


def depth(start: Sequence[Point], bounds: Sequence[float]) -> float:
    """How far back from its first two points a route would run to the middle of its vertex.

    It is 0 for a route that starts elsewhere, as on a frame.
    """
    (x, y), (dx, dy), (left, top, right, bottom) = start[0], way(*start), bounds
    if not (left - 1 <= x <= right + 1 and top - 1 <= y <= bottom + 1):
        return 0
    return dx * (x - (left + right) / 2) + dy * (y - (top + bottom) / 2)


def baselines(texts: Texts, at: int) -> Iterator[tuple[float, float, str]]:
    """The anchor and the content of each line of one text."""
    x, y = float(texts.x[at]), float(texts.y[at])
    for row, line in enumerate(texts.strings[at].split("\n")):
        step = row * texts.leading
        if line:
            yield (x, y + step, line) if texts.upright else (x + step, y, line)
