"""The PDF writer, as Poppler and pypdf read its files."""

from io import BytesIO

import numpy as np
import pytest
from pypdf import PdfReader

from tests.scene.pictures import diagonal, rendered
from tests.support import needs_program
from tests.writers.scenes import LAYERS, painted_by_poppler, pixels_of, scene_with, text_of, written

LABELS = [
    "office fi AVATAR",
    "Ελληνικά Кириллица",
    "日本語のラベル 中文 한국어",
    "e\u0301 Vie\u0323\u0302t",
    "q\u0307a x\u0302y",
    "\u00e9 e\u0301 \u2126 \u03a9",
]


def pdf_of(*labels, **look):
    drawing = diagonal([], {at: {"label": label} for at, label in enumerate(labels)})
    return rendered(drawing, "pdf", **look)


@needs_program("pdftoppm")
@pytest.mark.parametrize("layer", LAYERS)
def test_whatever_a_scene_may_hold_looks_as_in_the_png(layer):
    scene = scene_with(LAYERS[layer])
    ours = painted_by_poppler(written(scene, "pdf"), 1, finer=4)
    expected = pixels_of(written(scene, "png", scale=1))
    # Poppler moves lines and letters to whole pixels of its own.
    assert np.abs(ours - expected).max() < 110


@needs_program("pdftotext")
@pytest.mark.parametrize("label", [*LABELS, "שלום עולם", "שָׁלוֹם"])
def test_poppler_finds_the_very_characters(label):
    assert label in text_of(pdf_of(label))


@pytest.mark.parametrize("label", LABELS)
def test_pypdf_finds_them_too(label):
    (page,) = PdfReader(BytesIO(pdf_of(label)), strict=True).pages
    assert page.extract_text().strip() == label


def test_only_the_glyphs_in_use_are_embedded():
    pdf = pdf_of("a", "日本", title="bold")
    fonts = PdfReader(BytesIO(pdf), strict=True).pages[0]["/Resources"]["/Font"].values()
    descriptors = [font["/DescendantFonts"][0]["/FontDescriptor"] for font in fonts]
    assert {of["/FontName"][8:] for of in descriptors} == {
        "LiberationSans",
        "LiberationSans-Bold",
        "NotoSansCJKjp-Regular",
    }
    assert all("/FontFile2" in of or "/FontFile3" in of for of in descriptors)
    assert len(pdf) < 20_000


def test_the_title_is_the_documents_title():
    title = "(a) \\ 日本 >>"
    assert PdfReader(BytesIO(pdf_of("a", title=title)), strict=True).metadata.title == title
