"""Colours and forms, and the legend that explains them."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ldrawing.model.graph import CHANGE, Group
from ldrawing.plumbing.errors import OptionError
from ldrawing.scene.model import Role
from ldrawing.scene.style.table import THEMES
from tests.scene.pictures import diagonal, scene_of
from tests.support import drawings


def contrast(scene, color):
    """Against the paper, as WCAG 2 defines it."""

    def luminance(value):
        channels = np.array(list(bytes.fromhex(value[1:]))) / 255
        linear = np.where(
            channels <= 0.04045, channels / 12.92, ((channels + 0.055) / 1.055) ** 2.4
        )
        return linear @ (0.2126, 0.7152, 0.0722) + 0.05

    darker, lighter = sorted(luminance(scene.colors[of]) for of in (color, Role.PAPER))
    return lighter / darker


def junction_paints(scene):
    return [scene.paints[paint] for paint in scene.graph.marks["junctions"].paint]


def classes(scene):
    """By vertex, the text of the one legend entry that looks like it."""
    text_of = {entry[1:]: entry.text for entry in scene.legend}
    assert len(text_of) == len(scene.legend)
    dots = scene.graph.marks["vertices"]
    return [text_of[look] for look in zip(dots.shape.tolist(), dots.paint.tolist(), strict=True)]


def colored_by(values, **look):
    vertices = {at: {"kind": value} for at, value in enumerate(values)}
    return scene_of(diagonal([], vertices), color_by="kind", **look)


@pytest.mark.parametrize("theme", THEMES)
@given(st.none() | st.sampled_from([0, 0xFFFFFF, 0xFFFF00, 0x14181F]) | st.integers(0, 0xFFFFFF))
def test_in_any_colour_a_junction_stands_out_more_than_its_lines(theme, color):
    given = {} if color is None else {"color": f"#{color:06x}"}
    scene = scene_of(diagonal([(0, 1, {"label": "x", **given})], {0: given}), theme=theme)
    turn, line = junction_paints(scene)[0], scene.paints[scene.graph.lines.paint[0]]
    assert contrast(scene, turn.stroke) > 1.3 * contrast(scene, line.stroke) > 1.3 * 2
    assert turn.width > 1.5 * line.width
    assert contrast(scene, scene.graph.texts["arc-labels"].color[0]) >= 4.5
    assert contrast(scene, scene.paints[scene.graph.marks["vertices"].paint[0]].stroke) >= 3


def test_the_files_colours_and_line_styles_are_kept():
    styles = (None, "dashed", "dotted", "bold")
    edges = [
        (2 * at, 2 * at + 1, {"style": of, "color": "#800080"}) for at, of in enumerate(styles)
    ]
    scene = scene_of(diagonal(edges, {0: {"color": "#00ff00"}, 1: {"color": ["no", "colour"]}}))
    assert {scene.colors[paint.stroke] for paint in junction_paints(scene)} == {"#800080"}
    assert len(set(junction_paints(scene))) == len(set(scene.graph.lines.paint)) == len(styles)
    first, second = (scene.paints[paint] for paint in scene.graph.marks["vertices"].paint[:2])
    assert (scene.colors[first.fill], second.fill) == ("#00ff00", Role.VERTEX)


def test_a_line_is_plain_where_arcs_that_differ_share_it():
    scene = scene_of(diagonal([(0, 1), (0, 2, {"style": "dashed"})]))
    lines = scene.graph.lines
    column = sorted(np.flatnonzero(lines.x1 == lines.x2), key=lines.y1.__getitem__)
    assert [bool(scene.paints[lines.paint[at]].dashes) for at in column] == [False, True]


@given(drawings(), st.sampled_from(THEMES))
def test_flow_warns_of_the_upward_arcs_and_of_no_others(drawing, theme):
    arcs = drawing.graph.arcs
    upward = (drawing.y[arcs.sources] > drawing.y[arcs.targets]).tolist()
    scene = scene_of(replace(drawing, style="flow"), theme=theme)
    assert [paint.stroke == Role.WARNING for paint in junction_paints(scene)] == upward
    assert [int(entry.text.split()[0]) for entry in scene.legend] == [sum(upward)] * any(upward)
    if theme == "print":
        assert [bool(paint.dashes) for paint in junction_paints(scene)] == upward
    assert all(paint.stroke != Role.WARNING for paint in junction_paints(scene_of(drawing)))


def test_a_diff_is_told_by_colour_and_by_form():
    kinds = [{}, {CHANGE: "added"}, {CHANGE: "removed"}]
    edges = [(at, 3, kind) for at, kind in enumerate(kinds)]
    scene = scene_of(diagonal(edges, dict(enumerate(kinds))))
    dots, turns = scene.graph.marks["vertices"], junction_paints(scene)
    assert len(set(dots.shape[:3])) == len(set(dots.paint[:3])) == 3
    assert len({turn.stroke for turn in turns}) == len({turn[2:] for turn in turns}) == 3
    assert scene.graph.texts["arc-labels"].strings == ["+", "−"]
    assert [entry.text for entry in scene.legend] == [
        "added vertex",
        "added arc (+)",
        "removed vertex",
        "removed arc (−)",
    ]


@pytest.mark.parametrize("count", [1, 7, 21])
@pytest.mark.parametrize("theme", THEMES)
def test_each_value_has_a_look_of_its_own(count, theme):
    values = [f"v{number}" for number in range(count)] * 2
    assert classes(colored_by([*values, None, ""], theme=theme)) == [*values, "none", "none"]


def test_the_rarest_of_too_many_values_share_an_entry():
    common = [f"common {number}" for number in range(21)] * 2
    assert classes(colored_by(["a", "b", *common])) == ["2 more", "2 more", *common]


def test_many_numbers_fall_into_ranges():
    numbers = [*range(17), 1000]
    for number, text in zip(numbers, classes(colored_by(map(str, numbers))), strict=True):
        least, most = map(int, text.split(" to "))
        assert least <= number <= most
    assert [entry.text for entry in colored_by([10, 9, 100]).legend] == ["9", "10", "100"]


def test_colour_by_component():
    scene = scene_of(diagonal([(0, 0), (1, 2), (3, 2)]), color_by="component")
    assert classes(scene) == ["2 (1 vertex)", *["1 (3 vertices)"] * 3]


def test_colour_by_group_takes_the_outermost_that_tell_vertices_apart():
    drawing = diagonal([(0, 1), (2, 3)])
    groups = [Group("all", "all"), Group("a", "a", 0), Group("deep", "deep", 1), Group("b", "b", 0)]
    graph = replace(drawing.graph, groups=groups, membership=np.array([0, 1, 2, 3]))
    assert classes(scene_of(replace(drawing, graph=graph), color_by="group")) == ["all", *"aab"]


@pytest.mark.parametrize(("name", "advice"), [("taem", "did you mean 'team'"), ("group", "none")])
def test_colouring_by_what_is_not_there_is_an_error(name, advice):
    with pytest.raises(OptionError, match=advice):
        scene_of(diagonal([], {0: {"team": "x"}}), color_by=name)


def test_a_box_takes_the_colour_that_all_its_vertices_have():
    drawing = diagonal([], {at: {"kind": kind} for at, kind in enumerate("aabbab")})
    groups = [Group(name, name) for name in ("a", "b", "mixed")]
    graph = replace(drawing.graph, groups=groups, membership=np.repeat([0, 1, 2], 2))

    def tints(**look):
        scene = scene_of(replace(drawing, graph=graph, grouped=True), **look)
        return [scene.colors[scene.paints[box.paint].fill] for box in scene.groups.boxes]

    assert len(set(tints())) == 1
    assert len(set(tints(color_by="kind"))) == 3
    assert tints(color_by="kind")[2] == tints()[2]


def test_in_a_diff_the_arcs_to_cut_include_added_ones_and_no_removed_one():
    edges = [(1, 0), (2, 0, {CHANGE: "added"}), (3, 0, {CHANGE: "removed"})]
    scene = scene_of(diagonal(edges, {0: {}}, style="flow"))
    kept, added, removed = junction_paints(scene)
    assert scene.legend[-1].text.startswith("2 upward arcs")
    assert kept.stroke == added.stroke == scene.paints[scene.legend[-1].paint].stroke
    assert added.width > kept.width
    assert removed.stroke == Role.REMOVED
