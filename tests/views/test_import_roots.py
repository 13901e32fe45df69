"""Layouts of real projects, in each of which two modules import each other."""

import pytest

from ldrawing import LDrawingWarning, OptionError, diff, info
from tests.support import arc_set
from tests.views.support import import_graph, quietly, write


def pair(folder, name, init=True):
    prefix = f"{name}." if name else ""
    files = {f"{folder}/a.py": f"import {prefix}b", f"{folder}/b.py": f"from {prefix}a import x"}
    return files | ({f"{folder}/__init__.py": ""} if init else {})


def both_ways(a, b):
    return {(a, b), (b, a)}


LAYOUTS = {
    "in a namespace": (pair("google/auth", "google.auth"), "google.auth", ". google google/auth"),
    "all namespaces": (pair("a1/a2/a3", "a1.a2.a3", False), "a1.a2.a3", ". a1 a1/a2 a1/a2/a3"),
    "backend": (pair("backend/shop", "shop") | {"backend/manage.py": ""}, "shop", ". backend"),
    "no init": (pair("backend/shop", "shop", False), "shop", ". backend backend/shop"),
    "odd folder": (pair("my-app/shop", "shop"), "shop", ". my-app"),
    "stray init": (pair("src/shop", "shop") | {"src/__init__.py": ""}, "shop", ". src src/shop"),
    "other stray": (pair("app/shop", "shop") | {"app/__init__.py": ""}, "shop", ". app app/shop"),
    "stray, loose": (pair("src", ""), "", ". src"),
    "src by name": (pair("src", "src", False), "src", ". src"),
    "src package": (pair("src", "src"), "src", ". src"),
    "renamed": (pair("old", "shop"), "shop", "old"),
    "renamed, nested": (pair("old", "acme.users"), "acme.users", "old"),
    "repeated name": (pair("shop/shop", "shop"), "shop", ". shop shop/shop"),
}


@pytest.mark.parametrize(("files", "name", "folders"), LAYOUTS.values(), ids=LAYOUTS)
def test_the_roots_are_inferred_from_any_folder(tmp_path, files, name, folders):
    write(tmp_path, files)
    for folder in folders.split():
        prefix = f"{name}." if name else ""
        assert arc_set(import_graph(tmp_path / folder)) == both_ways(f"{prefix}a", f"{prefix}b")


def test_a_project_whose_src_is_imported_by_name_is_read_whole(tmp_path):
    write(tmp_path, {"main.py": "from src import x", "src/x.py": "import main"})
    assert arc_set(import_graph(tmp_path)) == both_ways("main", "src.x")


def test_a_monorepo_s_packages_find_each_other_and_keep_their_namesakes_apart(tmp_path):
    files = {}
    for own, other in (("core", "web"), ("web", "core")):
        files[f"packages/my-{own}/src/{own}/__init__.py"] = f"from {other} import x"
        files[f"packages/my-{own}/tests/__init__.py"] = ""
        files[f"packages/my-{own}/tests/util.py"] = ""
        files[f"packages/my-{own}/tests/test_it.py"] = "from tests import util"
    tests = {
        (f"packages.my-{own}.tests.test_it", f"packages.my-{own}.tests.util")
        for own in ("core", "web")
    }
    assert arc_set(import_graph(write(tmp_path, files))) == both_ways("core", "web") | tests


def test_a_namespace_may_be_spread_over_projects(tmp_path):
    files = {"p/one/src/acme/a.py": "import acme.b", "p/two/src/acme/b.py": "from acme import a"}
    assert arc_set(import_graph(write(tmp_path, files))) == both_ways("acme.a", "acme.b")


def test_scripts_find_their_neighbours_and_keep_their_folder_s_name(tmp_path):
    write(tmp_path, pair("tools", "", False) | {"main.py": "import a"})
    assert arc_set(import_graph(tmp_path)) == both_ways("tools.a", "tools.b")


@pytest.mark.parametrize(
    "files",
    [
        {"p/redis.py": "import redis", "p/cache.py": "import redis"},
        {"p/redis.py": "", "p/cache.py": "import redis\nfrom . import x"},
        {
            "p/models.py": "from django.db import models",
            "p/admin.py": "from django.db import models",
        },
        {"p/django/utils.py": "", "p/django/views.py": "import django.utils, p"},
        {"p/json.py": "", "p/a.py": "import json"},
    ],
)
def test_a_namesake_of_another_package_gets_no_arc(tmp_path, files):
    write(tmp_path, files | {"p/__init__.py": ""})
    for folder in (tmp_path, tmp_path / "p"):
        with quietly():
            graph = import_graph(folder)
        assert {target for _, target in arc_set(graph)} <= {"p"}
        assert all(id.split(".")[0] == "p" for id in graph.ids)


@pytest.mark.parametrize(
    ("files", "folder", "root", "arc"),
    [
        ({"m.py": "import c", "libs/c/__init__.py": ""}, ".", "libs", ("m", "c")),
        ({"v/__init__.py": "", "v/a.py": "import s.b", "v/b.py": ""}, "v", "s=v", ("s.a", "s.b")),
    ],
)
def test_weak_evidence_gets_a_warning_and_root_settles_it(
    tmp_path, monkeypatch, files, folder, root, arc
):
    monkeypatch.chdir(write(tmp_path, files))
    with pytest.warns(LDrawingWarning, match=r"\.py:1: .* --root"):
        assert not arc_set(import_graph(folder))
    assert arc_set(import_graph(folder, root=root)) == {arc}
    with pytest.raises(OptionError, match="'nowhere' holds none"):
        import_graph(folder, root="nowhere")


@pytest.mark.parametrize("statement", ["from p.gone import x", "from .gone import x"])
def test_an_import_of_a_missing_module_is_reported_and_closes_no_cycle(tmp_path, statement):
    write(tmp_path, {"p/__init__.py": "import p.a", "p/a.py": f"\n{statement}"})
    with pytest.warns(LDrawingWarning, match=r"p/a\.py:2: .*gone\.x looks internal"):
        assert arc_set(import_graph(tmp_path / "p")) == {("p", "p.a")}


def test_build_and_dist_are_read_only_if_they_are_imported(tmp_path):
    files = {"p/__init__.py": "from p.dist import a", "p/dist/a.py": "from ..build.b import x"}
    write(tmp_path, files | {"p/build/b.py": "", "build/lib/p/__init__.py": "import p.dist.a"})
    graph = import_graph(tmp_path)
    assert arc_set(graph) == {("p", "p.dist.a"), ("p.dist.a", "p.build.b")}
    assert len(graph) == 3


def test_a_namespace_package_in_the_current_folder_is_found_by_name(tmp_path, monkeypatch):
    monkeypatch.chdir(write(tmp_path, pair("acme/users", "acme.users") | {"acme/x/y.py": ""}))
    assert arc_set(import_graph("acme.users")) == both_ways("acme.users.a", "acme.users.b")
    assert info("acme.users").vertices == 3


def test_several_packages_are_drawn_together(tmp_path):
    files = {"x/ns/one/a.py": "import ns.two.b", "y/ns/two/b.py": "import ns.one.a, ns.other"}
    folders = [write(tmp_path, files) / "x/ns/one", tmp_path / "y/ns/two"]
    cycle = both_ways("ns.one.a", "ns.two.b")
    assert arc_set(import_graph(folders, external=True)) == cycle | {("ns.two.b", "ns.other")}


@pytest.mark.parametrize("statement", ["import shop.{}", "from . import {}"])
@pytest.mark.parametrize("inner", ["", "backend/shop/"])
@pytest.mark.parametrize("had_import", [True, False])
def test_copies_of_a_package_are_named_alike(tmp_path, statement, inner, had_import):
    a, b = statement.format("b"), statement.format("a")
    for side, sources in (("old", (a * had_import, "")), ("new", (a, b))):
        names = [f"{side}/{inner}{stem}.py" for stem in ("a", "b", "__init__")]
        write(tmp_path, dict(zip(names, (*sources, ""), strict=True)))
    changes = diff(tmp_path / "old", tmp_path / "new").changes
    assert changes.added_vertices == changes.removed_vertices == []
    assert (len(changes.added_arcs), len(changes.new_cycles)) == (2 - had_import, 1)


def test_a_folder_named_after_another_package_is_no_namespace(tmp_path):
    write(tmp_path, {"flask/demo.py": "from flask import Flask"})
    assert arc_set(import_graph(tmp_path, external=True)) == {("flask.demo", "flask")}


def test_an_example_named_after_another_package_does_not_stand_in_for_it(tmp_path):
    statement = "from pydantic import BaseModel"
    files = {"examples/pydantic/__init__.py": "", "examples/pydantic/a.py": statement}
    assert not arc_set(import_graph(write(tmp_path, files | {"main.py": statement})))


def test_a_link_to_a_package_is_followed_and_a_circle_of_links_is_not(tmp_path):
    write(tmp_path, pair("elsewhere/shop", "shop") | {"project/main.py": ""})
    (tmp_path / "project/shop").symlink_to("../elsewhere/shop")
    (tmp_path / "elsewhere/shop/again").symlink_to(".")
    assert arc_set(import_graph(tmp_path / "project")) == both_ways("shop.a", "shop.b")


def test_a_root_may_lie_beside_src(tmp_path):
    write(tmp_path, {"src/a.py": "import c", "libs/c.py": ""})
    assert arc_set(import_graph(tmp_path, root=["src", "libs"])) == {("a", "c")}


def test_the_first_import_from_src_renames_nothing(tmp_path):
    write(tmp_path / "old", {"src/a.py": "", "src/b.py": ""})
    write(tmp_path / "new", pair("src", "src", False))
    changes = diff(tmp_path / "old", tmp_path / "new").changes
    assert (changes.added_vertices, len(changes.new_cycles)) == ([], 1)
