from io import BytesIO

import matplotlib
import numpy as np
import pytest
from matplotlib import pyplot
from matplotlib.figure import Figure
from PIL import Image, ImageFilter

from tests.writers.support import chain_of, diagram, shop

matplotlib.use("agg")


@pytest.mark.parametrize("make", [shop, diagram])
def test_the_plot_looks_like_the_png(make):
    picture, content = make(key=True), BytesIO()
    figure = picture.plot().figure
    figure.savefig(content, dpi=192)
    pyplot.close(figure)
    ours = Image.open(content).convert("L")
    png = Image.open(BytesIO(picture.render("png"))).convert("L").resize(ours.size)
    one, other = (np.asarray(im.filter(ImageFilter.GaussianBlur(4)), float) for im in (ours, png))
    assert np.corrcoef(one.ravel(), other.ravel())[0, 1] > 0.95


def test_text_stays_text_and_grows_with_the_axes():
    figure = Figure(figsize=(4, 4))
    ax = figure.add_subplot()
    assert chain_of([r"$\nonsense{$", "b"]).plot(ax) is ax
    sizes = []
    for side in (4, 8):
        figure.set_size_inches(side, side)
        figure.savefig(BytesIO())
        sizes.append(ax.texts[0].get_fontsize())
    assert ax.texts[0].get_text() == r"$\nonsense{$"
    assert sizes[1] == pytest.approx(2 * sizes[0])
