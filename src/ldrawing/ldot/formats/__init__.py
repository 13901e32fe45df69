"""The writers' output, in the frames and units in which dot's callers expect it."""

from dataclasses import replace

from ldrawing.ldot.arguments import BITMAPS, COORDINATES, MAPS
from ldrawing.ldot.diagram import ANONYMOUS, Diagram
from ldrawing.model.appearance import graph_appearance
from ldrawing.model.page import PIXELS_PER_INCH, POINTS_PER_PIXEL, Sheet
from ldrawing.scene.model import Scene
from ldrawing.scene.text.typeset import clean


def render(scene: Scene, diagram: Diagram, format: str) -> bytes:
    name = clean(diagram.name)
    if format == "svg":
        from ldrawing.ldot.formats import svg

        return svg.render(scene, diagram, _in_points(scene))
    if format in COORDINATES:
        from ldrawing.ldot.formats import coordinates

        return coordinates.render(scene, diagram, format)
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
        return bitmaps.image_map(scene, asked, name or ANONYMOUS, format)
    return bitmaps.image(scene, asked, BITMAPS[format])


def _on_whole_points(scene: Scene) -> Scene:
    return replace(scene, sheet=_in_points(scene).scaled(1 / POINTS_PER_PIXEL))


def _in_points(scene: Scene) -> Sheet:
    """Doxygen reads only whole numbers as a width and a height."""
    width, height, zoom = scene.sheet.scaled(POINTS_PER_PIXEL)
    return Sheet(max(round(width), 1), max(round(height), 1), zoom)
