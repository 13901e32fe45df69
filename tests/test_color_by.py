"""`color_by` as a dict from vertices to values."""

import io

import numpy as np
import pandas as pd
import pytest

import ldrawing

PAIRS = [("a", "b"), ("b", "c")]
TEAMS = {"a": "web", "b": "data"}


def legend(picture):
    return [entry.text for entry in picture._figure.scene.legend]


def fills(picture):
    scene = picture._figure.scene
    return [scene.colors[scene.paints[at].fill] for at in scene.graph.marks["vertices"].paint]


@pytest.mark.parametrize("given", [TEAMS, pd.Series(TEAMS)])
@pytest.mark.parametrize("style", ["free", "levels"])
def test_values_get_a_legend_and_are_saved(given, style):
    picture = ldrawing.draw(PAIRS, color_by=given, style=style)
    assert legend(picture) == ["data", "web", "none"]
    assert len(set(fills(picture))) == 3
    assert b"color_by" not in picture.render()
    assert ldrawing.draw(io.BytesIO(picture.render("json"))).render() == picture.render()


def test_many_numbers_get_ranges():
    picture = ldrawing.draw(
        [(n, n + 1) for n in range(11)], color_by=dict(enumerate(np.arange(12)))
    )
    assert legend(picture)[::5] == ["0 to 1", "10 to 11"]


def test_colours_are_used_as_they_are():
    picture = ldrawing.draw(PAIRS, color_by={"a": "red", "b": "#008080", "c": (0, 0, 1.0, 1)})
    assert (fills(picture), legend(picture)) == (["#ff0000", "#008080", "#0000ff"], [])


def test_a_colour_replaces_the_file_s_own():
    def drawn(looks):
        source = io.StringIO(f"digraph {{ 1 [{looks}] }}".replace("}", "1 -> 2 }"))
        return ldrawing.draw(source, compact=True, color_by={1: "red"})

    first, second = fills(drawn("style=filled, fillcolor=blue"))
    assert second != first == fills(drawn(""))[0]


def test_a_drawing_keeps_its_places_and_takes_only_the_new_values():
    first = ldrawing.draw(PAIRS, color_by=TEAMS, method="random")
    second = ldrawing.draw(first, color_by={"c": "ops"})
    assert second.drawing.positions == first.drawing.positions
    assert (legend(first), legend(second)) == (["data", "web", "none"], ["ops", "none"])
    assert legend(ldrawing.draw(second, color_by={"c": "red"})) == []


def test_keys_that_name_no_vertex_are_reported():
    with pytest.warns(
        ldrawing.LDrawingWarning, match="key 'x', which is no vertex's id, nor are 1"
    ):
        ldrawing.draw(PAIRS, color_by=TEAMS | {"x": "a", "y": "b"})
    with pytest.raises(ldrawing.OptionError, match="such as 'x'"):
        ldrawing.draw(PAIRS, color_by={"x": 1})


def test_a_view_may_leave_out_every_vertex_that_has_a_value():
    assert legend(ldrawing.draw([*PAIRS, ("c", "d")], color_by=TEAMS, exclude=["a", "b"])) == [
        "none"
    ]
