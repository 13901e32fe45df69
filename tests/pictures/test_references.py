import numpy as np
import pytest
from PIL import Image

from tests.pictures.cases import CASES, HERE

ROUNDING = 2
"""Of 255, by which processors may differ at the edge of a glyph."""


@pytest.fixture(scope="module", params=CASES)
def drawn(request):
    return request.param, CASES[request.param].draw()


def test_the_picture_is_the_reference(drawn, tmp_path):
    name, picture = drawn
    paths = tmp_path / f"{name}.png", HERE / f"{name}.png"
    picture.save(paths[0])
    new, old = (np.asarray(Image.open(path).convert("RGBA"), dtype=int) for path in paths)
    is_same = new.shape == old.shape and abs(new - old).max() <= ROUNDING
    assert is_same, f"see {paths[0]}; if it is right, run python -m tests.pictures.cases"


def test_crossings_and_page_stay_within_bounds(drawn):
    name, picture = drawn
    scene, (width, height) = picture._figure.scene, CASES[name].max_page
    assert picture.drawing.crossings <= CASES[name].max_crossings
    assert scene.width <= width
    assert scene.height <= height
