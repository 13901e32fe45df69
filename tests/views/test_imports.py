import json
import multiprocessing
import sys
from pathlib import Path

import grimp
import pytest

from ldrawing import InputError, LDrawingWarning, OptionError
from ldrawing.analysis import diff, imports, info
from ldrawing.views.imports import import_lines
from tests.support import arc_set, run
from tests.views.support import group_members, import_graph, write

TRAP = "open(__file__ + '.ran', 'w')\n"
SHOP = {
    "shop/__init__.py": TRAP,
    "shop/db/__init__.py": TRAP + "from . import orm",
    "shop/db/orm.py": "import os, numpy.linalg\nfrom shop._fast import go",
    "shop/_fast.cpython-311-x86_64-linux-gnu.so": "",
    "shop/web/views.py": "from ..db.orm import Model\ndef f():\n    from . import forms",
    "shop/web/forms.py": "from typing import TYPE_CHECKING\nif TYPE_CHECKING:\n  import shop.db",
}
ARCS = {
    ("shop.db", "shop.db.orm"),
    ("shop.db.orm", "shop._fast"),
    ("shop.web.views", "shop.db.orm"),
    ("shop.web.views", "shop.web.forms"),
    ("shop.web.forms", "shop.db"),
}


def test_a_package_is_read_by_name_or_folder_and_never_run(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(write(tmp_path / "src", SHOP))
    files = set(tmp_path.rglob("*"))
    for package in ("shop", tmp_path / "src/shop", tmp_path / "src", tmp_path):
        graph = import_graph(package)
        assert arc_set(graph) == ARCS
        assert set(group_members(graph)) == {"shop.db", "shop.web"}
    for part in ("shop.db", tmp_path / "src/shop/db"):
        assert arc_set(import_graph(part)) == {("shop.db", "shop.db.orm")}
    assert set(tmp_path.rglob("*")) == files
    assert "shop" not in sys.modules


@pytest.mark.parametrize("type_checking", [True, False])
@pytest.mark.parametrize("package", ["click", "_pytest", "networkx"])
def test_a_real_package_has_the_imports_and_lines_that_grimp_finds(package, type_checking):
    oracle = grimp.build_graph(
        package, cache_dir=None, exclude_type_checking_imports=not type_checking
    )
    expected = {
        (a, b, details["line_number"])
        for a in oracle.modules
        for b in oracle.find_modules_directly_imported_by(a) - {a}
        for details in oracle.get_import_details(importer=a, imported=b)
    }
    graph = import_graph(package, type_checking=type_checking)
    # grimp passes over the folders that have no __init__.py.
    assert expected == {
        (graph.ids[source], line.imported, line.line)
        for source, edge in zip(graph.sources, graph.edge_attributes, strict=True)
        for line in import_lines(edge)
        if {graph.ids[source], line.imported} <= oracle.modules
    }


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_worker_can_do_what_its_parent_has_done():
    imports("json")
    worker = multiprocessing.get_context("fork").Process(target=imports, args=["json"], daemon=True)
    worker.start()
    worker.join(60)
    assert worker.exitcode == 0


def test_a_folder_wins_over_the_imported_package_of_its_name(tmp_path):
    write(tmp_path, {"numpy/__init__.py": "import numpy.mine", "numpy/mine.py": ""})
    assert arc_set(import_graph(tmp_path / "numpy")) == {("numpy", "numpy.mine")}


def test_other_packages_and_type_checking_are_optional(tmp_path):
    shop = write(tmp_path, SHOP) / "shop"
    assert arc_set(import_graph(shop, external=True)) == ARCS | {("shop.db.orm", "numpy")}
    assert arc_set(import_graph(shop, type_checking=False)) == ARCS - {
        ("shop.web.forms", "shop.db")
    }


def test_a_folder_of_scripts_is_read_without_its_virtual_environment(tmp_path):
    files = {
        "main.py": "import util\nfrom lib.a import x",
        "util.py": "",
        "lib/a.py": "import util",
    }
    graph = import_graph(write(tmp_path, files | {"venv/pyvenv.cfg": "", "venv/x.py": ""}))
    assert set(graph.ids) == {"main", "util", "lib.a"}
    assert arc_set(graph) == {("main", "util"), ("main", "lib.a"), ("lib.a", "util")}


@pytest.mark.parametrize("statement", ["import ns.b", "from ns import b", "from . import b"])
def test_a_namespace_package_is_told_from_a_folder_of_scripts(tmp_path, statement):
    write(tmp_path, {"ns/a.py": statement, "ns/b.py": ""})
    assert arc_set(import_graph(tmp_path / "ns")) == {("ns.a", "ns.b")}


@pytest.mark.parametrize(
    "source",
    [
        b"\xef\xbb\xbfimport p.b",
        b"# coding: latin-1\n# \xe9\nimport p.b",
        b"x = 1\r\nimport p.b\r\n",
    ],
)
def test_source_is_read_in_the_encodings_that_python_takes(tmp_path, source):
    write(tmp_path, {"p/__init__.py": "", "p/a.py": source, "p/b.py": ""})
    assert arc_set(import_graph(tmp_path / "p")) == {("p.a", "p.b")}


@pytest.mark.parametrize(
    ("source", "message"), [("\ndef (:", r"bad.py:2: syntax error"), (b"\xff\xfe\x00", "bad.py")]
)
def test_a_broken_file_is_reported_and_the_rest_is_drawn(tmp_path, source, message):
    write(tmp_path, SHOP | {"shop/bad.py": source, "shop/user.py": "from shop import bad"})
    with pytest.warns(LDrawingWarning, match=message):
        assert arc_set(import_graph(tmp_path / "shop")) == ARCS | {("shop.user", "shop.bad")}


@pytest.mark.parametrize(
    ("package", "message"),
    [
        ("clik", "did you mean 'click'"),
        ("click.cor", "did you mean 'click.core'"),
        ("argparse", "single module"),
        ("no/such", "no such folder"),
        ("x" * 5000, "neither a folder nor"),
        (__file__, "this is a file"),
        (Path("click"), "no such folder"),
    ],
    ids=range(7),
)
def test_what_is_no_package_gets_a_clear_error(package, message):
    with pytest.raises(InputError, match=message):
        imports(package)


def test_diff_and_info_take_folders(tmp_path):
    old = write(tmp_path / "old", SHOP)
    new = write(tmp_path / "new", SHOP | {"shop/db/orm.py": "import shop.web.views"})
    assert diff(old, new).changes.new_cycles[0].example == ["shop.db.orm", "shop.web.views"]
    assert (len(info(old).cycles), len(info(new).cycles)) == (0, 1)


def test_the_command_takes_the_view_options(tmp_path):
    result = run("imports", "shop", "--collapse", "--to", "json", cwd=write(tmp_path, SHOP))
    ids = {vertex["id"] for vertex in json.loads(result.stdout)["vertices"]}
    assert ids == {"shop", "shop._fast", "shop.db", "shop.web"}


TANGLE = {
    "p/__init__.py": "",
    "p/a/x.py": "def f():\n import p.a.y\nimport p.a.y, p.b.x",
    "p/a/y.py": "if TYPE_CHECKING:\n from p.a.x import f",
    "p/b/x.py": "",
    "p/b/y.py": "import p.a.x\nimport p.a.y",
}


def test_an_arc_is_one_edge_that_knows_all_its_statements(tmp_path):
    graph = import_graph(write(tmp_path, TANGLE) / "p")
    assert set(graph.arc_weights) == {1}
    assert graph.edge_attributes[0] == {
        "file": "p/a/x.py",
        "line": 3,
        "kind": "top-level",
        "imported": "p.a.y",
        "other_lines": [[2, "function"]],
    }


def test_info_names_the_lines_and_tells_cycles_from_arcs_between_groups(tmp_path, monkeypatch):
    monkeypatch.chdir(write(tmp_path, TANGLE))
    between = (
        "Arcs that only run upward between groups:\n  {}\n    p/a/x.py:3 imports p.b.x (top level)"
    )
    facts = info("p")
    [cut] = facts.cut
    line = facts.imports[cut][0]
    assert f"    {line.file}:{line.line} imports {cut[1]}" in str(facts)
    assert str(facts).endswith(between.format("p.a.x -> p.b.x"))
    collapsed = str(info("p", collapse=True))
    assert collapsed.endswith(between.format("p.a -> p.b"))
    assert "Arcs to cut" not in collapsed
    svg = imports("p", collapse=True, style="flow").render().decode()
    assert "only runs upward between groups" in svg
    assert "cut it" not in svg


def test_info_and_diff_take_the_inputs_and_options_of_imports(tmp_path, monkeypatch):
    monkeypatch.chdir(write(tmp_path, TANGLE))
    printed = json.loads(run("info", "p.a", "p/b", "--no-type-checking", "--json").stdout)
    assert (printed["vertices"], printed["arcs"], printed["cycles"]) == (4, 4, [])
    assert (
        run("diff", "p.a", "p.b", "p/a", "p/b", "--external", "--markdown").stdout
        == "No changes.\n"
    )
    imports("p").save("p.json")
    assert not diff("p.json", "p", type_checking=False).changes
    with pytest.raises(OptionError, match="external applies only to Python source"):
        info("p.json", external=True)
    with pytest.raises(InputError, match="no such file"):
        info("json.txt")
    with pytest.raises(InputError, match="several inputs must all be Python source"):
        info(["p.json", "p.json"])


def test_a_source_file_is_never_written_over(tmp_path):
    result = run("imports", "p", "-o", "p/a/x.py", "--to", "svg", cwd=write(tmp_path, TANGLE))
    assert "is the input" in result.stderr
    assert (tmp_path / "p/a/x.py").read_text() == TANGLE["p/a/x.py"]
