import json

import networkx as nx
import pytest
from hypothesis import given

import ldrawing
from ldrawing.analysis import info
from tests.support import EXAMPLES, arc_set, graphs, run
from tests.views.support import networkx_of


@given(graphs(max_vertices=14))
def test_the_figures_are_those_of_networkx(graph):
    facts, network = info(graph), networkx_of(graph)
    assert (facts.vertices, facts.arcs) == (len(network), network.size())
    assert facts.density == pytest.approx(nx.density(network))
    assert facts.isolated == nx.number_of_isolates(network)
    assert facts.sources + facts.isolated == sum(d == 0 for _, d in network.in_degree)
    assert facts.sinks + facts.isolated == sum(d == 0 for _, d in network.out_degree)
    assert facts.components == sorted(map(len, nx.weakly_connected_components(network)))[::-1]
    strong = [sorted(part) for part in nx.strongly_connected_components(network) if len(part) > 1]
    assert sorted(facts.cycles) == sorted(strong)
    network.remove_edges_from(facts.cut)
    assert nx.is_directed_acyclic_graph(network)
    assert all(nx.has_path(network, target, source) for source, target in facts.cut)


@pytest.mark.parametrize("name", ["flask.txt", "werkzeug.txt", "shop-v2.dot"])
def test_the_arcs_to_cut_are_those_that_flow_draws_upward(name):
    drawing = ldrawing.layout(EXAMPLES / name, style="flow", groups=False, effort="fast")
    places = drawing.positions
    upward = {(u, v) for u, v in arc_set(drawing.graph) if places[u][1] > places[v][1]}
    assert set(info(EXAMPLES / name).cut) == upward


def test_the_report_names_the_lightest_arc_by_its_labels():
    dot = 'digraph { 1 [label="é\x1b[2J"]; 1 -> 2 [weight=5]; 2 -> 1 [weight=2]; 2 -> 2 }'
    result = run("info", "-", input=dot)
    assert result.stdout.endswith("Arcs to cut:\n  2 -> é\\x1b[2J\n")
    assert "loops           1\n" in result.stdout
    assert "1, of weight 2\n" in result.stdout


def test_the_command_s_json_is_the_library_s():
    path = EXAMPLES / "flask.txt"
    printed = json.loads(run("info", path, "--json", "--exclude", "flask.cli").stdout)
    facts = info(path, exclude="flask.cli")
    assert printed["vertices"] == facts.vertices == 20
    assert printed["cut"] == list(map(list, facts.cut))


def test_any_id_can_be_written_as_json():
    facts = info([((0, 1), frozenset()), (frozenset(), (0, 1))])
    assert json.loads(facts.to_json())["cycles"] == [[[0, 1], "frozenset()"]]
