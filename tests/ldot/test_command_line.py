"""Flags, names of files, messages and exit statuses."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import needs_program

TWO = "digraph one { a } digraph two { b }"
STARTS = {b"<?xm": "svg", b"\x89PNG": "png", b"%PDF": "pdf", b"<map": "cmapx"}
STARTS |= {b"digr": "dot", b"%!PS": "ps", b"\xff\xd8\xff\xe0": "jpg", b"GIF8": "gif"}


def files(folder=Path()):
    return {file.name: STARTS.get(file.read_bytes()[:4]) for file in folder.iterdir()}


@needs_program("dot")
@pytest.mark.parametrize(
    "line",
    [
        "-Tsvg -Tpdf -O in.gv",
        "-Tpng:cairo:gd -O -oignored in.gv two.gv",
        "-Tsvg -O",
        "in.gv",
        "-O in.gv",
        "-oa.jpg in.gv",
        "-Tps -Teps -Tjpg -Tgif -Txdot -Tplain-ext -O in.gv",
        "in.gv -T png -o a -Tcmapx -ob",
        "-o a -o b -Tcmapx -Tsvg in.gv",
        "-Tsvg -oa -ob in.gv",
        "-Tsvg -oa -Tcmapx in.gv",
        "-q -Kneato -Tsvg -O missing.gv in.gv",
        "-Tsvg -O bad.gv",
        "-Tsvg -O empty.gv",
        "-Tnothing -O in.gv",
        "-Knothing -Tsvg -O in.gv",
        "-Z in.gv",
        "-V -Z",
        "-Tsvg -o",
    ],
)
def test_files_and_status_are_as_with_dot(ldot, line):
    inputs = {"in.gv": "digraph { a -> b }", "two.gv": TWO, "bad.gv": "graph { a -> }"}
    inputs["empty.gv"] = "// nothing\n"

    def outcome(call):
        for file in Path().iterdir():
            file.unlink()
        for name, text in inputs.items():
            Path(name).write_text(text)
        status, out = call()
        return status == 0, STARTS.get(out[:4]), files()

    def theirs():
        done = subprocess.run(["dot", *line.split()], input=TWO.encode(), capture_output=True)
        return done.returncode, done.stdout

    def ours():
        done = ldot(*line.split(), text=TWO)
        return done.status, done.out

    assert outcome(ours) == outcome(theirs)


def test_a_bad_input_does_not_stop_the_others(ldot):
    Path("bad.gv").write_text("digraph {\n a -> }")
    Path("good.gv").write_text("digraph { a }")
    done = ldot("-Tsvg", "-O", "bad.gv", "good.gv")
    assert (done.status, files()["good.gv.svg"]) == (1, "svg")
    assert done.err.startswith("Error: bad.gv:2:7: expected")
    done = ldot("-Tsvg", "missing.gv", ".")
    assert done.status == 2
    assert done.err.splitlines()[1] == (
        "Error: .: this is a folder; to draw the Python code in it, use `ldrawing imports`"
    )


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("-T?", 'Format: "?" not recognized. Use one of: cmap cmapx'),
        ("-Tpng:", "not recognized"),
        ("-Tsvg -n2", "-n is not supported"),
        ("-Tsvg -Glayout=nop", 'no layout engine "nop"'),
        ("-Tsvg -oa -Tpng -onowhere/b", "the folder nowhere does not exist"),
    ],
)
def test_what_it_cannot_do_is_one_error_and_writes_nothing(ldot, line, message):
    done = ldot(*line.split())
    assert (done.status, done.out, files()) == (1, b"", {})
    assert re.fullmatch(f"Error: .*{re.escape(message)}.*\n", done.err)


def test_the_input_is_not_written_over(ldot):
    Path("a").write_text(TWO)
    assert ldot("-Tsvg", "a", "-oa").status == 1
    assert Path("a").read_text() == TWO


def test_without_a_format_the_extension_gives_it(ldot):
    assert ldot("-oa.png", "-ob.SVG").status == 0
    assert files() == {"a.png": "png", "b.SVG": "svg"}


def test_several_graphs_follow_each_other_but_a_file_holds_one(ldot):
    assert re.findall(rb'id="(\w+)"', ldot("-Tcmapx", text=TWO).out) == [b"one", b"two"]
    done = ldot("-Tcmapx", "-oa", text=TWO)
    assert re.findall(r'id="(\w+)"', Path("a").read_text()) == ["one"]
    assert (done.status, done.err[:35]) == (0, "Warning: a holds the first graph on")
    assert ldot("-q", "-Tcmapx", "-oa", text=TWO).err == ""


def test_flags_outrank_the_graph_but_not_its_nodes(ldot):
    text = "digraph { URL=file; node [URL=file]; a -> b; b [URL=own] }"
    out = ldot("-Tcmapx", "-GURL=g", "-N", r"URL=n=\N", "-EURL=e", text=text).out
    assert re.findall(rb'href="(.*?)"', out) == [b"own", b"n=a", b"e", b"g"]


def test_the_version_comes_quickly_and_in_the_form_that_callers_read():
    code = "import sys, ldrawing.ldot as l; l.run(['-V']); print('numpy' in sys.modules)"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert re.fullmatch(r"dot - graphviz version \d+\.\d+\.\d+ \(ldrawing \S+\)\n", done.stderr)
    assert done.stdout == "False\n"
