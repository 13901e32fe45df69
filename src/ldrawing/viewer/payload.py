"""Packs the scene and the graph for the viewer; `payload.js` is the other end.

The payload is base64, so nothing in a label can end its element. Inflated, it is the length of a
JSON text, that text, and the arrays of numbers that the text points to.
"""

import json
import zlib
from base64 import b64encode
from collections.abc import Sequence
from dataclasses import fields, replace
from typing import Any

import numpy as np

from ldrawing import arrange
from ldrawing.layouts.options import LayoutOptions
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Graph
from ldrawing.model.look import Look
from ldrawing.model.page import DEFAULT_PAGE, parse_page
from ldrawing.model.pixels import PITCH
from ldrawing.plumbing import progress
from ldrawing.scene.build import build_scene
from ldrawing.scene.dots.spacing import pitch_for
from ldrawing.scene.model import (
    FONT_FAMILIES,
    PLATE_OPACITY,
    Layer,
    Lines,
    Role,
    Scene,
    Shape,
    Side,
    Vertices,
)
from ldrawing.scene.text.typeset import clean
from ldrawing.scene.text.wording import hidden_prefix, shared_prefix
from ldrawing.viewer.facts import graph_facts, shows_groups
from ldrawing.viewer.findings import arcs_to_list, findings
from ldrawing.viewer.map import DrawnSubmap, draw_map
from ldrawing.views.cycles import upward_arcs
from ldrawing.views.imports import is_import_graph
from ldrawing.views.versions import has_changes

_MAP_ZOOM, _EXCERPT_ZOOM = 0.8, 0.6
"""A drawing that must shrink further to fit a screen opens on its map, or else on an excerpt.
An excerpt leaves more out than a map does, so it waits until the names would not be painted."""


def pack(drawing: Drawing, look: Look, scene: Scene, title: str) -> str:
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

    content = _content(drawing, look, scene, title)
    text = json.dumps(content, default=set_aside, separators=(",", ":")).encode()
    return b64encode(zlib.compress(len(text).to_bytes(4, "little") + text + arrays, 4)).decode()


def _content(drawing: Drawing, look: Look, scene: Scene, title: str) -> dict[str, Any]:
    graph, to_cut = drawing.graph, arcs_to_list(drawing)
    prefix = hidden_prefix(graph.labels, look)
    zoom = parse_page(DEFAULT_PAGE).zoom(scene.width, scene.height)
    needs_map = shows_groups(drawing) and zoom < _MAP_ZOOM
    submaps = draw_map(drawing, look, to_cut, prefix) if needs_map else []
    top_name = _root_name(graph) or "Top level"
    shown = {_geometry(of): of for of in (drawing, *(submap.drawing for submap in submaps))}
    with progress.listening(None):
        examples = list(map(_example, shown.values()))
    return {
        "graph": graph_facts(drawing, prefix),
        "findings": findings(graph, to_cut),
        "scene": _scene(drawing, scene) | {"title": title},
        "hasOpening": not submaps and zoom < _EXCERPT_ZOOM,
        "submaps": [_submap(submap, top_name) for submap in submaps],
        "examples": [_scene(example, build_scene(example, Look())) for example in examples],
    }


def _submap(drawn: DrawnSubmap, top_name: str) -> dict[str, Any]:
    (group, name, nodes, graph), drawing, scene = drawn
    arcs = {"sources": graph.arcs.sources, "targets": graph.arcs.targets}
    own = {"group": group, "title": clean(name) or top_name, "nodes": np.array(nodes)}
    return _scene(drawing, scene) | arcs | own


def title_of(graph: Graph, scene: Scene, input_names: Sequence[str]) -> str:
    """An untitled graph of "flask.app", "flask.cli" and so on is called "flask", and any other
    after the file that it was read from. A diff has two."""
    if is_import_graph(graph):
        packages = sorted({str(id).partition(".")[0] for id in graph.ids})
        read_from = ", ".join(packages[:3]) + ", …" * (len(packages) > 3)
    else:
        read_from = " → ".join(dict.fromkeys(input_names[: 1 + has_changes(graph)]))
    return scene.title or _root_name(graph) or clean(read_from) or "L-drawing"


def _root_name(graph: Graph) -> str:
    return clean(shared_prefix(graph.labels)).rstrip("./\\:")


def _scene(drawing: Drawing, scene: Scene) -> dict[str, Any]:
    """The page has its own title, legend and key, and its headers replace the margins' names."""
    return {
        "description": scene.description,
        "theme": scene.theme,
        "palettes": scene.palettes,
        "roles": {role.name.lower(): role.value for role in Role},
        "font": ", ".join([*(f'"{family}"' for family in FONT_FAMILIES), "sans-serif"]),
        "plateOpacity": PLATE_OPACITY,
        "pitch": PITCH if drawing.boxes else pitch_for(len(drawing.graph)),
        "compact": drawing.boxes is not None,
        "geometry": _geometry(drawing),
        "betweenGroups": np.flatnonzero(upward_arcs(drawing).between_groups),
        "markReach": max(map(_reach, scene.shapes), default=0) + 2,
        "bend": scene.bend_radius,
        "paints": [paint._asdict() for paint in scene.paints],
        "shapes": [shape._asdict() for shape in scene.shapes],
        "legend": [entry._asdict() for entry in scene.legend],
        "groups": _layer(scene.groups),
        "guides": _layer(Layer(lines=scene.guides.lines)),
        "graph": _layer(scene.graph),
        "vertices": _boxes(scene.vertices)
        if drawing.boxes
        else _dots(scene.vertices, scene.graph.lines),
        "routes": _routes(drawing.graph, scene) if drawing.boxes else None,
    }


def _routes(graph: Graph, scene: Scene) -> list[dict[str, Any]]:
    sources = graph.sources.tolist()
    return [
        {
            "ends": route[:2],
            "points": route.points,
            "paint": stroke.paint,
            "forward": [edge for edge in route.edges if sources[edge] == route.source],
            "backward": [edge for edge in route.edges if sources[edge] != route.source],
        }
        for route, stroke in zip(scene.routes, scene.strokes, strict=True)
    ]


def _reach(shape: Shape) -> float:
    return max(abs(number) for step in (shape.start, *shape.steps) for number in step)


def _boxes(vertices: Vertices) -> dict[str, np.ndarray]:
    left, top, right, bottom = vertices.bounds.T
    extents = np.column_stack([right - left, bottom - top] * 2) / 2
    return {"x": (left + right) / 2, "y": (top + bottom) / 2, "extents": extents}


def _dots(vertices: Vertices, lines: Lines | None) -> dict[str, np.ndarray]:
    """Distances from where the column meets the row, which repeat and so deflate well."""
    x, y = vertices.column, vertices.row
    origins = np.column_stack([x, y, x, y])
    # An arm's line starts behind its end mark, which may be of any length.
    starts = np.abs(vertices.ends - origins)
    if lines is not None:
        dx, dy = (
            np.stack(ends) - axis[lines.owner]
            for ends, axis in (((lines.x1, lines.x2), x), ((lines.y1, lines.y2), y))
        )
        on_row, offsets = (dy == 0).all(axis=0), dx + dy
        side = np.where(on_row, Side.LEFT, Side.TOP) + 2 * (offsets.sum(axis=0) > 0)
        np.minimum.at(starts, (lines.owner, side), np.abs(offsets).min(axis=0))
    return {"x": x, "y": y, "extents": np.abs(vertices.bounds - origins), "starts": starts}


def _layer(layer: Layer) -> dict[str, Any]:
    return {
        "boxes": [box._asdict() for box in layer.boxes],
        "lines": None if layer.lines is None else _columns(layer.lines),
        "marks": {name: _columns(marks) for name, marks in layer.marks.items()},
        "texts": {name: _columns(texts) for name, texts in layer.texts.items()},
    }


def _columns(batch: Any) -> dict[str, Any]:
    return {of.name: getattr(batch, of.name) for of in fields(batch) if of.name != "tips"}


def _geometry(drawing: Drawing) -> str:
    return "dots" if drawing.boxes is None else "levels" if drawing.style == "levels" else "packed"


def _example(like: Drawing) -> Drawing:
    """What the key explains, drawn the same way: a → c, a → d and b → d."""
    sources, targets = np.array([0, 0, 1]), np.array([2, 3, 3])
    graph = Graph("abcd", sources, targets, [{}] * 4, [{}] * 3, np.full(4, -1))
    if like.boxes is None:
        order = np.arange(1, 5, dtype=np.int32)
        return Drawing(graph, order, order, method=like.method)
    options = LayoutOptions(style="flow", effort="fast", page="1:1", threads=1)
    if like.style == "levels":
        options = replace(options, style="levels", rankdir=like.boxes.rankdir)
    return arrange.lay_out(graph, Look(), options)
