"""PDF: one page of vector graphics, whose text can be searched."""

from urllib.parse import quote

from ldrawing.model.page import POINTS_PER_PIXEL
from ldrawing.scene.model import Link, Scene
from ldrawing.writers.figure import Figure
from ldrawing.writers.painting import origin
from ldrawing.writers.pdf.content import PdfPainter
from ldrawing.writers.pdf.objects import Objects, numbers, text_string

_LONGEST_SIDE = 14_400
"""In points. Readers cut off a larger page, and a vector picture loses nothing by shrinking."""


def render(figure: Figure) -> bytes:
    return paint(figure.scene)


def paint(scene: Scene) -> bytes:
    sheet, objects = scene.sheet, Objects()
    sheet = sheet.scaled(min(POINTS_PER_PIXEL, _LONGEST_SIDE / max(sheet.width, sheet.height)))
    (width, height, scale), start = sheet, origin(scene, sheet)
    painter = PdfPainter(scene, objects)
    content = objects.add_stream("\n".join(painter.page(sheet)).encode("ascii"))

    links = [objects.add(_annotation(link, start, scale)) for link in scene.links if link.address]
    annotations = f"/Annots[{' '.join(links)}]" if links else ""
    pages = objects.reserve()
    # Doxygen finds the size only if a space follows "/MediaBox".
    page = objects.add(
        f"<</Type/Page/Parent {pages}/MediaBox [0 0 {numbers(width, height)}]"
        f"/Resources{painter.resources}/Contents {content}{annotations}>>"
    )
    objects.put(pages, f"<</Type/Pages/Kids[{page}]/Count 1>>")
    title = f"/Title{text_string(scene.title)}" if scene.title else ""
    info = objects.add(f"<<{title}/Subject{text_string(scene.description)}/Producer(ldrawing)>>")
    return objects.file(objects.add(f"<</Type/Catalog/Pages {pages}>>"), info)


def _annotation(link: Link, start: tuple[float, float], scale: float) -> str:
    """An address must be ASCII (ISO 32000-1, section 12.6.4.7)."""
    (left, top, right, bottom), (x, y) = link.bounds, start
    corners = numbers(x + left * scale, y - bottom * scale, x + right * scale, y - top * scale)
    address = quote(link.address, safe="%/:?#[]@!$&'()*+,;=").encode().hex()
    return (
        f"<</Type/Annot/Subtype/Link/Rect[{corners}]/Border[0 0 0]"
        f"/Contents{text_string(link.tip)}/A<</S/URI/URI<{address}>>>>>"
    )
