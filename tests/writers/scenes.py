"""Scenes made by hand, to hold the painters to the whole contract of `Scene`."""

import subprocess
from dataclasses import replace
from io import BytesIO
from types import SimpleNamespace

import numpy as np
import resvg_py
from PIL import Image

from ldrawing import writers
from ldrawing.model.look import Look
from ldrawing.model.page import Sheet
from ldrawing.scene.model import NONE, Box, Layer, Lines, Marks, Paint, Role, Shape
from ldrawing.scene.style import shapes
from ldrawing.scene.text.typeset import BOLD_FONT, REGULAR_FONT, Face, typeset
from tests.scene.pictures import diagonal, scene_of

PAINTS = (
    Paint(NONE, Role.TEXT),
    Paint(Role.VERTEX),
    Paint(Role.GRID, Role.JUNCTION, 2.5),
    Paint(NONE, Role.TEXT, 1.5, (6, 3)),
    Paint(Role.GRID, Role.REMOVED, 3, (9, 4, 2)),
    Paint(NONE, Role.ADDED, 11),
)
SHAPES = (
    shapes.scaled(shapes.circle(1), 140, 22),
    shapes.polygon((-120, 0), (0, -24), (120, 0), (0, 24)),
    shapes.polygon((0, -25), (15, 20), (-24, -8), (24, -8), (-15, 20)),
    Shape((-100, 20), ((150, -60, -150, -60, 100, 20), (60, 20), (60, 20), (90, 20))),
    shapes.JUNCTION,
)


def scene_with(layer, theme="light"):
    blank = scene_of(diagonal([]), theme=theme)
    blank = replace(blank, width=340, height=120, sheet=Sheet(340, 120))
    return replace(blank, paints=PAINTS, shapes=SHAPES, graph=layer, notes=Layer())


def mark(shape, paint):
    x, y, *rest = (np.array([value]) for value in (170, 60, shape, paint, NONE))
    return Layer(marks={"any": Marks(x, y, *rest)})


def box(paint):
    return Layer([Box(20, 20.25, 200.5, 90, 9, paint), Box(230, 30, 350, 70, 0, paint)])


def lines(paint):
    ends = np.array([(9, 20, 300, 20), (301, 40, 9, 40), (50, 55, 50, 111), (90, 112, 90, 55)])
    return Layer(lines=Lines(*ends.T, np.full(4, paint), np.full(4, NONE)))


def words(bold, upright):
    blocks = typeset(["AVATAR office\ngjpq", "Åb.c", "Жук 12"], Face(13, bold), 300)
    texts = blocks.put(
        [20, 140.3, 230],
        60,
        [Role.TEXT, Role.ADDED, Role.TEXT],
        [0.5, 0, 1],
        [NONE, Role.GRID, NONE],
    )
    return Layer(texts={"any": replace(texts, upright=upright)})


LAYERS = {
    **{f"shape {s} paint {p}": mark(s, p) for s in range(len(SHAPES)) for p in range(len(PAINTS))},
    **{f"boxes paint {paint}": box(paint) for paint in range(len(PAINTS))},
    **{f"lines paint {paint}": lines(paint) for paint in (0, 2, 3, 4, 5)},
    "text": words(bold=False, upright=True),
    "bold text": words(bold=True, upright=True),
    "turned text": words(bold=False, upright=False),
}


def written(scene, format, **look):
    return writers.render(SimpleNamespace(scene=scene, look=Look(**look)), format)


def pixels_of(image, finer=1):
    return np.asarray(Image.open(BytesIO(image)).convert("RGB").reduce(finer)).astype(int)


def _poppler(pdf, *command):
    done = subprocess.run(command, input=pdf, capture_output=True, check=True)
    assert not done.stderr
    return done.stdout


def text_of(pdf):
    return _poppler(pdf, "pdftotext", "-enc", "UTF-8", "-", "-").decode()


def painted_by_poppler(pdf, scale, finer=1):
    return pixels_of(_poppler(pdf, "pdftoppm", "-r", str(96 * scale * finer), "-"), finer)


def by_resvg(scene, scale, finer=4):
    """The SVG, painted larger and then reduced: resvg alone takes few samples of a pixel."""
    svg = written(scene, "svg").decode().replace(" textLength=", " data-length=")
    fonts = [str(REGULAR_FONT), str(BOLD_FONT)]
    png = resvg_py.svg_to_bytes(svg, zoom=scale * finer, font_files=fonts, skip_system_fonts=True)
    return pixels_of(png, finer)
