"""PDF: one page of vector graphics, whose text can be searched."""

from ldrawing.scene.model import Role
from ldrawing.writers.figure import Figure
from ldrawing.writers.painting import SHIFT
from ldrawing.writers.pdf.content import Painter
from ldrawing.writers.pdf.objects import Objects, numbers, text_string

_POINTS_PER_PIXEL = 0.75
_LONGEST_SIDE = 14_400
"""In points. Readers cut off a larger page, and a vector picture loses nothing by shrinking."""


def render(figure: Figure) -> bytes:
    scene, objects = figure.scene, Objects()
    scale = min(_POINTS_PER_PIXEL, _LONGEST_SIDE / max(scene.width, scene.height))
    width, height = scene.width * scale, scene.height * scale
    to_page = scale, 0, 0, -scale, SHIFT * scale, height - SHIFT * scale

    painter = Painter(scene, objects)
    operators = [
        f"{painter.colors[Role.PAPER]} rg 0 0 {numbers(width, height)} re f",
        f"{numbers(*to_page, digits=9)} cm 1 j",
    ]
    for layer in scene.layers.values():
        operators += painter.layer(layer)
    content = objects.add_stream("\n".join(operators).encode("ascii"))

    pages = objects.reserve()
    page = objects.add(
        f"<</Type/Page/Parent {pages}/MediaBox[0 0 {numbers(width, height)}]"
        f"/Resources{painter.resources}/Contents {content}>>"
    )
    objects.put(pages, f"<</Type/Pages/Kids[{page}]/Count 1>>")
    title = f"/Title{text_string(scene.title)}" if scene.title else ""
    info = objects.add(f"<<{title}/Subject{text_string(scene.description)}/Producer(ldrawing)>>")
    return objects.file(objects.add(f"<</Type/Catalog/Pages {pages}>>"), info)
