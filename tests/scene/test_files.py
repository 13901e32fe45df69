"""PNG and PDF, and the fonts in them."""

from io import BytesIO

import numpy as np
import pytest
import resvg_py
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from PIL import Image
from pypdf import PdfReader

from ldrawing.plumbing.errors import LDrawingWarning, OptionError
from ldrawing.scene.model import Role
from ldrawing.scene.style.table import THEMES
from ldrawing.scene.text import fallback
from ldrawing.scene.text.typeset import BOLD_FONT
from ldrawing.writers import png
from tests.scene.pictures import diagonal, lone, rendered, scene_of, svg_texts

PRIVATE = "\U000f0001"
"""A character that no common font has."""


@pytest.fixture(autouse=True)
def system_fonts(tmp_path, monkeypatch):
    """The machine has no fonts but those that a test puts in this folder."""
    monkeypatch.setattr(fallback, "system_font_folders", lambda: [tmp_path])
    return tmp_path


def install_font_with_a_black_square(path):
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0))
    for corner in ((0, 750), (750, 750), (750, 0)):
        pen.lineTo(corner)
    pen.closePath()
    font = FontBuilder(1000, isTTF=True)
    font.setupGlyphOrder([".notdef", "square"])
    font.setupCharacterMap({ord(PRIVATE): "square"})
    font.setupGlyf({".notdef": TTGlyphPen(None).glyph(), "square": pen.glyph()})
    font.setupHorizontalMetrics({".notdef": (750, 0), "square": (750, 0)})
    font.setupHorizontalHeader(ascent=800, descent=-200)
    font.setupNameTable({"familyName": "Squares & Co", "styleName": "Regular", "psName": "Squares"})
    font.setupOS2()
    font.setupPost()
    font.save(path)


def image_of(drawing, **look):
    return Image.open(BytesIO(rendered(drawing, "png", **look)))


def page_of(drawing, **look):
    (page,) = PdfReader(BytesIO(rendered(drawing, "pdf", **look)), strict=True).pages
    return page


def name_pixels(label):
    """Where the picture of one vertex is dark: its dot is not."""
    return np.array(image_of(lone(label)).convert("L")) < 100


@pytest.mark.parametrize("theme", THEMES)
def test_a_png_is_the_scene_at_twice_its_size(theme):
    drawing = diagonal([("a", "b")])
    scene, image = scene_of(drawing, theme=theme), image_of(drawing, theme=theme)
    assert image.size == (2 * scene.width, 2 * scene.height)
    dots = scene.graph.marks["vertices"]
    for point, role in (((0, 0), Role.PAPER), ((2 * dots.x[1], 2 * dots.y[1]), Role.VERTEX)):
        assert bytes(image.getpixel(point)).hex() == scene.colors[role][1:] + "ff"
    assert image_of(drawing, scale=3).size == (3 * scene.width, 3 * scene.height)


@pytest.mark.parametrize(
    ("one", "other"), [("ab", "ba"), ("Ж", "Щ"), ("日本", "中文"), ("한", "국"), ("fi の", "fi は")]
)
def test_text_needs_no_system_font(one, other):
    # The boxes that stand in for missing glyphs would all look alike.
    assert not np.array_equal(name_pixels(one), name_pixels(other))
    assert one in page_of(lone(one)).extract_text()


@pytest.mark.parametrize("label", ["WWW@@@iii", "日本語 Wide mmm", "two\nlines, ÅÉgjpq", "∀x∈∞ →"])
def test_painted_text_stays_within_its_bounds(label):
    left, top, right, bottom = scene_of(lone(label)).graph.texts["names"].bounds[0] + 0.5
    rows, columns = np.array(name_pixels(label).nonzero()) / 2
    assert left <= columns.min() < columns.max() <= right
    assert top - 1 <= rows.min() < rows.max() <= bottom


@pytest.mark.parametrize("label", ["billing.invoice.lines", "ab\nbilling.invoice.lines"])
def test_in_a_wider_font_the_svgs_text_keeps_its_width(label):
    svg = rendered(lone(label), "svg").decode()
    content = resvg_py.svg_to_bytes(svg, font_files=[str(BOLD_FONT)], skip_system_fonts=True)
    columns = (np.array(Image.open(BytesIO(content)).convert("L")) < 100).nonzero()[1]
    right = scene_of(lone(label)).graph.texts["names"].bounds[0, 2]
    assert right - 10 < columns.max() < right


@pytest.mark.parametrize("format", ["png", "pdf"])
def test_a_glyph_that_no_font_has_gets_a_warning(format):
    with pytest.warns(LDrawingWarning, match=r"no font has a glyph for U\+F0001"):
        rendered(lone(f"a{PRIVATE}"), format)


def test_a_system_font_fills_the_gap_even_among_other_scripts(system_fonts):
    (system_fonts / "a.ttf").write_bytes(b"")
    (system_fonts / "b.ttf").write_bytes(b"\0\1\0\0 damaged" * 9)
    install_font_with_a_black_square(system_fonts / "squares.ttf")
    square = name_pixels(f"fi日{PRIVATE}").sum() - name_pixels("fi日").sum()
    assert square == pytest.approx((0.75 * 13 * 2) ** 2, rel=0.2)
    assert PRIVATE in page_of(lone(f"fi日{PRIVATE}")).extract_text()


def test_a_pdf_holds_its_text_and_is_as_large_as_the_svg():
    drawing = diagonal([("</svg>&", "b\x07", {"label": "(on) \\"})])
    page, scene = page_of(drawing, title="Heading"), scene_of(drawing, title="Heading")
    assert all(text in page.extract_text() for text in ("Heading", "</svg>&", r"b\x07", "(on) \\"))
    assert page.mediabox.width / 72 == pytest.approx(scene.width / 96)


def test_a_pdf_page_is_no_larger_than_readers_show():
    drawing = diagonal([], {number: {"label": ""} for number in range(1200)})
    assert max(page_of(drawing, grid=False).mediabox[2:]) == pytest.approx(14_400)


def test_a_png_too_large_is_scaled_down_with_a_warning(monkeypatch):
    monkeypatch.setattr(png, "_SHARP_PIXELS", 20_000)
    monkeypatch.setattr(png, "_DEFAULT_PIXELS", 40_000)
    with pytest.warns(LDrawingWarning, match=r"scaled down to \d+%"):
        width, height = image_of(diagonal([(0, end) for end in range(30)])).size
    assert width * height == pytest.approx(40_000, rel=0.02)


def test_a_png_far_too_large_is_refused_with_advice():
    with pytest.raises(OptionError, match="write SVG"):
        rendered(diagonal([(0, end) for end in range(5000)]), "png")
    with pytest.raises(OptionError, match="a scale of at most"):
        rendered(lone("a"), "png", scale=1e300)


@pytest.mark.parametrize("format", ["svg", "png", "pdf"])
def test_the_same_picture_gives_the_same_bytes(format):
    drawing = diagonal([("a", "日本", {"label": "x"})])
    assert len({rendered(drawing, format, title="T") for _ in range(6)}) == 1


def test_the_empty_graph_says_so():
    empty = diagonal([])
    assert svg_texts(rendered(empty, "svg")) == ["The graph is empty."]
    assert "empty" in page_of(empty).extract_text()
    assert image_of(empty).convert("L").getextrema()[0] < 150
