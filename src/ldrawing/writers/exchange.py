"""What the writers for other programs share."""

import json
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import Any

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


def edge_captions(scene: Scene) -> defaultdict[tuple[str, int], list[int]]:
    """The places of texts in their batch, by the batch's name and their arc or looped vertex."""
    captions = defaultdict[tuple[str, int], list[int]](list)
    for name in ("arc-labels", "loop-labels"):
        for at, owner in enumerate(scene.graph.texts[name].owner.tolist()):
            captions[name, owner].append(at)
    return captions


def baselines(texts: Texts, at: int) -> Iterator[tuple[float, float, str]]:
    """The anchor and the content of each line of one text."""
    x, y = float(texts.x[at]), float(texts.y[at])
    for row, line in enumerate(texts.strings[at].split("\n")):
        step = row * texts.leading
        if line:
            yield (x, y + step, line) if texts.upright else (x + step, y, line)
