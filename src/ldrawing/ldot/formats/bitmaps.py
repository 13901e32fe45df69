"""Bitmaps, and the image maps that lie over them. A sheet is measured in the image's pixels."""

from dataclasses import replace
from io import BytesIO

from ldrawing.model.page import Sheet
from ldrawing.plumbing.errors import warn
from ldrawing.scene.model import Link, Scene
from ldrawing.writers import png
from ldrawing.writers.painting import SHIFT
from ldrawing.writers.svg import quoted

_OPTIONS = {"JPEG": {"quality": 90, "subsampling": 0}, "GIF": {}}
"""Thin coloured lines need their colour at every pixel."""


def image(scene: Scene, asked: Sheet, kind: str) -> bytes:
    """The kind is Pillow's name for the format."""
    sheet = png.within_limits(asked)
    if sheet != asked:
        factor = sheet.zoom / asked.zoom
        warn(f"the picture is too large for a {kind}, and is scaled by {factor:.2g}")
    if kind == "PNG":
        return png.paint(scene, sheet)
    from PIL.PngImagePlugin import PngImageFile  # Image.open refuses very large images.

    opaque, converted = png.paint(replace(scene, transparent=False), sheet), BytesIO()
    PngImageFile(BytesIO(opaque)).convert("RGB").save(converted, kind, **_OPTIONS[kind])
    return converted.getvalue()


def image_map(scene: Scene, asked: Sheet, name: str, format: str) -> bytes:
    """Where areas overlap, a browser or a server takes the first."""
    sheet = png.within_limits(asked)
    corner = png.corner(scene, sheet)
    lines = []
    for link in reversed(scene.links):
        sides = zip(link.bounds, corner * 2, strict=True)
        box = [round((side + SHIFT) * sheet.zoom) + start for side, start in sides]
        if format.startswith("cmap"):
            lines.append(_area(link, box) + (">" if format == "cmap" else "/>"))
        elif link.address:
            lines.append(_for_a_server(link, box, format))
    if format.startswith("cmapx"):
        lines = [f"<map id={quoted(name)} name={quoted(name)}>", *lines, "</map>"]
    elif format.startswith("imap"):
        lines.insert(0, "base referer")
    return "".join(f"{line}\n" for line in lines).encode()


def _area(link: Link, box: list[int]) -> str:
    values = {"href": link.address, "target": link.target, "title": link.tip}
    stated = "".join(f" {key}={quoted(text)}" for key, text in values.items() if text)
    return f'<area shape="rect"{stated} alt="" coords="{",".join(map(str, box))}"'


def _for_a_server(link: Link, box: list[int], format: str) -> str:
    (left, top, right, bottom), address = box, link.address.replace(" ", "%20")
    if format == "ismap":
        tip = " ".join(link.tip.split())
        return f"rectangle ({left},{top}) ({right},{bottom}) {address} {tip}"
    return f"rect {address} {left},{top} {right},{bottom}"
