"""A dict given as `color_by`. Its values become attributes, so that they are saved and merged."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ldrawing.model.appearance import APPEARANCE, box_appearance, with_appearance
from ldrawing.model.graph import COLOR_BY, Attributes
from ldrawing.plumbing.errors import OptionError, warn
from ldrawing.readers.attributes import json_value
from ldrawing.readers.colors import from_fractions, web_color
from ldrawing.readers.document import Document


def with_values(documents: Sequence[Document], given: Mapping[Any, Any]) -> list[Document]:
    """The versions of a graph, with looks that colour their vertices by these values.

    If all are colours, the vertices get those, and no legend is needed.
    """
    ids = dict.fromkeys(id for document in documents for id in document.graph.ids)
    values = _by_id(given, ids)
    colors = {id: _color(value) for id, value in values.items()}
    are_colors = all(colors.values())

    def vertex(id: Hashable, old: Attributes) -> Attributes:
        own = {key: value for key, value in old.items() if key != COLOR_BY}
        if id not in values:
            return own if COLOR_BY in old else old
        if not are_colors:
            return own | {COLOR_BY: values[id]}
        if APPEARANCE in own:
            own = with_appearance(own, box_appearance(own)._replace(fill=None, outline=None))
        return own | {"color": colors[id]}

    changed = []
    for document in documents:
        old = document.graph
        graph = replace(old, vertex_attributes=list(map(vertex, old.ids, old.vertex_attributes)))
        drawing = document.drawing and replace(document.drawing, graph=graph)
        look = replace(document.look, color_by=None if are_colors else COLOR_BY)
        changed.append(replace(document, graph=graph, drawing=drawing, look=look))
    return changed


def _by_id(given: Mapping[Any, Any], ids: Mapping[Hashable, None]) -> dict[Hashable, Any]:
    """A file's ids are text, so the key 1 also finds the vertex "1"."""
    by_text = {str(id): id for id in ids}
    values, unknown = {}, []
    for key, value in given.items():
        if key in ids:
            values[key] = json_value(value)
        elif str(key) in by_text:
            values.setdefault(by_text[str(key)], json_value(value))
        else:
            unknown.append(key)
    if unknown and not values:
        raise OptionError(f"no key of color_by, such as {unknown[0]!r:.50}, is the id of a vertex")
    if unknown:
        more = f", nor are {len(unknown) - 1:,} more" * (len(unknown) > 1)
        warn(f"color_by has the key {unknown[0]!r:.50}, which is no vertex's id{more}")
    return {id: value for id, value in values.items() if value not in (None, "")}


def _color(value: Any) -> str | None:
    """As on the web, or red, green and blue as fractions, which Matplotlib's colour maps give."""
    if isinstance(value, str):
        return web_color(value)
    is_rgb = isinstance(value, list) and len(value) in (3, 4)
    if is_rgb and all(type(part) in (int, float) and 0 <= part <= 1 for part in value):
        return from_fractions(*value[:3])
    return None
