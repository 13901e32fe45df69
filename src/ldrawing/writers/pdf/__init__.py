"""PDF, converted from the SVG: one page of vector graphics, whose text can be searched."""

import svg2pdf_py  # type: ignore[import-untyped]

from ldrawing.errors import warn
from ldrawing.scene.text.fallback import choose_fonts
from ldrawing.writers.figure import Figure
from ldrawing.writers.pdf_order import in_fixed_order
from ldrawing.writers.svg import markup_to_convert

_POINTS_PER_PIXEL = 0.75
_LONGEST_SIDE = 14_400
"""In points. Readers cut off a larger page, and a vector picture loses nothing by shrinking."""


def render(figure: Figure) -> bytes:
    scene = figure.scene
    fonts = svg2pdf_py.FontDatabase()
    files, families = choose_fonts(scene)
    for file in files:
        fonts.load_font_file(file)
    scale = min(_POINTS_PER_PIXEL, _LONGEST_SIDE / max(scene.width, scene.height))
    source = markup_to_convert(scene, scale, families)
    try:
        content: bytes = svg2pdf_py.svg_to_pdf(source, fonts)
    except RuntimeError:  # As for fonts of colour emoji.
        outlined = svg2pdf_py.ConversionOptions(embed_text=False)
        content = svg2pdf_py.svg_to_pdf(source, fonts, outlined)
        warn(
            "a font cannot be embedded, so the PDF's text is drawn as shapes, which no search finds"
        )
    return in_fixed_order(content)
