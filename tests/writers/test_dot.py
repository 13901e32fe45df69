import json
import subprocess
from io import BytesIO

import numpy as np
import pytest
from hypothesis import given, settings

import ldrawing
from ldrawing.model.appearance import APPEARANCE
from tests.compact.test_looks import dressed
from tests.support import needs_program
from tests.views.support import group_members
from tests.writers.support import HOSTILE, chain_of, diagram, edges_of, hostile_pictures, shop


def read_back(picture):
    return ldrawing.read(BytesIO(picture.render("dot")))


def neato(picture):
    result = subprocess.run(
        ["neato", "-n2", "-Tjson"], input=picture.render("dot"), capture_output=True, check=True
    )
    assert result.stderr == b""
    drawn = json.loads(result.stdout, strict=False)
    return [item for item in drawn.get("objects", []) if "pos" in item], drawn


def texts_in(item):
    return [step["text"] for step in item.get("_ldraw_", []) if step["op"] == "T"]


@given(hostile_pictures())
def test_a_graph_reads_back(picture):
    graph, again = picture.drawing.graph, read_back(picture)
    assert again.labels == graph.labels
    assert edges_of(again) == edges_of(graph)
    for id, other in zip(graph.ids, again.ids, strict=True):
        assert id == other or "\\" in id
    for own, other in zip(graph.vertex_attributes, again.vertex_attributes, strict=True):
        assert own.items() <= other.items()


def test_nested_groups_read_back():
    picture = shop(title="A \\ title")
    assert group_members(read_back(picture)) == group_members(picture.drawing.graph)
    assert read_back(picture).attributes["label"] == "A \\ title"


def test_ids_that_read_alike_stay_apart():
    again = read_back(chain_of([1, "1", "a\\", "a\\\\", "\0", "\ud800"]))
    assert len(again) == 6
    assert again.labels[:4] == ["1", "1", "a\\", "a\\\\"]


@needs_program("neato")
@settings(max_examples=25)
@given(hostile_pictures())
def test_neato_draws_the_same_l_drawing(picture):
    vertices, drawn = neato(picture)
    centers = np.array([v["_draw_"][-1]["rect"][:2] for v in vertices]).reshape(-1, 2)
    assert np.array_equal(centers[:, 0].argsort(), picture.drawing.x.argsort())
    assert np.array_equal((-centers[:, 1]).argsort(), picture.drawing.y.argsort())
    assert len(drawn.get("edges", [])) == len(picture.drawing.graph.sources)
    for edge in (edge for edge in drawn.get("edges", []) if edge["tail"] != edge["head"]):
        points = np.array(edge["_draw_"][-1]["points"])
        on_column = abs(points[:, 0] - centers[edge["tail"], 0]) < 0.6
        on_row = abs(points[:, 1] - centers[edge["head"], 1]) < 0.6
        assert on_column[0] and on_row[-1] and (on_column | on_row).all()


@needs_program("neato")
def test_neato_shows_text_as_typed():
    vertices, _ = neato(chain_of([*HOSTILE, "x" * 20_000]))
    assert [texts_in(vertex) for vertex in vertices[:-1]] == [[name] for name in HOSTILE]
    _, drawn = neato(shop())
    assert [texts_in(item) for item in drawn["objects"][:2]] == [["Web"], ["Auth"]]


@needs_program("neato")
def test_neato_draws_a_compact_drawing_with_its_boxes():
    picture = ldrawing.draw(shop().drawing.graph, compact=True)
    saved = json.loads(picture.render("json"))
    ours, height = saved["vertices"], saved["page"]["height"]
    vertices, drawn = neato(picture)
    assert len(vertices) == len(ours)
    for vertex, own in zip(vertices, ours, strict=True):
        points = np.array(vertex["_draw_"][-1]["points"])
        left, top, width, tall = own["box"]
        expected = [left, height - top - tall, left + width, height - top]
        assert np.allclose([*points.min(0), *points.max(0)], expected, atol=1)
    by_id = {vertex["_gvid"]: own for vertex, own in zip(vertices, ours, strict=True)}
    for edge in (edge for edge in drawn["edges"] if edge["tail"] != edge["head"]):
        points = edge["_draw_"][-1]["points"]
        assert abs(points[0][0] - by_id[edge["tail"]]["column"]) < 0.6
        assert abs(height - points[-1][1] - by_id[edge["head"]]["row"]) < 0.6


@needs_program("neato")
def test_neato_shows_compartments_labels_frames_and_the_legend():
    vertices, drawn = neato(diagram())
    cart = next(vertex for vertex in vertices if vertex["name"] == "cart")
    assert [text.strip() for text in texts_in(cart)] == ["Cart", "items : list", "total()"]
    assert [texts_in(item) for item in drawn["objects"][:2]] == [["Shop"], ["Store"]]
    assert {text for edge in drawn["edges"] for text in texts_in(edge)} == {"check", "wait"}
    assert "cut it" in "".join(step.get("text", "") for step in drawn["_draw_"])


@needs_program("neato")
def test_neato_gets_shapes_colours_and_end_marks():
    vertices, drawn = neato(diagram())
    boxes = {vertex["name"]: vertex for vertex in vertices}
    assert (boxes["db"]["shape"], boxes["db"]["fillcolor"]) == ("cylinder", "#ffe08a")
    assert (boxes["valid"]["shape"], boxes["done"]["peripheries"]) == ("diamond", "2")
    (checked,) = (edge for edge in drawn["edges"] if edge.get("label") == "check")
    assert checked["arrowhead"] == "odiamond" and checked["_hdraw_"]


@needs_program("neato")
def test_text_in_compartments_and_in_the_legend_stays_text():
    table = {"content": {"rows": [[{"lines": [text], "border": True}] for text in HOSTILE]}}
    nodes = [{"id": "a", "kind": '\\" é', APPEARANCE: table}]
    (vertex,), drawn = neato(
        ldrawing.draw({"nodes": nodes, "links": []}, compact=True, color_by="kind")
    )
    assert texts_in(vertex) == HOSTILE
    assert any(step.get("text", "").endswith('" é') for step in drawn["_draw_"])


@needs_program("neato")
@pytest.mark.parametrize("seed", range(4))
def test_neato_takes_every_shape_table_and_mark(seed):
    picture = ldrawing.draw(dressed(seed), compact=True, effort="fast", key=True)
    vertices, drawn = neato(picture)
    graph = picture.drawing.graph
    assert (len(vertices), len(drawn["edges"])) == (len(graph), len(graph.sources))
