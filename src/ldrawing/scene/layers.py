"""Measures and moves whole layers."""

from collections import defaultdict
from dataclasses import replace
from math import ceil, floor
from typing import NamedTuple

import numpy as np

from ldrawing.scene.model import Layer, Marks, Texts, Vertices
from ldrawing.scene.style.shapes import BEND, LOOP


class Bounds(NamedTuple):
    left: int
    top: int
    right: int
    bottom: int


def bounds(*layers: Layer, vertices: Vertices | None = None) -> Bounds:
    """Of the boxes, texts, marks and vertices; lines never reach beyond those."""
    parts = [] if vertices is None else [vertices.bounds]
    for layer in layers:
        parts.append(np.array([box[:4] for box in layer.boxes]).reshape(-1, 4))
        parts += [texts.bounds for texts in layer.texts.values()]
        for name, marks in layer.marks.items():
            if len(marks.x):
                extremes = [[marks.x.min(), marks.y.min(), marks.x.max(), marks.y.max()]]
                parts.append(
                    extremes + (LOOP if name == "loops" else BEND) * np.array([-1, -1, 1, 1])
                )
    every = np.concatenate(parts)
    if not len(every):
        return Bounds(0, 0, 0, 0)
    (left, top), (right, bottom) = every[:, :2].min(axis=0), every[:, 2:].max(axis=0)
    return Bounds(floor(left), floor(top), ceil(right), ceil(bottom))


def by_owner(batch: Marks | Texts) -> defaultdict[int, list[int]]:
    """The places of each owner's entries in a batch."""
    places = defaultdict(list)
    for at, owner in enumerate(batch.owner.tolist()):
        places[owner].append(at)
    return places


def labels_in(layer: Layer, name: str) -> defaultdict[int, list[tuple[Texts, int]]]:
    """By owner, the texts of a batch. Those in other sizes are in batches such as "name-14"."""
    found = defaultdict(list)
    for own, texts in layer.texts.items():
        if own == name or own.startswith(f"{name}-"):
            for at, owner in enumerate(texts.owner.tolist()):
                found[owner].append((texts, at))
    return found


def moved(layer: Layer, dx: int, dy: int) -> Layer:
    boxes = [
        box._replace(
            left=box.left + dx, top=box.top + dy, right=box.right + dx, bottom=box.bottom + dy
        )
        for box in layer.boxes
    ]
    lines = layer.lines
    if lines is not None:
        lines = replace(
            lines, x1=lines.x1 + dx, y1=lines.y1 + dy, x2=lines.x2 + dx, y2=lines.y2 + dy
        )
    marks = {name: replace(of, x=of.x + dx, y=of.y + dy) for name, of in layer.marks.items()}
    texts = {
        name: replace(of, x=of.x + dx, y=of.y + dy, bounds=of.bounds + np.array([dx, dy, dx, dy]))
        for name, of in layer.texts.items()
    }
    return Layer(boxes, lines, marks, texts)


def moved_vertices(vertices: Vertices, dx: int, dy: int) -> Vertices:
    by_side = np.array([dx, dy, dx, dy])
    return Vertices(
        vertices.bounds + by_side,
        vertices.column + dx,
        vertices.row + dy,
        vertices.starts + by_side,
        vertices.ends + by_side,
    )
