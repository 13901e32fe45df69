import csv
import signal
import subprocess
import sys
import time
from collections import Counter

import networkx as nx
import numpy as np
import pytest

import ldrawing
from ldrawing.study import tables
from ldrawing.study.journal import Journal, Run
from ldrawing.study.plan import Plan, Series, quick_plan
from ldrawing.study.report import plain_dot
from ldrawing.study.results import Results
from ldrawing.study.runner import perform
from ldrawing.study.suites import Cell, random_graph
from tests.support import arc_set, run

SERIES = Series(10, 30, 0, "incremental")


def rows(path):
    return list(csv.DictReader(path.read_text().splitlines()))


def test_the_plan_is_the_papers_less_its_impossible_cell():
    plan = Plan()
    runs = Counter()
    for series in plan.series():
        runs[series.method] += plan.run_count(series)
    assert runs == {"exact": 110, "auto": 310} | dict.fromkeys(
        ("incremental", "ood", "random"), 31_000
    )
    assert Cell(5, 10) not in plan.cells(plan.small_sizes)
    assert (Cell(15, 10).arcs, Cell(15, 30).arcs) == (21, 63)


@pytest.mark.parametrize("cell", Plan().cells((5, 10, 15, 100)))
def test_a_suite_graph_is_connected_simple_and_seeded(cell):
    arcs = arc_set(random_graph(cell, 3, 0))
    graph = nx.DiGraph(arcs)
    assert (len(graph), len(arcs)) == (cell.vertices, cell.arcs)
    assert nx.is_weakly_connected(graph)
    assert arcs == arc_set(random_graph(cell, 3, 0)) != arc_set(random_graph(cell, 3, 1))


def test_a_run_can_be_repeated_from_its_saved_graph_and_its_seed(tmp_path):
    ((_, (made,)),) = perform(Plan(), [(SERIES, [7])], workers=1)
    (path := tmp_path / "graph.dot").write_bytes(plain_dot(random_graph(SERIES.cell, 0, 0)))
    assert ldrawing.layout(path, method="incremental", seed=made.seed).ink.total == made.ink


def filled(path, plan, ink):
    journal = Journal(path, plan)
    for series in plan.series():
        runs = range(plan.run_count(series))
        journal.add(
            series, [Run(n, plan.layout_seed(series, n), ink(series, n), 0.5) for n in runs]
        )
    return journal


def test_a_journal_drops_a_torn_line_and_a_discarded_method_and_keeps_the_rest(tmp_path):
    plan, path = quick_plan(0), tmp_path / "runs.csv"
    filled(path, plan, lambda *_: 1)
    path.write_bytes(path.read_bytes()[:-2])
    journal = Journal(path, plan, discarded=["auto"])
    missing = {series: runs for series in plan.series() if (runs := journal.missing(series))}
    expected = {series: [0] for series in plan.series() if series.method == "auto"}
    assert missing == expected | {Series(200, 70, 1, "random"): [4]}
    assert Journal(path, Plan()).missing(SERIES) == list(range(5, 100))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda text: "my,own,table\n", "did not write this"),
        (lambda text: text + "5,20,0,ood,x\n", ":2: this line is not a result"),
        (lambda text: text + "5,20,0,ood,0,123,9,0.1\n", ":2: .* another seed"),
    ],
)
def test_a_journal_that_is_not_this_studys_is_refused_and_left_alone(tmp_path, change, message):
    Journal(path := tmp_path / "runs.csv", Plan())
    path.write_text(text := change(path.read_text()))
    with pytest.raises(ldrawing.InputError, match=message):
        Journal(path, Plan())
    assert path.read_text() == text


def test_the_summary_measures_what_the_runs_say(tmp_path):
    def ink(series, run):
        n = series.vertices
        more = {"exact": 0, "auto": 0, "incremental": run * n * n, "ood": 102 * n * n}
        return 100 * n * n + more.get(series.method, 2 * n * n + 1000 * n)

    plan = quick_plan(0)
    text = tables.summary(Results(plan, filled(tmp_path / "runs.csv", plan, ink)))
    assert "| 10 | 30% | 10,000.0 | 10,000.0 | 10,200.0 | 20,200.0 | 20,200.0 | 180 |" in text
    assert "Mean excess: 2.0% at n = 5, 2.0% at n = 10" in text
    assert "against OOD grows linearly with n | The exponent is 2.00 at 10%" in text
    assert "against random grows linearly with n | The exponent is 1.00 at 10%" in text
    assert "better at all on 2 of 2 graphs at n = 15 and 30%, and 22 of 22" in text


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
def test_an_interrupted_quick_study_goes_on_and_writes_everything(tmp_path):
    arguments, journal = (
        ["study", "--quick", "-o", tmp_path, "--threads", "2"],
        tmp_path / "runs.csv",
    )
    with subprocess.Popen([sys.executable, "-m", "ldrawing", *arguments]) as first:
        while first.poll() is None and not (journal.exists() and len(rows(journal)) > 50):
            time.sleep(0.01)
        first.send_signal(signal.SIGINT)
    assert first.returncode == 130
    early = rows(journal)

    second = run(*arguments, check=True)
    assert f"{630 - len(early)} of 630 runs to make" in second.stderr
    assert len(final := rows(journal)) == 630
    assert all(row in final for row in early)
    summaries = ((tmp_path / name).read_text() for name in ("summary.md", "sharing.md"))
    assert second.stdout == "\n".join(summaries)
    assert len(rows(tmp_path / "sharing.csv")) == 7
    assert len(list(tmp_path.glob("*.png"))) == len(list(tmp_path.glob("*.pdf"))) == 6

    small = [row for row in rows(tmp_path / "graphs.csv") if int(row["vertices"]) <= 15]
    for row in small:
        cell = Cell(int(row["vertices"]), int(row["density"]))
        optimum = ldrawing.layout(random_graph(cell, int(row["graph"]), 0), method="exact")
        assert optimum.ink.total <= int(row["least"]) <= int(row["most"]) <= cell.most_ink
    assert np.unique([row["method"] for row in small]).size == 5


def test_the_command_writes_an_instance_of_the_reduction(tmp_path):
    result = run("study", "reduce", "-", "-k", 1, "-o", path := tmp_path / "a.dot", input="a b\n")
    assert int(result.stdout) == 1 + 4 * 20 * 19 + 6 + 9
    assert len(ldrawing.read(path).arcs) == 2 * 20 * 19 + 3 * 2 + 2
