"""Cycles that run at start-up, those that close later, and the arcs to cut."""

import json
import random
import subprocess
import sys

import pytest

import ldrawing
from ldrawing import diff, info
from ldrawing.views.cycles import upward_arcs
from tests.views.support import write

LATER = {
    "function": "def f():\n    {}",
    "type-checking": "from typing import TYPE_CHECKING\nif TYPE_CHECKING:\n    {}",
}
SHOP = {
    "shop/__init__.py": "",
    "shop/config.py": "",
    "shop/db/__init__.py": "from shop.db.session import Session",
    "shop/db/session.py": "from shop.config import URL",
    "shop/db/types.py": "",
}
THROUGH_INIT = {"shop/config.py": "from shop.db.types import X"}


def versions(folder, old, new):
    return write(folder / "old", old) / "shop", write(folder / "new", old | new) / "shop"


def test_a_cycle_through_a_package_is_found_though_its_arcs_form_none(tmp_path):
    old, new = versions(tmp_path, SHOP, THROUGH_INIT)
    facts, changes = info(new), diff(old, new).changes
    modules, arc = ["shop.config", "shop.db", "shop.db.session"], ("shop.config", "shop.db.types")
    assert (facts.cycles, facts.cut, changes.new_cycles) == ([], [], [])
    assert (facts.startup_cycles, facts.startup_cut) == ([modules], [arc])
    assert changes.new_startup_cycles == [(modules, [arc], modules, modules)]
    assert diff(new, old).changes.broken_startup_cycles == changes.new_startup_cycles
    for report in (facts, changes):
        assert "config.py:1 imports shop.db.types (top level), which first runs shop.db" in str(
            report
        )
        assert list(arc) in [line["arc"] for line in json.loads(report.to_json())["imports"]]
    assert json.loads(changes.to_json())["new_startup_cycles"][0]["example"] == modules
    [collapsed] = diff(old, new, collapse=True).changes.new_startup_cycles
    assert collapsed.vertices == modules[:2]


@pytest.mark.parametrize(
    ("source", "kind", "words"),
    [
        ("{}", "startup", "at start-up"),
        ("class A:\n    {}", "startup", "at start-up"),
        ("if __name__ == '__main__' or x:\n    {}", "startup", "at start-up"),
        ("if __name__ == '__main__':\n    pass\nelse:\n    {}", "startup", "at start-up"),
        ("if __name__ == '__main__':\n    if x:\n        {}", "function", "closed only inside"),
        ('if "__main__" == __name__:\n    {}', "function", "closed only inside"),
        ("if __name__ == 'shop.config':\n    {}", "startup", "at start-up"),
        ("lazy {}", "function", "closed only inside"),
        (LATER["function"], "function", "closed only inside functions"),
        (LATER["type-checking"], "type-checking", "closed only for type checking"),
    ],
)
@pytest.mark.parametrize("collapse", [False, True])
def test_each_kind_of_cycle_is_told_from_the_others(tmp_path, source, kind, words, collapse):
    old, new = versions(tmp_path, SHOP, {"shop/config.py": source.format("import shop.db.session")})
    ldrawing.imports(new, collapse=collapse, method="random").save(tmp_path / "saved.json")
    for facts in (info(new, collapse=collapse), info(tmp_path / "saved.json")):
        assert (facts.cycle_kinds, bool(facts.startup_cycles)) == ([kind], kind == "startup")
        assert f"\nCycles {words}" in str(facts)
    changes = diff(old, new, collapse=collapse).changes
    assert (changes.new_cycle_kinds, bool(changes.new_startup_cycles)) == (
        [kind],
        kind == "startup",
    )
    assert str(changes).count("New cycles") == str(changes).count(f"New cycles {words}") == 1


def test_start_up_cycles_and_their_arcs_come_first(tmp_path):
    old = {"shop/a.py": "import shop.b", "shop/b.py": "import shop.c", "shop/y.py": "import shop.z"}
    new = {"shop/c.py": LATER["function"].format("import shop.a"), "shop/z.py": "import shop.y"}
    old, new = versions(tmp_path, old | dict.fromkeys([*new, "shop/__init__.py"], ""), new)
    facts, changes = info(new), diff(old, new).changes
    assert (set(facts.cut[0]), facts.cut[1]) == ({"shop.y", "shop.z"}, ("shop.c", "shop.a"))
    assert changes.new_cycle_kinds == ["startup", "function"]
    assert changes.new_cycles[0].arcs == [("shop.z", "shop.y")]
    for text in (str(facts), str(changes), changes.to_markdown()):
        assert 0 < text.index("shop.z") < text.index("shop.a")


def test_an_import_that_moves_to_the_top_level_is_a_new_start_up_cycle(tmp_path):
    later = {"shop/config.py": LATER["function"].format("import shop.db.session")}
    old, new = versions(tmp_path, SHOP | later, {"shop/config.py": "import shop.db.session"})
    changes = diff(old, new).changes
    assert (changes.added_arcs, len(changes.new_startup_cycles)) == ([], 1)
    assert "new: shop/config.py:1 imports shop.db.session (top level)" in str(changes)
    assert str(diff(new, old).changes).count("Broken cycles at start-up (1)") == 1


@pytest.mark.parametrize(
    ("before", "after", "is_new"),
    [
        ("import shop.db.types", "import shop.db.types, shop.db.more", False),
        ("from shop.db import X", "from shop.db.types import X", False),
        ("from shop.db.types import X", "from shop.db import X", True),
    ],
)
def test_a_package_that_ran_already_is_new_only_once_it_is_named(tmp_path, before, after, is_new):
    old = SHOP | {"shop/db/more.py": "", "shop/config.py": before}
    changes = diff(*versions(tmp_path, old, {"shop/config.py": after})).changes
    assert bool(changes.new_startup_cycles) == is_new


_FINDS_REENTRY = """
import builtins, json, sys
real, again = builtins.__import__, set()

def traced(name, globals=None, locals=None, fromlist=(), level=0):
    # Python comes back to a module that is still running, and is no package of the importer.
    for module in (name.rsplit(".", cut)[0] for cut in range(name.count(".") + 1)):
        is_own = globals and f"{globals['__name__']}.".startswith(f"{module}.") and module != name
        if hasattr(sys.modules.get(module), "BEGUN") and not is_own:
            again.update([module] * (not hasattr(sys.modules[module], "DONE")))
    return real(name, globals, locals, fromlist, level)

builtins.__import__ = traced
names, kept = json.load(sys.stdin), set(sys.modules)
for name in names:
    real(name)
    for loaded in set(sys.modules) - kept:
        del sys.modules[loaded]
print(json.dumps(sorted(again)))
"""


def test_start_up_cycles_are_where_python_comes_back_to_a_running_module(tmp_path):
    rng, names = random.Random(0), []
    packages = [f"p{number}" for number in range(40)]
    for package in packages:
        files = ["__init__", "m", "a/__init__", "a/x", "b/__init__", "b/y", "b/c/__init__", "b/c/z"]
        modules = [
            f"{package}/{file}".removesuffix("/__init__").replace("/", ".") for file in files
        ]
        for file, module in zip(files, modules, strict=True):
            lines = [
                rng.choice(["{}", "{}", *LATER.values()]).format(f"import {target}")
                for target in rng.sample(modules, rng.choice([0, 1, 1, 2]))
                if target != module
            ]
            write(tmp_path / package, {f"{file}.py": "\n".join(["BEGUN = 1", *lines, "DONE = 1"])})
        names += modules
    command = [sys.executable, "-S", "-B", "-c", _FINDS_REENTRY]
    again = json.loads(
        subprocess.check_output(command, input=json.dumps(names), text=True, cwd=tmp_path)
    )
    facts = info(tmp_path)
    assert set(again) <= {module for cycle in facts.startup_cycles for module in cycle}
    assert all(set(cycle) & set(again) for cycle in facts.startup_cycles)
    assert 5 < len({cycle[0].split(".")[0] for cycle in facts.startup_cycles}) < 35
    for arc in facts.startup_cut:
        file = tmp_path.parent / facts.imports[arc][0].file
        file.write_text(file.read_text().replace(f"\nimport {arc[1]}\n", "\n"))
    assert info(tmp_path).startup_cycles == []


@pytest.mark.parametrize("kind", LATER)
@pytest.mark.parametrize(("early", "late"), ["az", "za"])
def test_the_cheap_side_is_cut(tmp_path, kind, early, late):
    files = {
        f"{early}.py": f"import app.{late}",
        f"{late}.py": LATER[kind].format(f"import app.{early}"),
    }
    assert info(write(tmp_path / "app", files)).cut == [(f"app.{late}", f"app.{early}")]


def test_a_package_keeps_what_it_offers_from_its_own_modules(tmp_path):
    files = {"__init__.py": "", "z/__init__.py": "from .a import A", "z/a.py": "import app.z"}
    assert info(write(tmp_path / "app", files)).cut == [("app.z.a", "app.z")]


def test_of_two_arcs_of_one_kind_that_with_fewer_statements_is_cut(tmp_path):
    for few, many in ("az", "za"):
        files = {f"{few}.py": f"import app.{many}", f"{many}.py": f"import app.{few}\n" * 3}
        assert info(write(tmp_path / "app", files)).cut == [(f"app.{few}", f"app.{many}")]


@pytest.mark.parametrize(
    "options",
    [
        {"style": "flow"},
        {"style": "flow", "groups": False},
        {"style": "flow", "compact": True},
        {"style": "levels"},
        {"style": "levels", "rankdir": "LR"},
        {"style": "auto"},
    ],
)
def test_every_picture_marks_the_arcs_that_info_names(tmp_path, options):
    rng, modules = random.Random(1), [f"{group}.{name}" for group in "abc" for name in "wxyz"]
    for module in modules:
        forms = (rng.choice(["{}", *LATER.values()]) for _ in range(2))
        lines = [form.format(f"import app.{rng.choice(modules)}") for form in forms]
        write(tmp_path / "app", {module.replace(".", "/") + ".py": "\n".join(lines)})
    picture, cut = (
        ldrawing.imports(tmp_path / "app", effort="fast", **options),
        info(tmp_path / "app").cut,
    )
    graph, marked = picture.drawing.graph, upward_arcs(picture.drawing).on_cycle
    ends = zip(graph.arcs.sources[marked], graph.arcs.targets[marked], strict=True)
    assert {(graph.ids[source], graph.ids[target]) for source, target in ends} == set(cut)
    legend = picture._figure.scene.legend[0].text
    assert legend.startswith(f"{len(cut)} ")
    assert "cut them" in legend
    assert "upward" not in legend or "rankdir" not in options
