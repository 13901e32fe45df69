"""The writers' output, in the frames and units in which dot's callers expect it."""

from dataclasses import replace

from ldrawing.ldot.drawing import Diagram
from ldrawing.model.appearance import graph_appearance
from ldrawing.model.page import PIXELS_PER_INCH, POINTS_PER_PIXEL, Sheet
from ldrawing.plumbing.errors import warn
from ldrawing.scene.model import Link, Scene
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

        return pdf.paint(replace(scene, sheet=_in_points(scene).scaled(1 / POINTS_PER_PIXEL)))
    from ldrawing.writers import png

    dpi = graph_appearance(diagram.graph.attributes).dpi or PIXELS_PER_INCH
    asked = scene.sheet.scaled(dpi / PIXELS_PER_INCH)
    sheet = png.within_limits(asked)
    if format == "cmapx":
        return _map(scene, name or _ANONYMOUS, sheet.zoom, png.corner(scene, sheet))
    if sheet != asked:
        warn(f"the picture is too large for a PNG, and is scaled by {sheet.zoom / asked.zoom:.2g}")
    return png.paint(scene, sheet)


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


def _map(scene: Scene, name: str, zoom: float, corner: tuple[int, int]) -> bytes:
    """An HTML image map in the PNG's pixels. Where areas overlap, a browser takes the first."""

    def area(link: Link) -> str:
        sides = zip(link.bounds, corner * 2, strict=True)
        coords = ",".join(str(round((side + SHIFT) * zoom) + start) for side, start in sides)
        values = {"href": link.address, "target": link.target, "title": link.tip}
        stated = "".join(f" {key}={svg.quoted(text)}" for key, text in values.items() if text)
        return f'<area shape="rect"{stated} alt="" coords="{coords}"/>'

    head = f"<map id={svg.quoted(name)} name={svg.quoted(name)}>"
    return "\n".join([head, *map(area, reversed(scene.links)), "</map>\n"]).encode()
