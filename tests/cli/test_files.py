"""No command writes over what it reads, erases a log, or stumbles over its standard output."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

import ldrawing
from ldrawing.cli import _ldrawing

COMMAND = [sys.executable, "-m", "ldrawing"]
needs_devices = pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs Linux's devices")


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("g.dot").write_text("digraph { a -> b }")
    for name in ("v.csv", "v.txt", "v.svg", "v.lp", "v.gv"):
        Path(name).write_text("id,label\na,A\nb,B\n")
    Path("edits.txt").write_text('{"op": "add_vertex", "id": "c"}\n')
    for name in ("saved.json", "saved.txt"):
        ldrawing.draw("g.dot").save(name, "json")
    os.link("v.csv", "linked.svg")


def contents():
    return {path: path.read_bytes() for path in Path().iterdir()}


def shell(line):
    command = ["sh", "-c", f'"$@" {line}', "sh", *COMMAND]
    return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True)


@pytest.mark.parametrize(
    "line",
    [
        "draw g.dot --vertex-table v.csv -o v.csv --to svg",
        "draw g.dot --vertex-table v.csv -o new.svg -o linked.svg",
        "draw saved.json -o saved.json",
        "diff g.dot saved.json --vertex-table v.txt -o v.txt",
        "diff saved.json g.dot -o saved.json",
        "stream --graph g.dot --vertex-table v.txt -o v.txt",
        "stream --graph g.dot --vertex-table v.svg --replay v.svg",
        "stream edits.txt -o edits.txt",
        "stream edits.txt --start saved.txt -o saved.txt",
        "study model g.dot --vertex-table v.lp -o v.lp",
        "study reduce g.dot -k 1 --vertex-table v.gv -o v.gv",
    ],
)
def test_an_input_is_not_written_over(line):
    before = contents()
    done = CliRunner().invoke(_ldrawing, line.split())
    assert (done.exit_code, "is the input" in done.stderr) == (2, True)
    assert contents() == before


@needs_devices
@pytest.mark.parametrize(
    "line", ["draw - -o g.dot <g.dot", "draw g.dot >>g.dot", "stream -o edits.txt <edits.txt"]
)
def test_nor_is_one_that_the_shell_opened(line):
    before = contents()
    assert "is the input" in shell(line).stderr
    assert contents() == before


def test_like_may_be_brought_up_to_date():
    Path("g.dot").write_text("digraph { a -> b -> c }")
    line = "draw g.dot --like saved.json -o saved.json"
    assert CliRunner().invoke(_ldrawing, line.split()).exit_code == 0
    assert len(ldrawing.read("saved.json")) == 3


def test_a_picture_is_not_saved_over_its_inputs():
    before = contents()
    with Path("g.dot").open() as file:
        opened = ldrawing.draw(file)
    for picture, name in [
        (ldrawing.draw("g.dot"), "g.dot"),
        (opened, "g.dot"),
        (ldrawing.draw(ldrawing.draw("g.dot"), theme="dark"), "g.dot"),
        (ldrawing.draw("g.dot", vertex_table="v.txt"), "v.txt"),
        (ldrawing.draw("saved.json", exclude="a"), "saved.json"),
        (ldrawing.draw("saved.txt"), "saved.txt"),
    ]:
        with pytest.raises(ldrawing.OptionError, match="is the input"):
            picture.save(name)
    assert contents() == before


def test_a_saved_drawing_may_be_saved_again_whole():
    ldrawing.draw("saved.json", title="New").save("saved.json")
    assert b"New" in ldrawing.draw("saved.json").render()
    ldrawing.draw([("a", "c")], like="saved.json").save("saved.json")
    assert ldrawing.read("saved.json").ids == ["a", "c"]


@needs_devices
@pytest.mark.parametrize("target", ["/dev/stdout >>log", "/dev/fd/3 3>>log", "/dev/stderr 2>>log"])
def test_a_log_is_appended_to(target):
    Path("log").write_text("earlier\n")
    assert shell(f"draw g.dot --to svg -o {target}").returncode == 0
    assert Path("log").read_bytes().startswith(b"earlier\n" + ldrawing.draw("g.dot").render())


@needs_devices
@pytest.mark.parametrize(
    "line",
    [
        "--version >/dev/full",
        "draw --help >/dev/full",
        "draw g.dot >/dev/full",
        "draw g.dot --to html >/dev/full",
        "draw g.dot >&-",
        "info g.dot >/dev/full",
        "diff g.dot saved.json --json >/dev/full",
        "stream edits.txt >/dev/full",
        "study reduce g.dot -k 1 -o out.dot >/dev/full",
    ],
)
def test_a_full_or_closed_standard_output_is_one_error(line):
    done = shell(line)
    assert done.returncode == 1
    assert done.stderr.splitlines()[-1].startswith("error: cannot write to standard output: ")
    assert "Traceback" not in done.stderr


@needs_devices
@pytest.mark.parametrize("redirection", [">&-", "2>/dev/full", "2>&-"])
def test_a_run_that_writes_a_file_needs_no_other_output(redirection):
    assert shell(f"draw g.dot -o out.svg {redirection}").returncode == 0
    assert Path("out.svg").read_text().startswith("<svg")
