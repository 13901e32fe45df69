"""The check for pull requests: git revisions, --fail-on and Markdown."""

import json
import os
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner
from markdown_it import MarkdownIt

import ldrawing
from ldrawing import InputError
from ldrawing.cli.diff import command
from tests.support import ROOT, needs_program, run
from tests.views.support import write

needs_git = needs_program("git")

SHOP = {
    "src/shop/__init__.py": "",
    "src/shop/db.py": "import os\n",
    "src/shop/web.py": "\nfrom shop import db\n",
    "deps.dot": "digraph { a -> b }",
}
CYCLE = {"src/shop/db.py": "import os\ndef f():\n    import shop.web\n"}


@pytest.fixture(autouse=True)
def no_outer_git(monkeypatch, tmp_path):
    """A hook that runs the tests points git at its own repository."""
    for name in [name for name in os.environ if name.startswith("GIT_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
    monkeypatch.setenv("GIT_CEILING_DIRECTORIES", str(tmp_path.parent))
    monkeypatch.chdir(tmp_path)


def commit(folder):
    identity = "-c", "user.name=test", "-c", "user.email=test@example.org"
    for words in (("init", "-b", "main"), ("add", "."), (*identity, "commit", "-m", "Start")):
        subprocess.run(["git", *words], cwd=folder, check=True, capture_output=True)
    return folder


def snapshot(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@needs_git
def test_a_new_cycle_fails_the_check_which_names_its_lines_and_writes_nothing(tmp_path):
    commit(write(tmp_path, SHOP))
    check = "diff", "main:src/shop", "src/shop", "--fail-on", "new-cycle"
    clean = run(*check)
    assert (clean.returncode, clean.stdout, clean.stderr) == (0, "No changes.\n", "")
    before = snapshot(write(tmp_path, CYCLE))
    failed = run(*check)
    assert failed.returncode == 3
    assert "new: src/shop/db.py:3 imports shop.web (in a function)\n" in failed.stdout
    assert "old: src/shop/web.py:2 imports shop.db (top level)\n" in failed.stdout
    assert snapshot(tmp_path) == before
    drawn = run(*check, "--json", "-o", "d.svg")
    assert (drawn.returncode, (tmp_path / "d.svg").exists()) == (3, True)
    assert json.loads(drawn.stdout)["imports"][0] == {
        "arc": ["shop.db", "shop.web"],
        "file": "src/shop/db.py",
        "line": 3,
        "kind": "function",
        "imported": "shop.web",
    }


@pytest.mark.parametrize(
    ("new", "statuses"), [("a -> b -> c", [0, 3, 3]), ("a; b", [0, 0, 3]), ("a -> b", [0, 0, 0])]
)
def test_each_condition_fails_on_its_own_kind_of_change(tmp_path, new, statuses):
    write(tmp_path, {"old.dot": "digraph { a -> b }", "new.dot": f"digraph {{ {new} }}"})
    conditions = "new-cycle", "new-arc", "change"
    results = [
        CliRunner().invoke(command, ["old.dot", "new.dot", "--fail-on", one]) for one in conditions
    ]
    assert [result.exit_code for result in results] == statuses


def test_an_import_that_moves_to_the_top_level_can_be_a_new_cycle(tmp_path):
    write(tmp_path / "old", SHOP | CYCLE)
    write(tmp_path / "new", SHOP | {"src/shop/db.py": "import shop.web"})
    assert not ldrawing.diff("old", "new").changes
    assert ldrawing.diff("old", "new", include_arcs="kind=top-level").changes.new_cycles


@needs_git
def test_a_revision_gives_files_and_folders_that_the_work_tree_has_lost(tmp_path, monkeypatch):
    (write(tmp_path, SHOP) / "src/shop/link.py").symlink_to("web.py")
    shutil.rmtree(commit(tmp_path) / "src/shop")
    (tmp_path / "deps.dot").write_text("digraph { b -> a }")
    assert ldrawing.diff("deps.dot", "HEAD:deps.dot").changes.added_arcs == [("a", "b")]
    monkeypatch.chdir("src")
    for source in ("main:shop", "main:./shop", "main:src/shop", "main:..", "main:."):
        assert ldrawing.info(source).arcs == 2
    assert len(ldrawing.imports("main:shop").drawing.graph) == 4


@needs_git
@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("mian:src", "git knows no revision 'mian'"),
        ("--all:src", "git knows no revision"),
        ("main:src/shap", "main has no such file or folder; did you mean 'shop'"),
    ],
)
def test_a_wrong_revision_or_path_gets_a_clear_error(tmp_path, source, message):
    commit(write(tmp_path, SHOP))
    with pytest.raises(InputError, match=message):
        ldrawing.info(source)


def test_without_a_repository_a_colon_may_still_be_part_of_a_name(tmp_path):
    with pytest.raises(InputError, match=r"no such file, and .*git"):
        ldrawing.info("main:deps.dot")
    write(tmp_path, {"main:deps.dot": "digraph { a -> b }"})
    assert ldrawing.info("main:deps.dot").arcs == 1


@pytest.mark.parametrize(
    "name", ["<img src=x>", "`a``", "[a](http://b)", "@team #1", "__init__", "</details>", "a|b*"]
)
def test_markdown_keeps_names_as_text(name):
    text = ldrawing.diff([("x", "y")], [("x", name), (name, "x")]).changes.to_markdown()
    page = ElementTree.fromstring(f"<div>{MarkdownIt().render(text)}</div>")
    codes = [code.text for code in page.iter("code")]
    assert {name, f"x -> {name}", f"{name} -> x"} <= set(codes)
    tags = {"div", "p", "strong", "h3", "ul", "li", "code", "details", "summary"}
    assert {element.tag for element in page.iter()} <= tags


@needs_git
def test_the_check_guards_ldrawing_s_own_layers(tmp_path):
    """On a copy, so that it needs no clone."""
    others = shutil.ignore_patterns("*.so", "*.c", "*.ttf", "__pycache__")
    shutil.copytree(ROOT / "src/ldrawing", tmp_path / "src/ldrawing", ignore=others)
    commit(tmp_path)
    views = "--collapse", "--no-type-checking", "--exclude", "ldrawing.model.drawing"
    check = "diff", "main:src/ldrawing", "src/ldrawing", *views, "--fail-on", "new-cycle"
    assert json.loads(run("info", "src/ldrawing", *views, "--json").stdout)["cycles"] == []
    assert run(*check).returncode == 0
    write(tmp_path, {"src/ldrawing/algorithms/late.py": "import ldrawing.views.steps"})
    failed = run(*check, "--markdown")
    assert failed.returncode == 3
    assert (
        "new: `src/ldrawing/algorithms/late.py:1` imports `ldrawing.views.steps`" in failed.stdout
    )
