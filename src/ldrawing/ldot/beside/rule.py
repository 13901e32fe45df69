"""Which pictures stay dot's."""

import re
from collections.abc import Mapping

PATIENCE = 4
"""The seconds in which dot must lay a graph out."""
_COLUMN = 960, 900
"""The room that a picture has on a page of documentation, in pixels."""
_TINY_TEXT, _SMALL_TEXT = 8, 11
"""Pixels. In blind comparisons, these are the sizes below which dot's text counted against it."""
_STRIP = 3
"""The longer side over the shorter."""
_HAIRBALL = 2
"""Edges to a node."""

_BEYOND_US = b"image|shapefile|stylesheet|pos|layers|viewport|page|_background"
"""Attributes that change dot's picture and mean nothing to ours."""
_ONLY_IN_DOTS_TABLES = rb"(?i)<img\b|<t(?:d|able)\b[^<>]*\bhref\s*="
_PIECES = rb"""(?sx)
    (?P<setting> (?<![\w\x80-\xff])
        (?: "?(?:%s)"? \s*=\s* (?!\s|"") | "?layout"? \s*=\s* (?!\s|""|"?dot\b) ))
    | (?P<html> <(?:[^<>]++|<[^<>]*+>)*+> )
    | "(?:[^"\\]++|\\.)*+" | /\*.*?\*/ | (?://|\#)[^\n]*"""
"""Strings and comments are matched only to be passed over."""
_HINTS = (*_BEYOND_US.split(b"|"), b"layout", b"<img", b"href")


def is_hard_to_read(width: float, height: float, text: float, nodes: int, edges: int) -> bool:
    """Of dot's picture once it is fitted to a page. The three lengths are in any one unit."""
    fitted = text * min(_COLUMN[0] / width, _COLUMN[1] / height)
    is_awkward = max(width / height, height / width) >= _STRIP or edges >= _HAIRBALL * nodes
    return fitted < (_SMALL_TEXT if is_awkward else _TINY_TEXT)


def draws_badly(svg: bytes) -> bool:
    """From dot's SVG. No text means that the caller paints the boxes itself, as PlantUML does."""
    frames = re.findall(rb'<svg width="(\d+)pt" height="(\d+)pt"[^<]*<g [^>]*scale\(([^ )]+)', svg)
    sizes = sorted(map(float, re.findall(rb'<text [^>]*font-size="([\d.]+)"', svg)))
    if len(frames) != 1 or not sizes:
        return False
    width, height, scale = map(float, frames[0])
    text = sizes[len(sizes) // 2] * scale
    nodes, edges = svg.count(b'" class="node'), svg.count(b'" class="edge')
    return is_hard_to_read(max(width, 1), max(height, 1), text, nodes, edges)


def needs_graphviz(content: bytes, attributes: Mapping[str, Mapping[str, str]]) -> bool:
    """Whether the graph or the flags ask for images, fixed positions, another engine or the like.

    This only skims the text, since the DOT reader takes longer to load than dot takes to draw.
    """
    given = "".join(
        f"\n{key}={value}" for of in attributes.values() for key, value in of.items() if value
    )
    text = content + given.encode(errors="replace")
    lowered = text.lower()
    if not any(hint in lowered for hint in _HINTS):  # Most graphs need no pattern compiled.
        return False
    return any(
        piece["setting"] or (piece["html"] and re.search(_ONLY_IN_DOTS_TABLES, piece["html"]))
        for piece in re.finditer(_PIECES % _BEYOND_US, text)
    )
