"""The manual's examples run and print what it shows, and its links lead somewhere."""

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


def sessions(page):
    """Each command of the console blocks, and the output shown below it."""
    return re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", "".join(blocks(page, "console")), re.M)


def shows(shown, said):
    """A line of three dots stands for any lines."""
    lines = shown.rstrip().splitlines()
    patterns = (
        r"(?:.*\n)*" if it.strip() == "..." else re.escape(it.rstrip()) + r" *\n" for it in lines
    )
    return bool(re.fullmatch("".join(patterns), said.rstrip() + "\n"))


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

    def run(*command):
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True)
        output, messages = (said.decode(errors="replace") for said in (done.stdout, done.stderr))
        assert done.returncode == 0, (command[-1], messages)
        return output, messages

    for command, shown in sessions(page):
        output, messages = run("bash", "-o", "pipefail", "-c", command)
        if shown and not any(shows(shown, said) for said in (output, messages, output + messages)):
            pytest.fail(f"{page.name} shows other output for {command}:\n{output}{messages}")
    run(sys.executable, "-c", "\n".join(blocks(page, "python")))


@pytest.mark.parametrize(
    ("shown", "is_right"),
    [("a\nb\nc\n", True), ("...\nb\n...\n", True), ("a\nb\n", False), ("...\nc\nb\n", False)],
)
def test_only_dots_stand_for_lines_that_are_left_out(shown, is_right):
    assert shows(shown, "a\nb  \nc\n") == is_right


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


def test_the_sample_saved_drawing_reads(tmp_path):
    [sample] = blocks(ROOT / "docs" / "formats.md", "json")
    (tmp_path / "sample.json").write_text(sample)
    assert ldrawing.layout(tmp_path / "sample.json").positions == {"a": (1, 2), "b": (2, 1)}


def test_the_reference_of_flags_is_current():
    script = runpy.run_path(str(ROOT / "scripts" / "reference.py"))
    page = script["PAGE"].read_text("utf-8")
    assert page == script["renewed"](page), "run python scripts/reference.py"
