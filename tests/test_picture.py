"""Saving and showing a picture, and the options that lead to it."""

import os
from pathlib import Path

import pytest

import ldrawing
from tests.support import graph_of

PAIRS = [("a", "b"), ("b", "c")]


@pytest.mark.parametrize("fault", [OSError(28, "No space left on device"), KeyboardInterrupt()])
def test_a_failed_save_leaves_the_old_file(fault, tmp_path, monkeypatch):
    def fail(_):
        raise fault

    path = tmp_path / "a.svg"
    path.write_text("old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises((ldrawing.LDrawingError, KeyboardInterrupt)):
        ldrawing.draw(PAIRS).save(path)
    assert [each.read_text() for each in tmp_path.iterdir()] == ["old"]


@pytest.mark.skipif(os.name != "posix", reason="needs links and modes")
def test_a_save_keeps_a_link_and_the_mode(tmp_path):
    real, link = tmp_path / "real.svg", tmp_path / "link.svg"
    real.touch(0o600)
    link.symlink_to(real)
    ldrawing.draw(PAIRS).save(link)
    assert Path(link).is_symlink()
    assert (real.read_text()[:4], real.stat().st_mode & 0o777) == ("<svg", 0o600)


def test_a_notebook_gets_the_svg_unless_it_is_huge():
    picture = ldrawing.draw(PAIRS)
    assert picture._repr_svg_() == picture.render("svg").decode()
    huge = ldrawing.draw(graph_of(2001, []))
    assert huge._repr_svg_() is None
    assert "widget()" in repr(huge)


@pytest.mark.parametrize("format", ["svg", "png", "pdf", "html", "json", "tikz", "dot", "text"])
@pytest.mark.parametrize("style", ["free", "flow"])
def test_the_empty_graph_draws(format, style):
    picture = ldrawing.draw(graph_of(0, []), style=style)
    assert (picture.drawing.ink.total, picture.drawing.optimal) == (0, True)
    assert isinstance(picture.render(format), bytes)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"stlye": "flow"}, "did you mean 'style'"),
        ({"style": "round"}, "one of free, diagonal, flow"),
        ({"seed": -1}, "at least 0"),
        ({"seed": "7"}, "a whole number"),
    ],
)
def test_a_bad_option_is_named(options, cause):
    with pytest.raises(ldrawing.OptionError, match=cause):
        ldrawing.draw(PAIRS, **options)


def test_a_stage_takes_no_option_of_a_later_one():
    with pytest.raises(ldrawing.OptionError, match="no option 'theme' here"):
        ldrawing.layout(PAIRS, theme="dark")
