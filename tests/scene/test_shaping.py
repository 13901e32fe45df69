"""Direction, joining and colour, in fonts made for the purpose."""

from io import BytesIO

import numpy as np
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import newTable
from fontTools.ttLib.tables.sbixGlyph import Glyph
from fontTools.ttLib.tables.sbixStrike import Strike
from PIL import Image
from pypdf import PdfReader

from ldrawing.scene.text import fallback
from ldrawing.scene.text.bidi import embedding_levels, in_visual_order
from ldrawing.scene.text.shaping import Shaper
from tests.scene.pictures import lone, rendered, scene_of
from tests.support import needs_program
from tests.writers.scenes import painted_by_poppler, pixels_of, text_of

LAM, ALEF, BEH, KA, SIGN_I, ROCKET, WOMAN = "لابकि🚀👩"
NAMES = {
    LAM: "lam",
    ALEF: "alef",
    BEH: "beh",
    KA: "ka",
    SIGN_I: "i",
    ROCKET: "rocket",
    WOMAN: "she",
}
GLYPHS = [".notdef", *NAMES.values(), "lam_alef", "beh_init", "astronaut", "joiner"]
FEATURES = """
languagesystem DFLT dflt; languagesystem arab dflt; languagesystem dev2 dflt;
feature init { sub beh by beh_init; } init;
feature rlig { sub lam alef by lam_alef; sub she joiner rocket by astronaut; } rlig;
"""
GREEN = (0, 255, 0)


def square(pen):
    pen.moveTo((50, 0))
    for corner in ((50, 700), (750, 700), (750, 0)):
        pen.lineTo(corner)
    pen.closePath()
    return pen


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Gives the machine one font, whose glyphs are all squares."""
    monkeypatch.setattr(fallback, "system_font_folders", lambda: [tmp_path])

    def install(kind="glyf"):
        font = FontBuilder(1000, isTTF=not kind.startswith("CFF"))
        font.setupGlyphOrder(GLYPHS)
        font.setupCharacterMap({0x200D: "joiner"} | {ord(of): NAMES[of] for of in NAMES})
        font.setupNameTable({"familyName": "Squares", "styleName": "Regular"})
        if kind == "CFF":
            drawn = {name: square(T2CharStringPen(800, None)).getCharString() for name in GLYPHS}
            font.setupCFF("Squares", {}, drawn, {})
        elif kind == "CFF2":
            pens = {name: square(T2CharStringPen(None, None, CFF2=True)) for name in GLYPHS}
            font.setupCFF2({name: pen.getCharString() for name, pen in pens.items()})
        else:
            font.setupGlyf({name: square(TTGlyphPen(None)).glyph() for name in GLYPHS})
        font.setupHorizontalMetrics(dict.fromkeys(GLYPHS, (800, 50)))
        font.setupHorizontalHeader(ascent=800, descent=-200)
        font.setupPost()
        font.addOpenTypeFeatures(FEATURES)
        if kind == "variable":
            font.setupFvar([("wght", 400, 400, 900, "Weight")], [])
            font.setupGvar({name: [] for name in GLYPHS})
        if kind == "COLR":
            font.setupCPAL([[(0, 1, 0, 1)]])
            font.setupCOLR({"astronaut": [("ka", 0)]})
        if kind == "sbix":
            Image.new("RGB", (70, 70), GREEN).save(png := BytesIO(), "png")
            strike = Strike(ppem=100)
            strike.glyphs["astronaut"] = Glyph(
                glyphName="astronaut", graphicType="png ", imageData=png.getvalue()
            )
            font.font["sbix"] = newTable("sbix")
            font.font["sbix"].strikes = {100: strike}
        font.save(tmp_path / "squares.otf")

    return install


@pytest.mark.parametrize(
    ("logical", "visual"),
    [
        ("ab אבג דה cd", "ab הד גבא cd"),
        ("אב 12.5% גד", "דג 12.5% בא"),
        ("a 12 אב", "a 12 בא"),
        ("אב (גד) ef", ")דג( בא ef"),
        ("ab (גד) הו", "ab (דג) וה"),
        ("אב!", "בא!"),
        ("اب 1-2", "2-1 با"),
        ("אב 1-2", "1-2 בא"),
    ],
)
def test_characters_are_put_in_the_order_in_which_they_are_seen(logical, visual):
    assert "".join(in_visual_order(logical, embedding_levels(logical))) == visual


@pytest.mark.parametrize(
    ("label", "glyphs"),
    [
        (BEH + LAM + ALEF, ["lam_alef", "beh_init"]),
        (KA + SIGN_I, ["i", "ka"]),
        (f"{WOMAN}\u200d{ROCKET}", ["astronaut"]),
        (KA + SIGN_I + BEH + ALEF, ["i", "ka", "alef", "beh_init"]),
    ],
)
def test_letters_join_and_change_places(install, label, glyphs):
    install()
    scene = scene_of(lone(label))
    (line,) = Shaper(scene).lines(scene.graph.texts["names"])
    assert [GLYPHS[glyph] for run in line.runs for glyph in run.glyphs] == glyphs


@needs_program("pdftotext")
@pytest.mark.parametrize("kind", ["glyf", "variable", "CFF", "CFF2", "COLR", "sbix"])
def test_every_kind_of_font_is_shown_and_searchable(install, kind):
    install(kind)
    words = [BEH + LAM + ALEF, KA + SIGN_I + KA, f"go {WOMAN}\u200d{ROCKET} on"]
    drawing = lone("\n".join(words))
    pdf = rendered(drawing, "pdf")
    assert all(word in text_of(pdf) for word in words)
    assert words[2] in PdfReader(BytesIO(pdf), strict=True).pages[0].extract_text()
    for pixels in (painted_by_poppler(pdf, 4), pixels_of(rendered(drawing, "png", scale=4))):
        one, green = (0.7 * 13 * 4) ** 2, kind in ("COLR", "sbix")
        assert (np.abs(pixels - GREEN).max(axis=2) < 99).sum() == pytest.approx(
            green * one, rel=0.1
        )
        assert (pixels.max(axis=2) < 99).sum() > (6 - green) * one


@pytest.mark.parametrize("kind", ["COLR", "sbix"])
def test_a_plain_glyph_of_a_colour_font_takes_the_colour_of_the_text(install, kind):
    install(kind)
    pixels = pixels_of(rendered(lone(KA), "png", theme="dark", scale=4))
    assert (pixels.min(axis=2) > 200).sum() == pytest.approx((0.7 * 13 * 4) ** 2, rel=0.1)
