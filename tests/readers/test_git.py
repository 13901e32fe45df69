"""REV:PATH means what the revision holds, whatever has become of the work tree."""

import os
import subprocess

import pytest

import ldrawing
from tests.support import needs_program

pytestmark = needs_program("git")


def commit(message):
    identity = "-c", "user.name=test", "-c", "user.email=test@example.org"
    for words in (("init",), ("add", "."), (*identity, "commit", "-m", message)):
        subprocess.run(["git", *words], check=True, capture_output=True)


def link(path, target):
    path.unlink(missing_ok=True)
    path.symlink_to(target)


@pytest.fixture(autouse=True)
def top(monkeypatch, tmp_path):
    """The folders one/ and two/ hold graphs of one arc and of two."""
    for name in [name for name in os.environ if name.startswith("GIT_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
    for folder, text in (("one", "a b\n"), ("two", "a b\nb c\n")):
        (tmp_path / "top" / folder).mkdir(parents=True)
        (tmp_path / "top" / folder / "g.txt").write_text(text)
    monkeypatch.chdir(tmp_path / "top")
    return tmp_path / "top"


@pytest.mark.parametrize(
    ("name", "inner", "rest"), [("g.txt", "/g.txt", ""), ("now", "", "/g.txt")]
)
def test_a_link_is_followed_in_the_revision(top, name, inner, rest):
    link(top / name, f"one{inner}")
    commit("Start")
    link(top / name, f"two{inner}")
    assert ldrawing.diff(f"HEAD:{name}{rest}", name + rest).changes.added_arcs == [("b", "c")]


def test_a_file_that_has_become_a_link(top):
    commit("Start")
    link(top / "one/g.txt", "../two/g.txt")
    assert ldrawing.info("HEAD:one/g.txt").arcs == 1


def test_a_link_to_the_repository_is_followed_on_disk(top, monkeypatch):
    commit("Start")
    link(top.parent / "short", "top")
    monkeypatch.chdir(top.parent)
    assert ldrawing.info("HEAD:short/two/g.txt").arcs == 2


@pytest.mark.parametrize(("target", "fault"), [("g.txt", "circle"), ("../g.txt", "leads out")])
def test_a_link_that_leads_nowhere(top, target, fault):
    link(top / "g.txt", target)
    commit("Start")
    with pytest.raises(ldrawing.InputError, match=fault):
        ldrawing.info("HEAD:g.txt")


def test_a_revision_and_a_path_may_hold_colons(top):
    (top / "a:b.txt").write_text("a b\n")
    commit("fix: two")
    (top / "a:b.txt").write_text("a b\nb c\n")
    commit("Later")
    assert ldrawing.info("HEAD^{/fix: two}:a:b.txt").arcs == 1
    assert ldrawing.info("HEAD@{2099-01-01 10:00:00}:a:b.txt").arcs == 2
