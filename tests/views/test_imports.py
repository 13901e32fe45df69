import json
import sys
from pathlib import Path

import grimp
import pytest

from ldrawing import InputError, LDrawingWarning
from ldrawing.analysis import diff, imports, info
from tests.support import arc_set, run
from tests.views.support import group_members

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


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


def graph_of(package, **options):
    return imports(package, effort="fast", **options).drawing.graph


def test_a_package_is_read_by_name_or_folder_and_never_run(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(write(tmp_path / "src", SHOP))
    files = set(tmp_path.rglob("*"))
    for package in ("shop", tmp_path / "src/shop", tmp_path / "src", tmp_path):
        graph = graph_of(package)
        assert arc_set(graph) == ARCS
        assert set(group_members(graph)) == {"shop.db", "shop.web"}
    for part in ("shop.db", tmp_path / "src/shop/db"):
        assert arc_set(graph_of(part)) == {("shop.db", "shop.db.orm")}
    assert set(tmp_path.rglob("*")) == files
    assert "shop" not in sys.modules


def test_a_real_package_has_the_imports_that_grimp_finds():
    expected = grimp.build_graph("click", cache_dir=None)
    pairs = {
        (a, b) for a in expected.modules for b in expected.find_modules_directly_imported_by(a)
    }
    assert arc_set(graph_of("click")) == pairs


def test_a_folder_wins_over_the_imported_package_of_its_name(tmp_path):
    write(tmp_path, {"numpy/__init__.py": "import numpy.mine", "numpy/mine.py": ""})
    assert arc_set(graph_of(tmp_path / "numpy")) == {("numpy", "numpy.mine")}


def test_other_packages_and_type_checking_are_optional(tmp_path):
    shop = write(tmp_path, SHOP) / "shop"
    assert arc_set(graph_of(shop, external=True)) == ARCS | {("shop.db.orm", "numpy")}
    assert arc_set(graph_of(shop, type_checking=False)) == ARCS - {("shop.web.forms", "shop.db")}


def test_a_folder_of_scripts_is_read_without_its_virtual_environment(tmp_path):
    files = {
        "main.py": "import util\nfrom lib.a import x",
        "util.py": "",
        "lib/a.py": "import util",
    }
    graph = graph_of(write(tmp_path, files | {"venv/pyvenv.cfg": "", "venv/x.py": ""}))
    assert set(graph.ids) == {"main", "util", "lib.a"}
    assert arc_set(graph) == {("main", "util"), ("main", "lib.a"), ("lib.a", "util")}


@pytest.mark.parametrize("statement", ["import ns.b", "from ns import b", "from . import b"])
def test_a_namespace_package_is_told_from_a_folder_of_scripts(tmp_path, statement):
    write(tmp_path, {"ns/a.py": statement, "ns/b.py": ""})
    assert arc_set(graph_of(tmp_path / "ns")) == {("ns.a", "ns.b")}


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
    assert arc_set(graph_of(tmp_path / "p")) == {("p.a", "p.b")}


@pytest.mark.parametrize(
    ("source", "message"), [("\ndef (:", r"bad.py:2: syntax error"), (b"\xff\xfe\x00", "bad.py")]
)
def test_a_broken_file_is_reported_and_the_rest_is_drawn(tmp_path, source, message):
    write(tmp_path, SHOP | {"shop/bad.py": source, "shop/user.py": "from shop import bad"})
    with pytest.warns(LDrawingWarning, match=message):
        assert arc_set(graph_of(tmp_path / "shop")) == ARCS | {("shop.user", "shop.bad")}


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
