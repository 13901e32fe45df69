import json
from dataclasses import replace
from io import BytesIO

import igraph
import networkx as nx
from hypothesis import given, settings

import ldrawing
from ldrawing.model.appearance import box_appearance, edge_appearance
from tests.views.support import group_members
from tests.writers.support import chain_of, diagram, edges_of, hostile_pictures, shop


@given(hostile_pictures())
def test_a_graph_reads_back(picture):
    graph = picture.drawing.graph
    again = ldrawing.read(BytesIO(picture.render("graphml")))
    assert (again.ids, again.labels) == (graph.ids, graph.labels)
    assert edges_of(again) == edges_of(graph)
    for own, other in zip(graph.vertex_attributes, again.vertex_attributes, strict=True):
        assert own.items() <= other.items()


@settings(max_examples=40)
@given(hostile_pictures())
def test_networkx_gets_the_coordinates_and_bends(picture):
    drawing = picture.drawing
    network = nx.read_graphml(BytesIO(picture.render("graphml")), force_multigraph=True)
    nodes = network.nodes
    assert [nodes[id]["label"] for id in drawing.graph.ids] == drawing.graph.labels
    for axis, name in enumerate("xy"):
        by_grid = sorted(nodes, key=lambda id: drawing.positions[id][axis])
        assert sorted(nodes, key=lambda id: nodes[id][name]) == by_grid
    assert network.size() == len(drawing.graph.sources)
    for source, target, edge in network.edges(data=True):
        bend = (None, None) if source == target else (nodes[source]["x"], nodes[target]["y"])
        assert (edge.get("bend_x"), edge.get("bend_y")) == bend


def test_igraph_gets_groups_weights_and_the_input_s_own_x(tmp_path):
    shop().save(tmp_path / "shop.graphml")
    graph = igraph.Graph.Read_GraphML(str(tmp_path / "shop.graphml"))
    assert graph.is_directed()
    assert graph.vs[3]["shape"] == "box"
    assert graph.vs["group"] == ["Web", "Web/Auth", "Web/Auth", ""]
    assert graph.vs["x"] == sorted(set(graph.vs["x"]))
    assert (graph.es[1]["weight"], graph.vs[3]["input_x"]) == (2.5, "own")


def test_what_xml_cannot_hold_is_spelt_out():
    content = chain_of(["\0", "\\x00", "a\tb\r\n", "\ud800", 1, "1"]).render("graphml")
    ids = ["\\x00#0", "\\x00", "a\tb\r\n", "\\ud800", "1#4", "1"]
    assert list(nx.read_graphml(BytesIO(content))) == ids


def test_a_group_s_path_names_all_that_is_around_it():
    labels = [("Data", -1), ("Database", 0), ("Data.lake", 0), ("Database", 0), ("Data", 1)]
    groups = [ldrawing.Group(str(at), *entry) for at, entry in enumerate(labels)]
    graph = replace(chain_of(list("abcde")).drawing.graph, groups=groups, membership=range(5))
    network = nx.read_graphml(BytesIO(ldrawing.draw(graph).render("graphml")))
    paths = ["Data", "Data/Database", "Data.lake", "Data/Database#3", "Data/Database/Data"]
    assert [network.nodes[id]["group"] for id in "abcde"] == paths


def test_a_compact_drawing_reads_back_with_its_looks_and_groups():
    picture = diagram()
    graph, again = picture.drawing.graph, ldrawing.read(BytesIO(picture.render("graphml")))
    assert dict(zip(again.ids, again.labels, strict=True)) == dict(
        zip(graph.ids, graph.labels, strict=True)
    )
    assert group_members(again) == group_members(graph)
    boxes = dict(zip(again.ids, map(box_appearance, again.vertex_attributes), strict=True))
    assert (boxes["db"].shape, boxes["db"].fill) == ("cylinder", "#ffe08a")
    assert boxes["valid"].shape == "diamond"
    assert edge_appearance(again.edge_attributes[0]).head == "hollow diamond"
    assert again.edge_attributes[2]["style"] == "dashed"


def test_networkx_gets_a_compact_drawing_s_boxes_and_its_groups_as_nodes():
    picture = diagram()
    network = nx.read_graphml(BytesIO(picture.render("graphml")))
    saved = {vertex["id"]: vertex for vertex in json.loads(picture.render("json"))["vertices"]}
    assert set(network) == {*saved, "group:cluster_shop", "group:cluster_store"}
    assert network.size() == 5
    for id, vertex in saved.items():
        left, _, width, _ = vertex["box"]
        assert (network.nodes[id]["x"], network.nodes[id]["y"]) == (left + width / 2, vertex["row"])
    assert network.edges["valid", "db"]["bend_x"] == saved["valid"]["column"]
    assert network.edges["valid", "db"]["bend_y"] == saved["db"]["row"]
