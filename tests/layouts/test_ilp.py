import signal
import subprocess
import sys
from itertools import permutations

import highspy
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ldrawing
from ldrawing.layouts.axes import axis_nets
from ldrawing.layouts.ilp import export_model, solve_layout
from ldrawing.layouts.options import FORMULATIONS, LayoutOptions
from ldrawing.ordering.ilp.highs import solve
from ldrawing.ordering.ilp.model import MAX_VERTICES, add_model
from ldrawing.ordering.ilp.program import Program
from ldrawing.study.suites import Cell, random_graph
from tests.support import EXAMPLES, graph_of, graphs, run


def least_ink(graph):
    return ldrawing.layout(graph, method="exact").ink


def solved(path):
    highs = highspy.Highs()
    highs.silent()
    assert highs.readModel(str(path)) == highspy.HighsStatus.kOk
    highs.run()
    values = dict(zip(highs.getLp().col_names_, highs.getSolution().col_value, strict=True))
    return round(highs.getObjectiveValue()), values


@pytest.mark.parametrize("formulation", FORMULATIONS)
@settings(max_examples=12)
@given(graphs(max_vertices=5))
def test_it_agrees_with_exact(formulation, graph):
    drawing = ldrawing.layout(graph, method="ilp", formulation=formulation)
    assert drawing.optimal
    assert drawing.ink == least_ink(graph)


@settings(max_examples=12)
@given(graphs(3, 7), st.data())
def test_the_strong_model_finds_the_optimum_from_any_start(graph, data):
    nets, start = axis_nets(graph)[0], np.array(data.draw(st.permutations(graph.ids)), np.int32)
    solution = solve(nets, start, np.inf, 0, lambda: None)
    assert nets.total_span(solution.order) == solution.bound == least_ink(graph).x


@pytest.mark.parametrize("strong", [False, True])
@settings(max_examples=25)
@given(graphs(1, 9), st.data())
def test_no_inequality_cuts_off_an_order_and_its_objective_is_its_ink(strong, graph, data):
    nets, order = axis_nets(graph)[1], np.array(data.draw(st.permutations(graph.ids)), np.int32)
    add_model(program := Program(), nets, order, strong)
    highs, known = program.solver(), program.known_solution
    highs.changeColsBounds(len(known), np.arange(len(known), dtype=np.int32), known, known)
    highs.run()
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    assert highs.getObjectiveValue() == nets.total_span(order)


@pytest.mark.parametrize("formulation", FORMULATIONS)
@pytest.mark.parametrize("seconds", [0, 0.4])
def test_a_time_limit_gives_a_true_bound_and_claims_no_proof(formulation, seconds):
    graph = random_graph(Cell(15, 30), 0, 0)
    options = LayoutOptions(method="ilp", formulation=formulation, time_limit=seconds)
    drawing, bound = solve_layout(graph, options)
    assert len(graph.arcs) * 2 <= bound < least_ink(graph).total <= drawing.ink.total
    assert not drawing.optimal


def test_the_gap_is_told():
    with pytest.warns(ldrawing.LDrawingWarning, match=r"lower bound 136, a gap of \d+\.\d%"):
        ldrawing.layout(EXAMPLES / "flask.txt", method="ilp", formulation="plain", time_limit=0)


def test_a_complete_graph_needs_no_search():
    complete = graph_of(30, permutations(range(30), 2))
    assert ldrawing.layout(complete, method="ilp", formulation="plain", time_limit=0).optimal


def test_too_large_a_graph_is_refused():
    with pytest.raises(ldrawing.InputError, match="at most 300 vertices"):
        ldrawing.layout(graph_of(MAX_VERTICES + 1, []), method="ilp")


@pytest.mark.parametrize("formulation", FORMULATIONS)
@pytest.mark.parametrize("suffix", [".lp", ".mps"])
def test_an_exported_model_reads_back_and_its_solution_is_a_least_drawing(
    tmp_path, formulation, suffix
):
    graph = random_graph(Cell(5, 30), 1, 0)
    (path := tmp_path / f"model{suffix}").write_bytes(export_model(graph, suffix, formulation))
    objective, values = solved(path)
    x, y = ([round(values[f"{axis}_pos_{v}"]) for v in range(1, 6)] for axis in "xy")
    assert objective == ldrawing.Drawing(graph, x, y).ink.total == least_ink(graph).total


def test_the_command_exports_one_axis(tmp_path):
    star = "a b\na c\na d\n"
    run("study", "model", "-", "-o", tmp_path / "y.lp", "--axis", "y", input=star, check=True)
    assert solved(tmp_path / "y.lp")[0] == 3


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
def test_ctrl_c_stops_the_solver():
    script = """if True:
        import signal, highspy
        from ldrawing import layout
        from ldrawing.study.suites import Cell, random_graph
        graph = random_graph(Cell(25, 30), 0, 0)
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        signal.alarm(1)
        layout(graph, method="ilp", formulation="plain", time_limit=float("inf"))
    """
    stopped = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=60)
    assert stopped.returncode == -signal.SIGINT
