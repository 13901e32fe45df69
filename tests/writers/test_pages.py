"""The physical size of a compact drawing, and its links."""

from io import BytesIO, StringIO

import pytest
from pypdf import PdfReader

import ldrawing
from ldrawing.model.page import parse_page
from tests.support import needs_program
from tests.writers.scenes import painted_by_poppler

TINY = [("a", "b")]
WIDE = [("root", f"a rather long name, number {number}") for number in range(60)]
POINTS_PER_CM = 72 / 2.54


def drawn(edges, page):
    """The scene, the PDF, its size, and the size of its names, in points."""
    picture, sizes = ldrawing.draw(edges, page=page, effort="fast"), set()
    pdf = picture.render("pdf")
    (sheet,) = PdfReader(BytesIO(pdf)).pages
    sheet.extract_text(visitor_text=lambda text, cm, tm, *_: text and sizes.add(cm[0] * tm[0]))
    return picture._figure.scene, pdf, tuple(map(float, sheet.mediabox[2:])), max(sizes)


@needs_program("pdftoppm")
@pytest.mark.parametrize(
    ("edges", "page", "centimetres"),
    [(TINY, "A4", (21, 29.7)), (WIDE, "a5-landscape", (21, 14.8)), (WIDE, "A5", (14.8, 21))],
)
def test_a_paper_size_gives_that_sheet_with_the_picture_in_its_middle(edges, page, centimetres):
    scene, pdf, size, text = drawn(edges, page)
    assert size == pytest.approx([side * POINTS_PER_CM for side in centimetres], abs=0.01)
    assert (
        parse_page(page).describe_text(scene.width, scene.height).startswith(f"text {text:.3g} pt")
    )
    assert text == pytest.approx(14) if edges is TINY else text < 14
    inked = painted_by_poppler(pdf, 1).min(axis=2) < 250
    for places, length in zip(inked.nonzero(), inked.shape, strict=True):
        before, after = places.min(), length - 1 - places.max()
        assert before == pytest.approx(after, abs=4)
        assert before >= 1.5 / 2.54 * 96


def test_a_width_is_a_limit_and_a_ratio_scales_nothing():
    assert drawn(WIDE, "8cm")[2][0] == pytest.approx(8 * POINTS_PER_CM, abs=0.01)
    for page in ("16cm", "4:3"):
        scene, _, size, text = drawn(TINY, page)
        assert (size, text) == ((scene.width * 0.75, scene.height * 0.75), 9.75)


def test_the_svg_keeps_its_pixels():
    picture = ldrawing.draw(TINY, page="A4")
    assert f'width="{picture._figure.scene.width}"' in picture.render("svg").decode()[:80]


@pytest.mark.parametrize("compact", [False, True])
def test_only_a_compact_picture_has_links(compact):
    picture = ldrawing.draw(StringIO('digraph { a -> b; a [URL="a.html"] }'), compact=compact)
    assert (b'<a xlink:href="a.html">' in picture.render("svg")) == compact
    assert (b"/Annots" in picture.render("pdf")) == compact
