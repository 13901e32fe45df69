"""The manual's examples run, and its links lead somewhere."""

import os
import re
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import ldrawing
from tests.support import EXAMPLES, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if blocks(page, "python") or blocks(page, "console")],
    ids=lambda page: page.name,
)
def test_the_examples_run(page, tmp_path):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = os.environ | {"PATH": path, "MPLBACKEND": "agg"}
    commands = re.findall(r"^\$ (.*)", "".join(blocks(page, "console")), re.M)
    runs = [["bash", "-o", "pipefail", "-c", command] for command in commands]
    for command in [*runs, [sys.executable, "-c", "\n".join(blocks(page, "python"))]]:
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True)
        assert done.returncode == 0, (command[-1], done.stderr.decode())


@each_page
def test_the_links_lead_somewhere(page):
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", page.read_text("utf-8")):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == ["index.md"]


def test_the_site_lists_every_page():
    listed = re.findall(r"\w+\.md$", (ROOT / "mkdocs.yml").read_text("utf-8"), re.M)
    assert sorted(listed) == [page.name for page in PAGES[1:]]


def test_the_tutorial_names_the_import_to_cut(monkeypatch):
    monkeypatch.chdir(ROOT)
    [shown] = [text for text in blocks(ROOT / "docs" / "tutorial.md", "console") if "..." in text]
    assert shown.partition("...\n")[2].strip() in str(ldrawing.info("examples/blog"))


def test_the_sample_saved_drawing_reads(tmp_path):
    [sample] = blocks(ROOT / "docs" / "formats.md", "json")
    (tmp_path / "sample.json").write_text(sample)
    assert ldrawing.layout(tmp_path / "sample.json").positions == {"a": (1, 2), "b": (2, 1)}


def test_the_reference_of_flags_is_current():
    script = runpy.run_path(str(ROOT / "scripts" / "reference.py"))
    page = script["PAGE"].read_text("utf-8")
    assert page == script["renewed"](page), "run python scripts/reference.py"
