"""What the author put in the file is in the compact picture, and keeps clear of all else."""

import io
import random
from dataclasses import replace
from itertools import combinations, product

import numpy as np
import pytest

import ldrawing
from ldrawing.model.appearance import APPEARANCE, MARKS, SHAPES
from ldrawing.scene.boxes import ends, outlines
from ldrawing.scene.model import NONE, Role
from ldrawing.scene.style.table import THEMES, _contrast
from tests.compact.contract import check, gap, random_graph


def picture_of(text, **options):
    return ldrawing.draw(io.StringIO(text), compact=True, effort="fast", **options)


def scene_of(text, **options):
    return picture_of(text, **options)._figure.scene


def own_texts(scene):
    """The vertices' texts, each with its batch and its place in it."""
    batches = [of for name, of in scene.graph.texts.items() if not name.endswith("labels")]
    return [(text, of, at) for of in batches for at, text in enumerate(of.strings) if text]


def placed_texts(scene):
    return {text: of.bounds[at] for text, of, at in own_texts(scene)}


def marks_in(scene, batch):
    """Each mark's owner, paint and bounds."""
    marks, found = scene.graph.marks[batch], []
    for x, y, shape, paint, owner in zip(
        marks.x, marks.y, marks.shape, marks.paint, marks.owner, strict=True
    ):
        points = np.array(scene.shapes[shape].points()) + np.array([x, y])
        found.append((owner, scene.paints[paint], (*points.min(axis=0), *points.max(axis=0))))
    return found


def test_every_mark_can_be_drawn_and_no_two_look_alike():
    assert set(ends.MARKS) == set(MARKS)
    assert len({mark.parts for mark in ends.MARKS.values()}) == len(MARKS)


@pytest.mark.parametrize("shape", sorted(set(SHAPES) - {"point", "bar"}))
@pytest.mark.parametrize("label", ["W", "A name of a few words", "one\ntwo lines\nthree", "x" * 45])
def test_a_name_lies_within_its_shape(shape, label):
    node = {"id": "v", "label": label, APPEARANCE: {"shape": shape}}
    scene = ldrawing.draw({"nodes": [node], "links": []}, compact=True)._figure.scene
    marks, (left, top, right, bottom) = (
        scene.graph.marks["vertices"],
        scene.graph.texts["names"].bounds[0],
    )
    for x in (left + 3, right - 3):
        least, most = outlines.crossings(scene.shapes[marks.shape[0]], 0, x - marks.x[0])
        assert least <= top + 2.5 - marks.y[0] < bottom - 2.5 - marks.y[0] <= most


def test_all_the_shapes_of_graphviz_that_differ_are_kept_apart():
    names = "box oval egg circle doublecircle diamond Mdiamond star pentagon house invhouse tab "
    names += "hexagon septagon octagon doubleoctagon tripleoctagon triangle trapezium box3d cds "
    names += "invtrapezium parallelogram cylinder note folder component plain Mrecord point"
    statements = "".join(f"{name} [label=name, shape={name}];" for name in names.split())
    scene = scene_of(f"digraph {{ {statements} }}")
    rules, looks = scene.graph.marks["rules"], set()
    for vertex, paint, _ in marks_in(scene, "vertices"):
        shape = scene.shapes[scene.graph.marks["vertices"].shape[vertex]]
        points = np.array([*shape.points(), shape.start])
        turns = np.sign(np.diff(points, axis=0).round(3)).tobytes()
        is_round = np.ptp(points[:, 0]) == np.ptp(points[:, 1])
        inner = tuple(scene.shapes[line].closed for line in rules.shape[rules.owner == vertex])
        looks.add((turns, is_round, paint, inner))
    assert len(looks) == len(names.split())


def test_lines_meet_the_outline_and_not_its_bounds():
    scene = scene_of('digraph { a [shape=trapezium]; b [shape=circle, label=""]; b -> a -> b }')
    trapezium, circle = scene.vertices.bounds.tolist()
    into_circle, into_trapezium = (route.points[-1][0] for route in scene.routes)
    assert min(abs(into_trapezium - side) for side in trapezium[::2]) == pytest.approx(3.5, abs=0.5)
    assert into_circle in circle[::2]
    assert circle[2] - circle[0] == 14


def test_a_record_is_a_table_whose_lines_keep_their_alignment():
    scene = scene_of(r'digraph { v [shape=record, label="{Title|a long field\lx\ly\r|{p|q}}"] }')
    at = placed_texts(scene)
    assert at["a long field"][0] == at["x"][0]
    assert at["y"][2] == pytest.approx(scene.vertices.bounds[0, 2] - 2)
    assert at["Title"][3] < at["a long field"][1] < at["x"][1] < at["p"][1] == at["q"][1]
    assert len(marks_in(scene, "rules")) >= 3


def test_the_columns_of_a_table_line_up_around_its_spans():
    scene = scene_of("""digraph { v [shape=plain, label=<<table>
        <tr><td rowspan="2">side</td><td align="left">a</td><td>b</td></tr>
        <tr><td colspan="2" align="left">a wide cell below</td></tr></table>>] }""")
    at = placed_texts(scene)
    assert at["side"][2] < at["a"][0] == at["a wide cell below"][0]
    assert at["a"][1] < at["side"][1] < at["a wide cell below"][1]
    assert all(gap(*pair) >= 0 for pair in combinations(at.values(), 2))


def test_names_only():
    text = r'digraph { a [shape=record, label="{Cart|add()}"]; b [label="main\n99%"]; a -> b }'
    assert set(placed_texts(scene_of(text, names_only=True))) == {"Cart", "main"}


def test_the_files_colours_are_the_pictures():
    scene = scene_of("""digraph { subgraph cluster_a { label=A; bgcolor="#fff4e0"; fontcolor=red4
        v [style="filled,dashed", fillcolor=navy, color=red, fontcolor=yellow, penwidth=2] } }""")
    [(_, paint, _)], texts = marks_in(scene, "vertices"), scene.graph.texts
    assert [scene.colors[color] for color in paint[:2]] == ["#000080", "#ff0000"]
    assert (paint.width, bool(paint.dashes)) == (2, True)
    assert scene.colors[texts["names"].color[0]] == "#ffff00"
    assert scene.colors[scene.paints[scene.groups.boxes[0].paint].fill] == "#fff4e0"
    assert scene.colors[texts["group-labels"].color[0]] == "#8b0000"


@pytest.mark.parametrize(("font", "least"), [("", 4.5), ("white", 3), ("gray50", 3), ("blue", 3)])
def test_text_is_legible_on_any_fill_in_every_theme(font, least):
    fills = ["#" + "".join(parts) for parts in product(("00", "77", "bb", "ff"), repeat=3)]
    nodes = "".join(f'"{fill}" [style=filled, fillcolor="{fill}"];' for fill in fills)
    scene = scene_of(f'digraph {{ node [fontcolor="{font}"]; {nodes} }}')
    for theme, (vertex, paint, _) in product(THEMES, marks_in(scene, "vertices")):
        palette, color = scene.palettes[theme], scene.graph.texts["names"].color[vertex]
        assert _contrast(palette[color], palette[paint.fill]) >= least


def test_classes_differ_in_more_than_colour_in_print():
    scene = scene_of("digraph { a [k=1]; b [k=2]; c [k=1] }", color_by="k", theme="print")
    one, two, three = (
        len(scene.shapes[shape].steps) for shape in scene.graph.marks["badges"].shape
    )
    assert one == three != two


def test_the_appearance_is_not_offered_to_colour_by():
    with pytest.raises(ldrawing.OptionError, match="there are 'shape', 'group'"):
        scene_of("digraph { a [shape=box] }", color_by="zzzz")


def test_a_mark_that_all_arcs_share_stands_at_the_vertex():
    scene = scene_of("classDiagram\nBase <|-- A\nBase <|-- B\nBase <|-- C")
    assert not marks_in(scene, "arc-marks")
    for owner, paint, bounds in marks_in(scene, "arrowheads"):
        assert (owner, paint.fill) == (0, Role.PAPER)
        assert gap(bounds, scene.vertices.bounds[0]) <= 1
    assert len(marks_in(scene, "arrowheads")) in (1, 2)


@pytest.mark.parametrize("seed", range(4))
def test_no_arc_is_given_the_mark_of_another(seed):
    """Each arc's head has a colour and a filling of its own."""
    looks = [
        ("normal", "#aa0000"),
        ("empty", "#006600"),
        ("odiamond", "#0000aa"),
        ("dot", "#550055"),
    ]
    edges = "".join(f'{head} -> hub [arrowhead={head}, color="{color}"];' for head, color in looks)
    scene = scene_of(f"digraph {{ node [label=x]; normal empty odiamond dot {edges} }}", seed=seed)
    junctions, hub = scene.graph.marks["junctions"], scene.vertices.column[4]
    for arc, (head, color) in enumerate(looks):
        side = junctions.x[arc] < hub
        at_hub = [paint for _, paint, at in marks_in(scene, "arrowheads") if (at[0] < hub) == side]
        [paint] = at_hub + [
            paint for owner, paint, _ in marks_in(scene, "arc-marks") if owner == arc
        ]
        assert scene.colors[paint.fill if paint.stroke == NONE else paint.stroke] == color
        assert (paint.fill == Role.PAPER) == (head in ("empty", "odiamond"))


def test_an_edge_drawn_back_has_its_arrow_at_the_tail():
    with pytest.warns(ldrawing.LDrawingWarning):
        scene = scene_of("digraph { a -> b [dir=back] }")
    [(owner, _, bounds)] = marks_in(scene, "ports")
    assert (owner, bounds[3] - bounds[1], marks_in(scene, "arrowheads")) == (0, 8, [])


@pytest.mark.parametrize("labels", [("", ""), ("needs", "after")])
def test_parallel_edges_keep_their_colours_and_dashes(labels):
    edges = 'a -> b [color="#006600", label="{}"]; a -> b [color=navy, style=dashed, label="{}"]'
    scene = scene_of(f"digraph {{ {edges.format(*labels)} }}")
    paints = [paint for of in ("junctions", "arc-samples") for _, paint, _ in marks_in(scene, of)]
    pens = {(scene.colors[paint.stroke], bool(paint.dashes)) for paint in paints}
    assert pens >= {("#006600", False), ("#000080", True)}
    assert list(scene.graph.texts["arc-labels"].strings) == list(filter(None, labels))


def test_a_loop_needs_a_sample_only_for_more_than_an_arrow():
    with pytest.warns(ldrawing.LDrawingWarning):
        scene = scene_of("digraph { a -> a [dir=back]; b -> b [arrowhead=diamond] }")
    assert scene.graph.marks["samples"].owner.tolist() == [1]


def test_ports_lie_inside_their_boxes():
    scene = scene_of("digraph { a -> b -> c -> a }")
    ports = marks_in(scene, "ports")
    assert len(ports) == 3
    for owner, _, (_, top, _, bottom) in ports:
        assert scene.vertices.bounds[owner, 1] <= top < bottom <= scene.vertices.bounds[owner, 3]


def test_a_wider_pen_gives_a_wider_arc_unless_all_have_it():
    def widths(text):
        return [paint.width for _, paint, _ in marks_in(scene_of(text), "junctions")]

    thin, thick = widths("digraph { a -> b; a -> c [penwidth=3] }")
    assert thick == pytest.approx(thin + 2)
    assert widths("digraph { edge [penwidth=3]; a -> b; a -> c }") == [thin, thin]


def test_the_field_at_a_port_labels_its_arc():
    scene = scene_of('digraph { v [shape=record, label="{if|{<t>T|<f>F}}"]; v:t -> a; v:f -> b }')
    assert [text.strip("←→ ") for text in scene.graph.texts["arc-labels"].strings] == ["T", "F"]


@pytest.mark.parametrize("format", ["pdf", "png", "html", "tikz", "dot", "graphml"])
def test_every_writer_takes_marks_and_tables(format):
    picture = picture_of("erDiagram\nA ||--o{ A : x\nA }|--|| B : y\nB { int id }")
    assert len(picture.render(format)) > 200


def dressed(seed):
    rng, graph = random.Random(seed), random_graph(seed, size=12)

    def vertex(attributes):
        cells = [[{"lines": ["cell"] * rng.randint(0, 3), "border": True}] * rng.randint(1, 3)] * 2
        look = {"shape": rng.choice(SHAPES), "peripheries": rng.randint(0, 3)}
        look |= rng.choice([{}, {}, {"content": {"rows": cells}}, {"caption": "a note"}])
        return {**attributes, APPEARANCE: look | {"hide_label": rng.random() < 0.5}}

    def edge(attributes):
        look = {end: rng.choice(MARKS) for end in ("head", "tail") if rng.random() < seed % 3 / 2}
        return {**attributes, APPEARANCE: look, "style": rng.choice([None, "dashed"])}

    return replace(
        graph,
        vertex_attributes=list(map(vertex, graph.vertex_attributes)),
        edge_attributes=list(map(edge, graph.edge_attributes)),
    )


@pytest.mark.parametrize("seed", range(24))
def test_shapes_tables_and_marks_keep_every_clearance(seed):
    picture = ldrawing.draw(dressed(seed), compact=True, effort="fast")
    check(picture)
    scene = picture._figure.scene
    for _, texts, at in own_texts(scene):
        assert gap(texts.bounds[at], scene.vertices.bounds[texts.owner[at]]) < 0
    labels = scene.graph.texts["arc-labels"]
    marks = marks_in(scene, "arc-marks")
    for (one, _, bounds), (other, _, others) in combinations(marks, 2):
        assert one == other or gap(bounds, others) >= 0
    for _, _, bounds in marks:
        assert all(gap(bounds, box) >= 0 for box in (*scene.vertices.bounds, *labels.bounds))
