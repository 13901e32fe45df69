"""The PNG painter, against resvg's painting of the SVG."""

import signal
import threading
import zlib
from struct import unpack_from

import numpy as np
import pytest

from ldrawing.model.look import Look
from ldrawing.picture import Picture
from ldrawing.plumbing import workers
from ldrawing.scene.style.table import THEMES
from ldrawing.writers.png import encoding
from tests.scene.pictures import diagonal, scene_of
from tests.writers.scenes import LAYERS, by_resvg, pixels_of, scene_with, written

DRAWING = diagonal(
    [("a", "b", {"label": "on", "style": "dashed"}), ("b", "c"), ("c", "a"), ("c", "c"), ("a", "d")]
)


def assert_alike(scene, scale):
    ours, theirs = pixels_of(written(scene, "png", scale=scale)), by_resvg(scene, scale)
    height, width = np.minimum(ours.shape, theirs.shape)[:2] - 1
    assert np.abs(ours - theirs)[:height, :width].max() < 70
    ink, expected = (np.abs(of - of[0, 0]).sum() for of in (ours, theirs))
    assert ink == pytest.approx(expected, rel=0.04)


@pytest.mark.parametrize("scale", [0.6, 1.35])
@pytest.mark.parametrize("layer", LAYERS)
def test_whatever_a_scene_may_hold_is_painted_as_in_the_svg(layer, scale):
    assert_alike(scene_with(LAYERS[layer]), scale)


@pytest.mark.parametrize("theme", THEMES)
def test_a_whole_picture_is_painted_as_in_the_svg(theme):
    assert_alike(scene_of(DRAWING, theme=theme, grid=True, key=True, title="Title"), 2)


@pytest.fixture
def small_bands(monkeypatch):
    monkeypatch.setattr(encoding, "_STRIP_PIXELS", 1)
    monkeypatch.setattr(encoding, "_MIN_STRIP_ROWS", 3)
    monkeypatch.setattr(encoding, "_STRIPS_PER_BAND", 2)


@pytest.mark.parametrize("layer", ["shape 0 paint 4", "lines paint 4", "turned text"])
def test_strips_leave_no_seams(layer, request):
    scene = scene_with(LAYERS[layer])
    whole = pixels_of(written(scene, "png", scale=1.35))
    request.getfixturevalue("small_bands")
    assert np.array_equal(pixels_of(written(scene, "png", scale=1.35)), whole)


def test_the_bands_make_one_stream_with_right_checksums(small_bands):
    scene = scene_of(DRAWING)
    png, at, stream = written(scene, "png", scale=1), 8, b""
    while at < len(png):
        (length,) = unpack_from(">I", png, at)
        chunk = png[at + 4 : at + 8 + length]
        assert unpack_from(">I", png, at + 8 + length) == (zlib.crc32(chunk),)
        stream += chunk[4:] if chunk.startswith(b"IDAT") else b""
        at += length + 12
    assert len(zlib.decompress(stream)) == scene.height * (1 + 4 * scene.width)


def test_the_number_of_cores_changes_no_byte(small_bands, monkeypatch):
    contents = set()
    for cores in (1, 5):
        monkeypatch.setattr(workers, "core_count", lambda cores=cores: cores)
        contents.add(written(scene_of(DRAWING), "png"))
    assert len(contents) == 1


def test_ctrl_c_stops_the_painting_and_writes_nothing(small_bands, monkeypatch, tmp_path):
    started, ended, released = [], threading.Event(), threading.Event()

    def stalled(picture, width, tops, level):
        started.append(tops)
        if tops.start == 0:
            signal.raise_signal(signal.SIGINT)
        released.wait(30)
        ended.set()

    monkeypatch.setattr(encoding, "_band", stalled)
    monkeypatch.setattr(workers, "core_count", lambda: 1)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            Picture(DRAWING, Look()).save(tmp_path / "a.png")
    finally:
        signal.signal(signal.SIGINT, before)
    assert not ended.is_set()
    released.set()
    ended.wait()
    assert len(started) == 1
    assert not list(tmp_path.iterdir())
