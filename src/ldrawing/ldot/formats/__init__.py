"""The writers' output, in the frames and units in which dot's callers expect it."""

from dataclasses import replace

from ldrawing.ldot.arguments import BITMAPS, MAPS
from ldrawing.ldot.drawing import Diagram
from ldrawing.model.appearance import graph_appearance
from ldrawing.model.page import PIXELS_PER_INCH, POINTS_PER_PIXEL, Sheet
from ldrawing.scene.model import Scene
from ldrawing.scene.text.typeset import clean
from ldrawing.writers import svg
from ldrawing.writers.painting import SHIFT

_ANONYMOUS = "%3"
"""dot's name for a graph that has none. Sphinx gives a map of this name one of its own."""


def render(scene: Scene, diagram: Diagram, format: str) -> bytes:
    name = clean(diagram.name)
    if format == "svg":
        return _svg(scene, name or scene.title)
    if format == "pdf":
        from ldrawing.writers import pdf

        return pdf.paint(_on_whole_points(scene))
    if format in ("ps", "eps"):
        from ldrawing.writers import postscript

        return postscript.paint(_on_whole_points(scene), name, encapsulated=format == "eps")
    from ldrawing.ldot.formats import bitmaps

    dpi = graph_appearance(diagram.graph.attributes).dpi or PIXELS_PER_INCH
    asked = scene.sheet.scaled(dpi / PIXELS_PER_INCH)
    if format in MAPS:
        return bitmaps.image_map(scene, asked, name or _ANONYMOUS, format)
    return bitmaps.image(scene, asked, BITMAPS[format])


def _on_whole_points(scene: Scene) -> Scene:
    return replace(scene, sheet=_in_points(scene).scaled(1 / POINTS_PER_PIXEL))


def _in_points(scene: Scene) -> Sheet:
    """Doxygen reads only whole numbers as a width and a height."""
    width, height, zoom = scene.sheet.scaled(POINTS_PER_PIXEL)
    return Sheet(max(round(width), 1), max(round(height), 1), zoom)


def _svg(scene: Scene, title: str) -> bytes:
    """To make a picture zoomable, Doxygen replaces the lines from <svg> to the first <title>. It
    expects the rest to be in points, with the origin at the bottom left."""
    sheet = _in_points(scene)
    (width, height, zoom), (left, top) = sheet, sheet.corner(scene.width, scene.height)
    origin = f"{left + SHIFT * zoom:.3f} {top + SHIFT * zoom - height:.3f}"
    lines = [
        '<?xml version="1.0" encoding="UTF-8" standalone="no"?>',
        f'<svg width="{width}pt" height="{height}pt"',
        f' viewBox="0 0 {width} {height}" xmlns="http://www.w3.org/2000/svg" {svg.XLINK}>',
        f'<g id="graph0" class="graph" transform="scale(1 1) rotate(0) translate(0 {height})">',
        f"<title>{svg.quoted(title)[1:-1]}</title>",
        f"<desc>{scene.description}</desc>",
        f'<rect y="{-height}" width="{width}" height="{height}" fill="{svg.paper(scene)}"/>',
        f'<g transform="translate({origin}) scale({zoom:.6g})" {svg.INHERITED}>',
        *svg.elements(scene),
        "</g>\n</g>\n</svg>\n",
    ]
    return "\n".join(lines).encode()
