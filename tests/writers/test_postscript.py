"""The PostScript painter, as Ghostscript reads its files."""

import subprocess

import numpy as np
import pytest

from ldrawing.scene.text.font import Font, GlyphImage
from ldrawing.writers import postscript
from tests.scene.pictures import diagonal, scene_of
from tests.support import needs_program
from tests.writers.scenes import LAYERS, pixels_of, scene_with, written

pytestmark = needs_program("gs")


def ghostscript(scene, *flags):
    content = postscript.paint(scene, "", encapsulated=False)
    command = ["gs", "-q", "-dSAFER", *flags, "-o", "-", "-"]
    return subprocess.run(command, input=content, capture_output=True, check=True).stdout


def painted(scene, finer=6):
    return pixels_of(ghostscript(scene, "-sDEVICE=ppmraw", f"-r{96 * finer}"), finer)


def labelled(label):
    return scene_of(diagonal([], {0: {"label": label}}))


@pytest.mark.parametrize("layer", [name for name in LAYERS if name[-1] in "4t"])
def test_it_looks_as_the_png_does(layer):
    scene = scene_with(LAYERS[layer])
    assert np.abs(painted(scene) - pixels_of(written(scene, "png", scale=1))).max() < 110


@pytest.mark.parametrize("label", [") quit (\\ %", "Кириллица", "日本語"])
def test_text_stays_text(label):
    assert label in ghostscript(labelled(label), "-sDEVICE=txtwrite").decode()


def test_a_colour_glyph_is_painted_where_it_is_opaque(monkeypatch):
    def image(font, glyph, size):
        pixels = np.full((int(size), int(size), 4), (255, 0, 0, 255), np.uint8)
        pixels[: int(size) // 2, :, 3] = 0
        return GlyphImage(0, -int(size), pixels)

    monkeypatch.setattr(Font, "image", image)
    scene = labelled("a")
    rows, _ = (np.abs(painted(scene) - (255, 0, 0)) < 3).all(axis=2).nonzero()
    names = scene.graph.texts["names"]
    expected = [names.y[0] - names.size / 2, names.y[0]]
    assert [rows.min(), rows.max()] == pytest.approx(expected, abs=1.5)


def test_an_encapsulated_file_keeps_the_conventions():
    content = postscript.paint(labelled("W" * 60), "é\nquit" * 99, encapsulated=True)
    lines = content.decode("ascii").splitlines()
    assert lines[0] == "%!PS-Adobe-3.0 EPSF-3.0"
    assert all(line.startswith("%") for line in lines[: lines.index("%%EndComments")])
    assert max(map(len, lines)) <= 255
    assert b"setpagedevice" not in content
