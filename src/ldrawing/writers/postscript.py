"""PostScript and EPS. A prolog defines PDF's operators, so that one painter serves both formats."""

from base64 import a85encode
from collections.abc import Iterator
from math import ceil

import numpy as np

from ldrawing.model.page import POINTS_PER_PIXEL
from ldrawing.scene.model import Scene
from ldrawing.scene.text.font import Font, GlyphImage
from ldrawing.scene.text.shaping import Run
from ldrawing.writers.pdf.content import Painter
from ldrawing.writers.pdf.objects import numbers
from ldrawing.writers.pdf.paths import path

_IMAGE_SIZE = 96
"""Pixels an em, of a colour glyph. One must fit a string, which holds 65,535 bytes."""
_LONGEST_TITLE = 200

# PostScript has one colour where PDF has two, and no opacity, so plates are opaque.
_PROLOG = """\
/ldrawing 40 dict def ldrawing begin
/m /moveto load def /l /lineto load def /c /curveto load def /h /closepath load def
/q /gsave load def /Q /grestore load def /f /fill load def /n /newpath load def
/w /setlinewidth load def /d /setdash load def /j /setlinejoin load def /gs /pop load def
/rg /setrgbcolor load def /RG {3 array astore /pen exch def} bind def
/S {gsave pen aload pop setrgbcolor stroke grestore newpath} bind def
/B {gsave fill grestore S} bind def /cm {6 array astore concat} bind def
/re {4 2 roll moveto 1 index 0 rlineto 0 exch rlineto neg 0 rlineto closepath} bind def
/G {moveto glyphshow} bind def
/Type3 {10 dict begin /Glyphs exch def /FontType 3 def /FontMatrix [.001 0 0 .001 0 0] def
 /FontBBox [-2000 -2000 4000 2000] def /Encoding StandardEncoding def
 /BuildGlyph {exch /Glyphs get exch 2 copy known {get exec} {pop pop 0 0 setcharwidth} ifelse} def
 /BuildChar {1 index /Encoding get exch get 1 index /BuildGlyph get exec} def
 currentdict end definefont pop} bind def
end"""


def paint(scene: Scene, title: str, *, encapsulated: bool) -> bytes:
    """One page. Unless it is encapsulated, it asks for paper of the picture's size."""
    sheet, painter = scene.sheet.scaled(POINTS_PER_PIXEL), _Painter(scene)
    size = " ".join(str(ceil(round(side, 3))) for side in (sheet.width, sheet.height))
    page = list(painter.page(sheet))
    lines = [
        "%!PS-Adobe-3.0" + " EPSF-3.0" * encapsulated,
        "%%Creator: ldrawing",
        f"%%Title: {ascii(title or scene.title)[1:-1][:_LONGEST_TITLE]}",
        "%%Pages: 1",
        f"%%BoundingBox: 0 0 {size}",
        "%%LanguageLevel: 3",
        "%%EndComments\n%%BeginProlog",
        _PROLOG,
        "%%EndProlog\n%%BeginSetup",
        *([] if encapsulated else [f"<</PageSize [{size}]>> setpagedevice"]),
        "%%EndSetup\n%%Page: 1 1",
        f"%%PageBoundingBox: 0 0 {size}",  # Doxygen reads the size here.
        "save ldrawing begin",
        *painter.fonts(),
        *page,
        "end restore showpage\n%%Trailer\n%%EOF\n",
    ]
    return "\n".join(_short_lines(lines)).encode("ascii")


class _Painter(Painter):
    """Glyphs go into Type 3 fonts, named so that Ghostscript finds their characters."""

    def __init__(self, scene: Scene) -> None:
        super().__init__(scene)
        self._glyphs: dict[Font, dict[int, str]] = {}

    def _show(self, runs: list[Run], matrix: str) -> str:
        parts = [f"q {matrix} cm"]
        for run in runs:
            names = self._glyphs.setdefault(run.font, {})
            parts.append(f"/ldrawing{list(self._glyphs).index(run.font)} 1 selectfont")
            for glyph, cluster, x, y in zip(run.glyphs, run.clusters, run.x, run.y, strict=True):
                if glyph not in names:
                    names[glyph] = _glyph_name(run.font, glyph, run.text[cluster])
                parts.append(f"/{names[glyph]} {numbers(x, -y, digits=4)} G")
        return " ".join([*parts, "Q"])

    def fonts(self) -> Iterator[str]:
        """Of the glyphs that have been shown."""
        for number, (font, names) in enumerate(self._glyphs.items()):
            yield f"/ldrawing{number} <<"
            for glyph, name in names.items():
                yield f"/{name} {{{numbers(1000 * font.advance(glyph))} 0 setcharwidth"
                if image := font.image(glyph, _IMAGE_SIZE):
                    yield from _image(image)
                else:
                    outline = " ".join(path(contour, 4) for contour in font.outline(glyph))
                    yield f"1000 -1000 scale n {outline} f"
                yield "}"
            yield ">> Type3"


def _glyph_name(font: Font, glyph: int, character: str) -> str:
    """By the Adobe Glyph List's rules, where what follows a full stop marks a variant."""
    code = ord(character)
    name = f"uni{code:04X}" if code <= 0xFFFF else f"u{code:X}"
    return name if font.harfbuzz.get_nominal_glyph(code) == glyph else f"{name}.{glyph}"


def _image(image: GlyphImage) -> Iterator[str]:
    """Pure black is the colour that is left unpainted."""
    (height, width, _), unit = image.pixels.shape, _IMAGE_SIZE / 1000
    colors = np.where(image.pixels[..., 3:] < 128, 0, np.maximum(image.pixels[..., :3], 1))
    matrix = numbers(unit, 0, 0, -unit, -image.left, -image.top)
    yield f"/DeviceRGB setcolorspace <</ImageType 4 /MaskColor [0 0 0] /ImageMatrix [{matrix}]"
    yield f"/Width {width} /Height {height} /BitsPerComponent 8 /Decode [0 1 0 1 0 1] /DataSource"
    encoded = a85encode(colors.astype(np.uint8).tobytes(), wrapcol=100, adobe=True).decode()
    yield from (f" {line}" for line in encoded.splitlines())  # A leading % would be a comment.
    yield ">> image"


def _short_lines(lines: list[str]) -> Iterator[str]:
    """The document structuring conventions allow 255 characters."""
    for text in lines:
        for line in text.split("\n"):
            start = 0
            while len(line) - start > 255:
                end = line.rindex(" ", start, start + 255)
                yield line[start:end]
                start = end + 1
            yield line[start:]
