from collections import defaultdict

import networkx as nx
import pytest

import ldrawing
from ldrawing.study import points, sharing, tables
from ldrawing.study.plan import Plan
from ldrawing.study.sharing import Case, Outcome, SharingJournal
from tests.support import arc_set

PLAN = Plan(sharing_graphs=2, sharing_sizes=(10,))


def between(one, other):
    return range(min(one, other), max(one, other) + 1)


def read(arcs, x, y):
    """Draws every arc on the grid, and gives the arcs and the ink that a reader would find there.

    Gives None if two vertices' columns, or rows, have a point in common.
    """
    columns, rows, strokes, corners = defaultdict(set), defaultdict(set), set(), []
    for vertex, place in enumerate(zip(x, y, strict=True)):
        columns[place].add(vertex)
        rows[place].add(vertex)
    for source, target in arcs:
        corners.append((x[source], y[target]))
        down, across = between(y[source], y[target]), between(x[source], x[target])
        for at in down:
            columns[x[source], at].add(source)
        for at in across:
            rows[at, y[target]].add(target)
        strokes |= {("down", x[source], at) for at in down[1:]}
        strokes |= {("across", at, y[target]) for at in across[1:]}
    if any(len(owners) > 1 for owners in (*columns.values(), *rows.values())):
        return None
    return {(*columns[corner], *rows[corner]) for corner in corners}, len(strokes)


def test_the_reader_refuses_what_is_ambiguous():
    assert read([(0, 1)], [1, 2], [1, 2]) == ({(0, 1)}, 2)
    assert read([(0, 1)], [1, 1], [1, 2]) is None  # No bend.
    assert read([(0, 1)], [1, 2, 1], [1, 3, 2]) is None  # A column through a vertex.
    assert read([(0, 1), (2, 3)], [1, 2, 1, 3], [1, 2, 3, 2]) is None  # Lines that touch.


@pytest.mark.parametrize(
    "case",
    [Case(5, "70%", 0), *(Case(15, arcs, 1) for arcs in sharing.KINDS), Case(60, "1n", 0)],
    ids=str,
)
def test_the_point_drawings_are_unambiguous_and_have_the_ink_that_is_reported(case):
    graph = case.make(PLAN)
    plain, arcs = (
        ldrawing.layout(graph, effort="fast"),
        list(zip(graph.sources, graph.targets, strict=True)),
    )
    merged = points.merged(plain)
    for found in (merged, points.searched(plain, 0, "fast")):
        x, y = found.x.tolist(), found.y.tolist()
        assert read(arcs, x, y) == (set(arcs), found.ink(graph.arcs))
        assert found.area == len(between(min(x), max(x))) * len(between(min(y), max(y)))
    assert merged.ink(graph.arcs) <= plain.ink.total


def test_a_sparse_graph_is_connected_simple_and_seeded():
    arcs = arc_set(Case(100, "1n", 0).make(PLAN))
    assert (
        len(arcs) == 100 and nx.is_weakly_connected(graph := nx.DiGraph(arcs)) and len(graph) == 100
    )
    assert arcs == arc_set(Case(100, "1n", 0).make(PLAN)) != arc_set(Case(100, "1n", 1).make(PLAN))


def test_sharing_is_measured_against_the_optimum():
    case, outcome = sharing.measure(PLAN, Case(15, "1n", 0))
    assert outcome.plain_ink == ldrawing.layout(case.make(PLAN), method="exact").ink.total
    assert outcome.ink <= outcome.plain_ink and outcome.width * outcome.height < 15 * 15


def test_the_journal_resumes_and_the_tables_say_what_it_holds(tmp_path):
    journal = SharingJournal(path := tmp_path / "sharing.csv", PLAN)
    for case in sharing.cases(PLAN):
        journal.add(case, Outcome(case.seed(PLAN), 50, 40 + 5 * case.graph, 5, 6, 0.5))
    text = tables.sharing_summary(PLAN, SharingJournal(path, PLAN).outcomes)
    assert text.index("| 10 |" + " 70.0% |" * 7) < text.index("Ink") < text.index("| 10 | 15.0% |")

    path.write_bytes(path.read_bytes()[:-2])
    assert len(SharingJournal(path, PLAN).outcomes) == 13
    with pytest.raises(ldrawing.InputError, match="another seed"):
        SharingJournal(path, Plan(seed=1))
    assert SharingJournal(path, PLAN, discard=True).outcomes == {}
    path.write_text(path.read_text() + "10,3n,0,1,1,1,1,1,0.1\n")
    with pytest.raises(ldrawing.InputError, match=":2: this line is not a result"):
        SharingJournal(path, PLAN)
