"""A drawing with every kind of route, as a layout might give it."""

import io

import numpy as np

import ldrawing
from ldrawing.model.drawing import Drawing
from ldrawing.model.look import Look
from ldrawing.model.pixels import Boxes
from ldrawing.model.routes import Route
from ldrawing.writers.figure import Figure

_DOT = """digraph {
  top [shape=ellipse]; left; middle; right [shape=diamond]; low; aside; far
  subgraph cluster_g { label=G; inner }
  top -> left [label=yes]; top -> middle; top -> right [label=no]
  left -> low; middle -> low; right -> low
  low -> aside [color=red]; low -> aside [style=dashed, arrowhead=onormal, label=is]
  low -> far; far -> low
  aside -> aside [label=again]
  low -> inner
}"""
_CENTRES = {
    "top": (200, 20),
    "left": (60, 140),
    "middle": (200, 140),
    "right": (340, 140),
    "low": (200, 240),
    "aside": (380, 270),
    "far": (40, 254),
    "inner": (200, 370),
}
_ROUTES = [
    ((0,), (200, 40), (200, 70), (60, 70), (60, 120)),
    ((1,), (200, 40), (200, 120)),
    ((2,), (200, 40), (200, 70), (340, 70), (340, 120)),
    ((3,), (60, 160), (60, 190), (200, 190), (200, 220)),
    ((4,), (200, 160), (200, 220)),
    ((5,), (340, 160), (340, 190), (200, 190), (200, 220)),
    ((6,), (240, 228), (380, 228), (380, 250)),
    ((7,), (226, 260), (226, 280), (340, 280)),
    ((8, 9), (160, 246), (80, 246)),
    ((10,), (420, 262), (440, 262), (440, 280), (420, 280)),
    ((11,), (200, 260), (200, 320)),
]


def routed(direction="TB", **look):
    """Its boxes are 80 by 40, or 80 by 80 where it runs sideways."""
    graph = ldrawing.read(io.StringIO(_DOT), format="dot")

    def turned(x, y):
        y = -y if direction in ("BT", "RL") else y
        return (2 * y, x) if direction in ("LR", "RL") else (x, y)

    def rectangle(left, top, right, bottom):
        (left, right), (top, bottom) = map(
            sorted, zip(turned(left, top), turned(right, bottom), strict=True)
        )
        return left, top, right - left, bottom - top

    centres = [_CENTRES[id] for id in graph.ids]
    places = [(*rectangle(x - 40, y - 20, x + 40, y + 20), *turned(x, y)) for x, y in centres]
    ends = list(zip(graph.sources.tolist(), graph.targets.tolist(), strict=True))
    routes = [
        Route(*ends[edges[0]], edges, tuple(turned(*point) for point in points))
        for edges, *points in _ROUTES
    ]
    frames = np.array([rectangle(130, 320, 270, 405)])
    boxes = Boxes(*np.array(places).T, frames, frames[:, :2] + 8, "16:9", routes)
    x, y = (np.argsort(np.argsort(axis)) + 1 for axis in (boxes.column, boxes.row))
    return Figure(Drawing(graph, x, y, boxes=boxes), Look(**look))
