"""The names and arcs of generated projects are those that Python finds by importing them."""

import warnings
from pathlib import Path

import pytest

from ldrawing import LDrawingWarning, diff, info
from tests.support import arc_set
from tests.views.layouts import ask_python, generate
from tests.views.support import import_graph, write

SEEDS = range(60)


@pytest.fixture(scope="module")
def projects(tmp_path_factory):
    # A repository is often named after its package.
    folders = [tmp_path_factory.mktemp("layout") / ("repo", "shop")[seed % 2] for seed in SEEDS]
    layouts = list(map(generate, folders, SEEDS))
    return list(zip(layouts, ask_python(layouts), strict=True))


@pytest.mark.parametrize("seed", SEEDS)
def test_every_way_to_name_the_source_gives_python_s_answer(projects, seed):
    layout, (files, arcs) = projects[seed]
    ways = [([layout.folder], []), (layout.roots, []), (layout.packages, [])]
    ways += [(layout.packages[:1], []), (layout.packages, layout.roots)]
    if layout.declared:
        ways += [([folder], []) for folder in layout.packages[0].iterdir() if folder.is_dir()]
    for folders, roots in ways:
        with warnings.catch_warnings():
            if not (layout.declared or roots):
                warnings.filterwarnings("ignore", ".*state its import root", LDrawingWarning)
            graph = import_graph(folders, root=roots)
        names = {name for name in files if any(map(Path(files[name]).is_relative_to, folders))}
        assert set(graph.ids) == names, folders
        assert arc_set(graph) == {arc for arc in arcs if names.issuperset(arc)}, folders


RELATIVE = {"a.py": "from . import b\nimport redis", "b.py": "from .a import x", "redis.py": ""}


@pytest.mark.parametrize(
    ("folder", "name", "settings"),
    [
        ("lib/shop", "shop", '[tool.setuptools]\npackage-dir = {"" = "lib"}'),
        ("lib", "acme.shop", '[tool.setuptools.package-dir]\n"acme.shop" = "lib"'),
        ("acme/shop", "acme.shop", '[tool.setuptools]\npackages = ["acme.shop"]'),
        ("lib/shop", "x.shop", '[tool.poetry]\npackages = [{include="shop", from="lib", to="x"}]'),
        ("lib/shop", "shop", '[tool.poetry]\npackages = [{include="*/**/*.py", from="lib"}]'),
        ("lib/acme/shop", "acme.shop", '[tool.hatch.build]\nsources = ["lib"]'),
        ("lib", "shop", '[tool.hatch.build.targets.wheel.sources]\nlib = "shop"'),
        ("acme/shop", "acme.shop", '[tool.hatch.build]\nonly-include = ["acme/shop"]'),
        ("acme/shop", "acme.shop", '[tool.pdm.build]\nincludes = ["acme"]'),
        ("src/acme/shop", "acme.shop", '[tool.pdm.build]\nincludes = ["src/acme"]'),
        ("lib/shop", "shop", '[tool.pdm.build]\npackage-dir = "lib"'),
        ("lib/shop", "shop", '[tool.uv.build-backend]\nmodule-root = "lib"'),
        ("python/shop", "shop", '[tool.maturin]\npython-source = "python"'),
        ("python/shop", "shop", '[tool.scikit-build]\nwheel.packages = ["python/shop"]'),
        ("acme/shop", "acme.shop", '[tool.flit.module]\nname = "acme.shop"'),
        ("acme/shop", "acme.shop", '[build-system]\n[project]\nname = "acme-shop"'),
        ("lib/shop", "shop", "[options]\npackage_dir =\n  = lib\npackages = find:"),
        ("lib", "shop", "[options]\npackage_dir = shop=lib\npackages = shop"),
    ],
)
def test_a_project_is_believed_on_where_its_packages_are(tmp_path, folder, name, settings):
    write(tmp_path / folder, RELATIVE | {"__init__.py": ""})
    write(tmp_path, {"setup.cfg" if "[options]" in settings else "pyproject.toml": settings})
    write(tmp_path, {"src/helper.py": ""})
    for given in (tmp_path, tmp_path / folder):
        assert arc_set(import_graph(given)) == {
            (f"{name}.a", f"{name}.b"),
            (f"{name}.b", f"{name}.a"),
        }


def test_a_legacy_encoding_hides_no_setting(tmp_path):
    write(tmp_path, {"setup.cfg": "# René\r[options]\rpackage_dir = shop=lib".encode("cp1252")})
    assert info(write(tmp_path / "lib", RELATIVE)).cycles == [["shop.a", "shop.b"]]


def test_a_declared_package_is_found_by_name(tmp_path, monkeypatch):
    write(tmp_path / "lib/shop", RELATIVE)
    monkeypatch.chdir(write(tmp_path, {"pyproject.toml": '[tool.pdm.build]\npackage-dir = "lib"'}))
    assert info("shop").cycles == [["shop.a", "shop.b"]]


@pytest.mark.parametrize(
    "settings", ["[tool", "tool = 1", "[tool.poetry]\npackages = [1, {from = 2}]"]
)
def test_settings_that_make_no_sense_leave_the_roots_to_be_guessed(tmp_path, settings, recwarn):
    write(write(tmp_path, {"pyproject.toml": settings}) / "src/shop", RELATIVE)
    assert info(tmp_path / "src/shop").cycles == [["shop.a", "shop.b"]]
    assert ["cannot be read" in str(of.message) for of in recwarn] == [True] * (settings == "[tool")


def test_code_may_call_a_declared_package_otherwise(tmp_path):
    files = {"src/shop/a.py": "import src.shop.b", "src/shop/b.py": "from src.shop import a"}
    write(tmp_path, files | {"pyproject.toml": '[tool.setuptools.packages.find]\nwhere = ["src"]'})
    for given in (".", "src", "src/shop"):
        assert info(tmp_path / given).cycles == [["shop.a", "shop.b"]]


def test_a_module_of_its_folder_s_name_hides_no_new_cycle(tmp_path):
    files = {
        "shop.py": "",
        "json/__init__.py": "",
        "web.py": "import shop.db",
        "db.py": "import json",
    }
    old = write(tmp_path / "old/src/shop", files)
    new = write(tmp_path / "new/src/shop", files | {"db.py": "import json, shop.web"})
    changes = diff(old, new).changes
    assert changes.added_arcs == [("shop.db", "shop.web")]
    assert len(changes.new_startup_cycles) == 1


def test_namesakes_in_a_shared_namespace_rename_only_themselves(tmp_path):
    files = {"one/src/acme/a.py": "import acme.b", "two/src/acme/b.py": "from . import version"}
    write(tmp_path, files | {f"{side}/src/acme/version.py": "" for side in ("one", "two")})
    assert arc_set(import_graph(tmp_path)) == {
        ("acme.a", "acme.b"),
        ("acme.b", "two.src.acme.version"),
    }
