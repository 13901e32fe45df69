import contextlib
import json

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ldrawing
from tests.readers.reading import brief, edge_values, homes, read, read_noting, refusal

NODES = [{"id": "a"}, {"id": "b"}, {"id": "c"}]
LINKS = [{"source": "a", "target": "b"}, {"source": "b", "target": "c"}]
BY_INDEX = [{"source": 0, "target": 1}, {"source": 1, "target": 2}]
PATH = nx.DiGraph(["ab", "bc"])


@pytest.mark.parametrize(
    "data",
    [
        nx.node_link_data(PATH),
        nx.adjacency_data(PATH),
        nx.cytoscape_data(PATH),
        nx.tree_data(PATH, "a"),
        nx.to_dict_of_dicts(PATH),
        nx.to_dict_of_lists(PATH),
        LINKS,
        {"edges": LINKS},
        [["a", "b"], ["b", "c"]],
        {"nodes": ["a", "b", "c"], "edges": [["a", "b"], ["b", "c"]]},
        {"nodes": [{"name": x} for x in "abc"], "links": BY_INDEX},
        {"nodes": [{"name": x} for x in "abc"], "links": LINKS},
        {"nodes": NODES, "links": [{"source": s, "target": t} for s, t in (NODES[:2], NODES[1:])]},
        {"nodes": NODES, "edges": [{"from": "a", "to": "b"}, {"from": "b", "to": "c"}]},
        {"nodes": [{"v": x} for x in "abc"], "edges": [{"v": "a", "w": "b"}, {"v": "b", "w": "c"}]},
        {"graphs": [{"nodes": {x: {"metadata": {}} for x in "abc"}, "edges": LINKS}]},
        {"nodes": [{"key": x, "attributes": {"id": 1}} for x in "abc"], "edges": LINKS},
        {"elements": [{"data": item} for item in NODES + LINKS]},
        {
            "id": "root",
            "children": NODES,
            "edges": [{"sources": [s], "targets": [t]} for s, t in PATH.edges],
        },
        {
            "a": {"imports": ["b"]},
            "b": {"imports": ["c"], "imported_by": ["a"]},
            "c": {"name": "c"},
        },
        [{"id": "a"}, {"id": "b", "parentIds": ["a"]}, {"id": "c", "parentIds": ["b"]}],
        [{"id": "a"}, {"id": "b", "parent": "a"}, {"id": "c", "parent": "b"}],
        {"modules": [{"source": s, "dependencies": [{"resolved": t}]} for s, t in PATH.edges]},
        [{"package": {"key": s}, "dependencies": [{"key": t}]} for s, t in PATH.edges],
    ],
)
def test_shapes_of_one_graph(data):
    graph = read(json.dumps(data))
    assert (brief(graph), len(graph)) == ("a>b b>c", 3)


def test_json_lines():
    assert brief(read("\n".join(map(json.dumps, LINKS)))) == "a>b b>c"


def test_numbers_are_ids_before_they_are_positions():
    def graph(ids, note=None):
        return read(json.dumps({"nodes": [{"id": id} for id in ids], "links": BY_INDEX}), note=note)

    assert graph([2, 1, 0]).sources.tolist() == [2, 1]
    assert brief(graph("abc", "positions")) == "a>b b>c"
    assert brief(graph([1, 2, 3], "positions")) == "1>2 2>3"
    assert read('{"1": [2], "2": []}').ids == ["1", "2"]


def test_vertices_may_be_called_nodes_and_edges():
    assert brief(read('{"nodes": ["edges"], "edges": ["x"]}')) == "nodes>edges edges>x"


@pytest.mark.parametrize(
    "data",
    [
        {"directed": False, "links": LINKS[:1]},
        {"graph": {"edges": [{**LINKS[0], "directed": False}]}},
        {"options": {"type": "undirected"}, "edges": LINKS[:1]},
        {"options": {"type": "mixed"}, "edges": [{**LINKS[0], "undirected": True}]},
    ],
)
def test_undirected_edges(data):
    assert brief(read(json.dumps(data))) == "a>b b>a"


def test_parents_are_groups_and_values_are_weights():
    nodes = [{"id": "g", "label": "G"}, {"id": "a", "parent": "g"}, {"id": "b"}]
    graph = read(json.dumps([{"data": x} for x in [*nodes, {**LINKS[0], "value": 2}]]))
    assert (homes(graph), edge_values(graph, "weight"), len(graph)) == ({"a": "G"}, [2], 2)


def test_a_repeated_key_is_reported():
    assert brief(read('{"a": ["b"], "a": ["c"]}', note="repeated key")) == "a>c"


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ('{"a": ["b",\n]}', "JSON allows no comma after the last item"),
        ('// made by hand\n{"a": ["b"]}', "1:1: JSON allows no comments"),
        ('{"a": ["b",\n:]}', "2:1: expected value"),
        ('{"name": "app", "version": "1.0"}', "the entry for 'name' is 'app'"),
        ('{"edges": [{"source": "a"}]}', 'edge 1 needs a "source" and a "target"'),
        ('[{"source": "a", "target": null}]', "edge 1 has None"),
        ('{"nodes": [{"name": "a"}], "links": [{"source": 0, "target": 5}]}', "ends at 5"),
        ('[{"x": 1, "y": 2}]', "--source-column"),
        ('{"a": [' + "9" * 5000 + "]}", "too many digits"),
    ],
    ids=range(9),
)
def test_faults(text, fault):
    assert fault in str(refusal(text, "g.json"))


WORDS = "a id name nodes edges source target sources targets data parent graph graphs elements "
WORDS += "adjacency children imports options label group value _subgraph_cnt objects directed"
KEYS = st.sampled_from(WORDS.split())
VALUES = st.recursive(
    KEYS | st.sampled_from([0, 1, -1, 1.5, True, None, float("nan")]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=4),
    max_leaves=12,
)
RECORDS = st.lists(st.dictionaries(KEYS, VALUES, max_size=2), max_size=2)


@settings(max_examples=150)
@given(VALUES, RECORDS, RECORDS)
def test_any_arrangement_of_the_known_keys_gives_a_graph_or_an_error(value, nodes, edges):
    nodes, edges = [NODES[0] | node for node in nodes], [LINKS[0] | edge for edge in edges]
    for data in (value, nodes, edges, {"nodes": nodes, "edges": edges}):
        with contextlib.suppress(ldrawing.InputError):
            graph, _ = read_noting(json.dumps(data), "g.json")
            assert len(graph.index) == len(graph)
            json.dumps([graph.vertex_attributes, graph.edge_attributes], allow_nan=False)


TASKS = [{"id": "a", "deps": ["b"]}, {"id": "b", "deps": ["c"]}, {"id": "c", "deps": []}]
DATES = {"start": "2024-01-01", "end": "2024-01-05"}
FRAME = nx.to_pandas_edgelist(PATH)
ADJACENCY = nx.to_pandas_adjacency(PATH)


@pytest.mark.parametrize(
    "data",
    [
        {"name": "shop", "tasks": TASKS},
        {"data": {"result": {"items": TASKS}}},
        {"tasks": {task["id"]: {"needs": task["deps"]} for task in TASKS}},
        {"users": [{"id": task["id"], "friends": task["deps"]} for task in TASKS]},
        [task | DATES for task in TASKS],
        [{"id": t["id"], "start": 1, "end": 5, "requires": ",".join(t["deps"])} for t in TASKS],
        {"graph": {"a": ["b"], "b": ["c"]}},
        {"version": 2, "dependencies": {"a": {"b": 1}, "b": {"c": 1}}},
        {"status": "ok", "data": LINKS},
        {"pairs": [["a", "b"], ["b", "c"]]},
        {"services": NODES, "calls": LINKS},
        {"nodes": NODES, "transitions": LINKS},
        {"cells": NODES + LINKS},
        {"nodes": ["a", "b", "c"], "adjacency": {"a": ["b"], "b": ["c"]}},
        {"nodes": ["a", "b", "c"], "matrix": ADJACENCY.to_numpy().tolist()},
        {"root": nx.tree_data(PATH, "a")},
        {"a": {"b": {"c": {}}}},
        {"a": [["b", "calls"]], "b": [["c", "reads"]]},
        {
            "graphs": [
                {"models": [{"name": s, "relations": [{"target": t}]} for s, t in PATH.edges]}
            ]
        },
        [["source", "target"], ["a", "b"], ["b", "c"]],
        [{"from": "a", "to": ["b"]}, {"from": "b", "to": ["c"]}],
        FRAME.to_dict("list"),
        *(json.loads(FRAME.to_json(orient=o)) for o in ("columns", "index", "split", "table")),
        *(json.loads(ADJACENCY.to_json(orient=o)) for o in ("index", "split")),
    ],
)
def test_wrapper_keys_are_never_vertices(data):
    graph, _ = read_noting(json.dumps(data))
    assert (brief(graph), len(graph)) == ("a>b b>c", 3)


def test_vertices_without_edges_are_found_under_any_key():
    assert len(read(json.dumps({"services": NODES, "calls": LINKS[:1]}))) == 3


def test_a_field_that_only_seems_to_hold_edges_is_reported():
    text = json.dumps({"shapes": {"a": {"required": ["b"]}, "b": {"type": "text"}}})
    assert brief(read(text, note="each record's 'required'")) == "a>b"


def test_elk_nests_vertices_edges_and_ports():
    inner = [{"id": "a", "ports": [{"id": "p"}]}, {"id": "b"}]
    group = {"id": "g", "children": inner, "edges": [{"sources": ["p"], "targets": ["b"]}]}
    graph = read(json.dumps({"id": "root", "children": [group, {"id": "c"}]}))
    assert (brief(graph), homes(graph), len(graph)) == ("a>b", {"a": "g", "b": "g"}, 3)


def test_one_of_several_graphs_is_picked_by_its_key():
    text = json.dumps({"old": {"a": ["b"], "b": []}, "new": {"a": [], "b": ["a"]}})
    assert brief(read(text, note="--part")) == "a>b"
    assert brief(read(text, part="new")) == "b>a"


@pytest.mark.parametrize(
    "data",
    [
        {"users": [{"id": 1}, {"id": 2}]},
        {"nodes": ["a", "b"]},
        {"options": {"strict": True}},
        {"pages": {"first": {"token": "x"}}},
        {"x": [1.5, 2.5], "y": [2.5, 3.5]},
        [{"id": "a", **DATES}],
    ],
)
def test_json_that_holds_no_graph_is_refused(data):
    assert "--source-column" in refusal(json.dumps(data)).message


@pytest.mark.parametrize(
    ("required", "note"),
    [(">=5", None), ("<5", "versions show"), ("Any", "if pipdeptree ran with --reverse")],
)
def test_pipdeptree_may_have_been_reversed(required, note):
    entry = {"key": "b", "installed_version": "9.0", "required_version": required}
    package = {"key": "a", "installed_version": "1.0"}
    for top in (package, {"package": package}):
        text = json.dumps([{**top, "dependencies": [entry]}])
        assert brief(read(text, note=note)) == "a>b"
        assert brief(read(text, reverse=True)) == "b>a"
