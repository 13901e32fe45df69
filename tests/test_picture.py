"""Saving and showing a picture, and the options that lead to it."""

import io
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


@pytest.mark.parametrize("format", [None, "png", "json"])
def test_a_save_to_bytes_in_memory(format):
    picture, file = ldrawing.draw(PAIRS), io.BytesIO()
    file.write(b"before")
    picture.save(file, format)
    assert file.getvalue() == b"before" + picture.render(format or "svg")


@pytest.mark.parametrize(("name", "mode"), [("a.pdf", "wb"), ("a.dot", "w"), ("a.txt", "w")])
def test_the_name_of_an_open_file_picks_the_format(name, mode, tmp_path):
    picture = ldrawing.draw([("é", "b")])
    picture.save(tmp_path / f"by-path-{name}")
    with (tmp_path / name).open(
        mode, **{"encoding": "utf-8", "newline": ""} if mode == "w" else {}
    ) as file:
        picture.save(file)
    assert (tmp_path / name).read_bytes() == (tmp_path / f"by-path-{name}").read_bytes()


@pytest.mark.parametrize(
    ("name", "how", "cause"),
    [
        ("a.png", {"mode": "w"}, "open as text"),
        ("a.svg", {"mode": "w", "encoding": "cp1252"}, "svg is UTF-8"),
        ("a.txt", {"mode": "w", "encoding": "ascii"}, "can't encode"),
        ("a.svg", {"mode": "rb"}, "not open for writing"),
        ("a.jpg", {"mode": "wb"}, "cannot tell a format"),
    ],
)
def test_an_open_file_that_cannot_take_the_picture_stays_empty(name, how, cause, tmp_path):
    (tmp_path / name).touch()
    with (tmp_path / name).open(**how) as file, pytest.raises(ldrawing.LDrawingError, match=cause):
        ldrawing.draw([("é", "b")]).save(file)
    assert (tmp_path / name).read_bytes() == b""
