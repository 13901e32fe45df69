"""What the panel reports of imports, cycles and diffs."""

from dataclasses import replace

import networkx as nx
import pytest
from playwright.sync_api import expect

import ldrawing
from ldrawing.viewer.facts import graph_facts
from ldrawing.viewer.findings import arcs_to_list
from ldrawing.views.imports import IMPORTS, ImportLine, edge_attributes
from tests.support import EXAMPLES, needs_program
from tests.viewer.driver import picture_of, shop


@pytest.mark.parametrize("options", [{}, {"style": "flow"}, {"style": "flow", "groups": True}])
def test_the_listed_arcs_are_as_many_as_info_gives_and_leave_no_cycle(options):
    source = EXAMPLES / "werkzeug.txt"
    drawing = ldrawing.layout(source, effort="fast", **options)
    arcs, listed = drawing.graph.arcs, arcs_to_list(drawing)
    kept = zip(arcs.sources[~listed], arcs.targets[~listed], strict=True)
    assert nx.is_directed_acyclic_graph(nx.DiGraph(list(kept)))
    assert listed.sum() == len(ldrawing.info(source).cut)


@needs_program("chromium")
def test_a_page_of_imports_speaks_of_imports_and_finds_a_package_first(show):
    viewer = show(shop(groups=True), "v=shop.db.orm")
    assert viewer.panel.locator("h3").all_inner_texts() == ["Imports (2)", "Imported by (1)"]
    assert "orm.py:19, in a function" in viewer.panel.locator(".outgoing").inner_text()
    viewer.press("All importers")
    expect(viewer.panel.locator("h3")).to_have_text("Imported by 1 module, directly or not")
    assert not {"vertex", "vertices", "arc", "arcs", "upstream", "outgoing"} & set(
        viewer.page.locator("body").inner_text().lower().split()
    )
    viewer.page.keyboard.type("/shop.db\n")
    assert viewer.address["v"] == "group:shop.db"


@needs_program("chromium")
def test_arcs_that_close_a_cycle_are_told_from_those_between_groups(show):
    viewer = show(shop(groups=True, style="flow"))
    [cut], [between] = viewer.listed(".to-cut"), viewer.listed(".between-groups")
    assert cut in ("db.orm → web.views", "web.views → db.orm")
    assert between in ("db.orm → util.text", "util.dump → db.base")
    place = "shop/db/orm.py:19" if cut.startswith("db") else "shop/web/views.py:3"
    assert place in viewer.panel.locator(".to-cut").inner_text()
    viewer.press(cut)
    assert viewer.panel.locator("dd").all_inner_texts() == [place]
    expect(viewer.panel).to_contain_text("Closes a cycle of 2 imports")
    viewer.page.go_back()
    viewer.press(between)
    assert viewer.address["show"] == "arc"
    expect(viewer.panel).not_to_contain_text("Closes a cycle")


@needs_program("chromium")
def test_any_edge_with_a_file_and_a_line_shows_them(show):
    place = {"file": "Makefile", "line": 12}
    viewer = show(picture_of({"ab": place, "ba": place}, "ab", "ab"), "show=cycles")
    assert viewer.panel.locator(".to-cut small").all_inner_texts() == ["Makefile:12"]


@needs_program("chromium")
def test_a_diff_shows_its_summary_and_tells_new_cycles_from_old(show):
    old, new = ["ab", "ba", "cd", "xy", "yx"], ["ab", "ba", "cd", "dc", "xy", "yz"]
    viewer = show(ldrawing.diff(*([tuple(arc) for arc in arcs] for arcs in (old, new))))
    expect(viewer.panel).to_contain_text("Vertices +1 −0, arcs +2 −1, new cycles: 1")
    assert viewer.listed("details:first-child .warning") == ["d → c", "c → d"]
    assert viewer.listed(".removed") == ["y → x"]
    viewer.press("Cycles")
    titles = viewer.panel.locator(".components h3").all_inner_texts()
    assert [title.partition(":")[0] for title in titles] == ["With new cycles", "Old"]
    assert sorted(viewer.listed(".components > ul > li:first-child")) == ["c", "d"]


@needs_program("chromium")
def test_cycles_at_startup_come_first_and_the_arcs_to_cut_are_those_of_info(show, tmp_path):
    sources = {
        "__init__": "",
        "a": "def f():\n    import app.b",
        "b": "import app.a",
        "config": "import app.db.types",
        "db/__init__": "import app.db.session",
        "db/session": "import app.config",
        "db/types": "",
    }
    (tmp_path / "app/db").mkdir(parents=True)
    for name, source in sources.items():
        (tmp_path / f"app/{name}.py").write_text(source)
    viewer = show(ldrawing.imports(tmp_path / "app"), "show=cycles")
    assert viewer.panel.locator("h3").all_inner_texts() == [
        "Cycles at start-up (1)",
        "2 modules on cycles closed only inside functions",
        "To cut for start-up (1)",
        "Other imports to cut (1)",
    ]
    expect(viewer.panel.locator(".startup")).to_contain_text("which first runs app.db")
    info = ldrawing.info(tmp_path / "app")
    arcs = [" → ".join(arc).replace("app.", "") for arc in info.startup_cut + info.cut]
    assert viewer.listed(".to-cut") == arcs
    viewer.page.get_by_label("in functions").uncheck()
    assert viewer.listed(".to-cut") == arcs[:1]
    expect(viewer.panel).not_to_contain_text("closed only inside functions")


def test_the_switches_and_roots_of_a_graph():
    lines = [
        ImportLine("a.py", 1, kind, "b") for kind in ("function", "type-checking", "top-level")
    ]
    edges = [edge_attributes(of) for of in (lines, lines[:2], lines[1:2])]
    graph = ldrawing.read([("plugin", "app"), ("app", "plugin"), ("app", "db")])
    graph = replace(graph, edge_attributes=edges, attributes={IMPORTS: True})
    facts = graph_facts(ldrawing.layout(graph), "")
    later, types = (switch["bit"] for switch in facts["kinds"]["switches"])
    assert facts["kinds"]["ofEdge"].tolist() == [0, later | types, types]
    assert [graph.ids[root] for root in facts["roots"]] == ["app"]


def test_only_arcs_that_mean_it_say_depends_on():
    drawings = (ldrawing.layout(EXAMPLES / "uv.lock", reverse=of) for of in (False, True))
    assert [graph_facts(drawing, "")["dependent"] for drawing in drawings] == ["package", ""]
