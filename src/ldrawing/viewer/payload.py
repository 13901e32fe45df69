"""Packs the scene and the graph for the viewer; `payload.js` is the other end.

The payload is base64, so nothing in a label can end its element. Inflated, it is the length of a
JSON text, that text, and the arrays of numbers that the text points to.
"""

import json
import zlib
from base64 import b64encode
from dataclasses import fields
from typing import Any

import numpy as np

from ldrawing.drawing import Drawing
from ldrawing.graph import Graph
from ldrawing.look import Look
from ldrawing.scene.build import build_scene
from ldrawing.scene.dots.spacing import pitch_for
from ldrawing.scene.model import FONT_FAMILIES, PLATE_OPACITY, Layer, Role, Scene, Shape, Vertices
from ldrawing.scene.style import shapes
from ldrawing.scene.text.typeset import clean
from ldrawing.scene.text.wording import shared_prefix
from ldrawing.viewer.facts import graph_facts
from ldrawing.viewer.findings import arcs_to_list, diff_summary
from ldrawing.views.cycles import upward_arcs


def pack(drawing: Drawing, look: Look, scene: Scene) -> str:
    arrays = bytearray()

    def set_aside(numbers: np.ndarray | np.generic) -> Any:
        if isinstance(numbers, np.generic):
            return numbers.item()
        whole = numbers.dtype.kind != "f"
        place = {"arrayAt": len(arrays), "length": numbers.size, "whole": whole}
        # An array's first bytes, then its second bytes, and so on: these deflate far better.
        planes = numbers.astype("<i4" if whole else "<f8").reshape(-1, 1).view(np.uint8).T
        arrays.extend(planes.tobytes())
        return place

    prefix = "" if look.full_names else shared_prefix(drawing.graph.labels)
    to_cut = arcs_to_list(drawing)
    content = {
        "graph": graph_facts(drawing, prefix),
        "findings": {"toCut": np.flatnonzero(to_cut), "diff": diff_summary(drawing.graph)},
        "scene": _scene(scene)
        | {
            "title": title_of(drawing.graph, scene),
            "betweenGroups": np.flatnonzero(upward_arcs(drawing).between_groups),
        },
        "levels": [],
        "examples": [_scene(build_scene(_example(drawing.method), Look()))],
    }
    text = json.dumps(content, default=set_aside, separators=(",", ":")).encode()
    return b64encode(zlib.compress(len(text).to_bytes(4, "little") + text + arrays, 4)).decode()


def title_of(graph: Graph, scene: Scene) -> str:
    """An untitled graph of "flask.app", "flask.cli" and so on is called "flask"."""
    prefix = shared_prefix(graph.labels)
    return scene.title or clean(prefix).rstrip("./\\:") or "L-drawing"


def _scene(scene: Scene) -> dict[str, Any]:
    """The page has its own title, legend and key, and its headers replace the margins' names."""
    return {
        "description": scene.description,
        "theme": scene.theme,
        "palettes": scene.palettes,
        "roles": {role.name.lower(): role.value for role in Role},
        "font": ", ".join([*(f'"{family}"' for family in FONT_FAMILIES), "sans-serif"]),
        "plateOpacity": PLATE_OPACITY,
        "pitch": pitch_for(len(scene.vertices.row)),
        "compact": False,
        "arrowLength": shapes.ARROW_LENGTH,
        "markReach": max(map(_reach, scene.shapes), default=0) + 2,
        "bend": scene.bend_radius,
        "paints": [paint._asdict() for paint in scene.paints],
        "shapes": [shape._asdict() for shape in scene.shapes],
        "legend": [entry._asdict() for entry in scene.legend],
        "groups": _layer(scene.groups),
        "guides": _layer(Layer(lines=scene.guides.lines)),
        "graph": _layer(scene.graph),
        "vertices": _vertices(scene.vertices),
    }


def _reach(shape: Shape) -> float:
    return max(abs(number) for step in (shape.start, *shape.steps) for number in step)


def _vertices(vertices: Vertices) -> dict[str, np.ndarray]:
    """Distances from where the column meets the row, which repeat and so deflate well."""
    x, y = vertices.column, vertices.row
    origins = np.column_stack([x, y, x, y])
    extents, starts = (np.abs(of - origins) for of in (vertices.bounds, vertices.starts))
    return {"x": x, "y": y, "extents": extents, "starts": starts}


def _layer(layer: Layer) -> dict[str, Any]:
    return {
        "boxes": [box._asdict() for box in layer.boxes],
        "lines": None if layer.lines is None else _columns(layer.lines),
        "marks": {name: _columns(marks) for name, marks in layer.marks.items()},
        "texts": {name: _columns(texts) for name, texts in layer.texts.items()},
    }


def _columns(batch: Any) -> dict[str, Any]:
    return {of.name: getattr(batch, of.name) for of in fields(batch) if of.name != "tips"}


def _example(method: str | None) -> Drawing:
    """What the key explains: a → c, a → d and b → d, with one plain crossing."""
    sources, targets, x, y = np.array([0, 0, 1]), np.array([2, 3, 3]), [1, 2, 3, 4], [1, 2, 3, 4]
    graph = Graph("abcd", sources, targets, [{}] * 4, [{}] * 3, np.full(4, -1))
    return Drawing(graph, np.array(x), np.array(y), method=method)
