"""The check for pull requests: git revisions, --fail-on and Markdown."""

import json
import os
import shutil
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner
from markdown_it import MarkdownIt

import ldrawing
from ldrawing import InputError, LDrawingWarning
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


def git(folder, *words):
    identity = "-c", "user.name=test", "-c", "user.email=test@example.org"
    subprocess.run(["git", *identity, *words], cwd=folder, check=True, capture_output=True)


def commit(folder):
    for words in (("init", "-b", "main"), ("add", "."), ("commit", "-m", "Change")):
        git(folder, *words)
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
    assert failed.stderr.startswith("check failed: 1 new cycle\n  shop.db -> shop.web -> shop.db: ")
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
    assert [3 * result.stderr.startswith("check failed: ") for result in results] == statuses


def test_the_check_for_start_up_cycles_refuses_other_graphs(tmp_path):
    write(tmp_path, {"a.dot": "digraph { a -> b }"})
    result = run("diff", "a.dot", "a.dot", "--fail-on", "new-startup-cycle")
    assert (result.returncode, result.stdout) == (2, "")
    assert "only to Python source" in result.stderr


def recipe(start):
    """The commands of the manual's block that has a line with this start."""
    blocks = (ROOT / "docs/codebases.md").read_text("utf-8").split("```")[1::2]
    [block] = [block for block in blocks if start in block]
    lines = [line.strip().removeprefix("- run: ") for line in block.splitlines()]
    return "\n".join(line for line in lines if line.startswith(("git ", "ldrawing ")))


def run_recipe(start, folder):
    script = f'ldrawing() {{ "{sys.executable}" -m ldrawing "$@"; }}\n{recipe(start)}'
    env = os.environ | {"GITHUB_STEP_SUMMARY": str(folder.parent / "summary.md")}
    return subprocess.run(
        ["sh", "-ec", script], cwd=folder, env=env, capture_output=True, text=True
    )


@needs_git
@pytest.mark.parametrize(
    ("statement", "status"), [("import shop.web", 3), (CYCLE["src/shop/db.py"], 0)]
)
def test_the_manual_s_recipes_fail_only_on_a_start_up_cycle_and_say_why(
    tmp_path, statement, status
):
    origin = commit(write(tmp_path / "origin", SHOP))
    git(origin, "checkout", "-b", "change")
    commit(write(origin, {"src/shop/db.py": statement}))
    git(tmp_path, "clone", "--depth=2", origin.as_uri(), "merged")
    git(tmp_path, "clone", origin.as_uri(), "whole")
    for start, folder in (
        ("HEAD^1", "merged"),
        ("git merge-base", "whole"),
        ("diff main:", "origin"),
    ):
        result = run_recipe(start, tmp_path / folder)
        assert result.returncode == status, result.stderr
        assert ("src/shop/db.py:1 imports shop.web" in result.stderr) == bool(status)
    assert "### New cycles" in (tmp_path / "summary.md").read_text()


@needs_git
def test_a_shallow_clone_is_named_as_the_cause(tmp_path):
    origin = commit(write(tmp_path / "origin", SHOP))
    git(origin, "checkout", "-b", "change")
    commit(write(origin, CYCLE))
    git(tmp_path, "clone", "--depth=1", origin.as_uri(), "shallow")
    for start, cause in (("HEAD^1", "no revision 'HEAD^1'"), ("git merge-base", "no merge base")):
        result = run_recipe(start, tmp_path / "shallow")
        assert result.returncode == 1
        assert cause in result.stderr
        assert "clone is shallow" in result.stderr


@needs_git
def test_a_package_or_file_that_only_one_version_has_is_no_error(tmp_path):
    commit(write(tmp_path, SHOP))
    files = {"src/mail/a.py": "import mail.b", "src/mail/b.py": "import mail.a, shop.db"}
    write(tmp_path, files | {"new.dot": "digraph { a -> b }"})
    with pytest.warns(LDrawingWarning, match="holds nothing, so all of .* counts as added"):
        alone, with_shop, file = (
            ldrawing.diff([f"main:{path}" for path in paths], paths).changes
            if paths[1:]
            else ldrawing.diff(f"main:{paths[0]}", paths[0]).changes
            for paths in (["src/mail"], ["src/mail", "src/shop"], ["new.dot"])
        )
    assert alone.added_vertices == with_shop.added_vertices == ["mail.a", "mail.b"]
    assert (len(alone.new_startup_cycles), len(with_shop.added_arcs)) == (1, 3)
    assert file.added_arcs == [("a", "b")]
    shutil.rmtree("src/shop")
    write(tmp_path, {"src/shop/__pycache__/db.pyc": ""})
    with pytest.warns(LDrawingWarning, match="counts as removed"):
        changes = ldrawing.diff("main:src/shop", "src/shop").changes
    assert (len(changes.removed_vertices), changes.new_startup_cycles) == (3, [])
    for old, new in (("main:src/mial", "src/mail"), ("main:src/mial", "src/mial")):
        with pytest.raises(InputError, match="main has no such file or folder"):
            ldrawing.diff(old, new)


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
