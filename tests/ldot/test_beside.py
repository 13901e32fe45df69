"""ldot with LDOT_GRAPHVIZ set. It runs in a process of its own, since dot takes that over."""

import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from ldrawing.ldot.beside import rule
from ldrawing.ldot.beside.verdicts import Verdict
from tests.support import needs_program

pytestmark = [needs_program("dot"), pytest.mark.skipif(os.name != "posix", reason="uses scripts")]
DOT = shutil.which("dot")
GOOD = 'digraph { a -> b; b [URL="b.html"] }'
FAN = "a -> {" + " ".join(f"a_rather_long_name_{number}" for number in range(14)) + "}"
STRIP = f'digraph {{ a [URL="a.html"]; {FAN} }}'
OURS = b"An L-drawing of"
IMPATIENT = "from ldrawing.ldot import main, beside; beside.rule.PATIENCE = 1; main()"


@pytest.fixture(autouse=True)
def beside(own_settings, tmp_path, monkeypatch):
    monkeypatch.setenv("LDOT_GRAPHVIZ", DOT)
    monkeypatch.chdir(tmp_path)


def outcome(*command, text=GOOD):
    done = subprocess.run(command, input=text.encode(), capture_output=True, timeout=100)
    return done.returncode, done.stdout, done.stderr


def ldot(*words, text=GOOD):
    return outcome(sys.executable, "-m", "ldrawing.ldot", *words, text=text)


def script(name, body, shell="/bin/sh"):
    Path(name).write_text(f"#!{shell}\n{body}\n")
    Path(name).chmod(0o755)
    return str(Path(name).absolute())


@pytest.mark.parametrize(
    ("line", "text"),
    [
        ("-Tpng -Gdpi=50", GOOD),
        ("-Tsvg", "digraph { a [shape=nonsense] }"),
        ("-Tsvg", "digraph { a -> }"),
        ("-Tsvg missing.gv", GOOD),
        ("-Tsvg /dev/stdin", GOOD),
        ("-V", ""),
        ("-Z", ""),
        ("", STRIP),
        ("-Tplain", STRIP),
        ("-Tsvg -Tfig", STRIP),
        ("-Tsvg -Kneato -n2", 'graph { a [pos="0,0"] }'),
        ("-Tsvg -Kcirco", STRIP),
        ("-Tsvg -Nimage=missing.png", STRIP),
        ("-Tsvg", STRIP + GOOD),
        ("-Tsvg", f'digraph {{ node [label="" width=2]; {FAN} }}'),
    ],
    ids=lambda value: value[:24],
)
def test_dot_does_the_rest_and_numpy_stays_unloaded(line, text, monkeypatch):
    Path("numpy.py").write_text("raise SystemExit('NumPy was imported')")
    assert ldot(*line.split(), text=text) == outcome(DOT, *line.split(), text=text)


@pytest.mark.parametrize("extra", ['a [URL="mailto:a@example.org"]', "a -> 2nd"])
def test_dot_keeps_a_strip_that_we_would_not_draw_whole(extra):
    text = f"digraph {{ {FAN}; {extra} }}"
    assert ldot("-Tsvg", text=text) == outcome(DOT, "-Tsvg", text=text)


def test_the_map_of_our_png_needs_no_second_layout(monkeypatch):
    assert ldot("-Tpng", "-Gdpi=50", text=STRIP)[0] == 0
    Path("numpy.py").write_text("raise SystemExit('NumPy was imported')")
    kept = ldot("-Tcmapx", "-Gdpi=50", text=STRIP)
    Path("numpy.py").unlink()
    monkeypatch.delenv("LDOT_GRAPHVIZ")
    assert kept == ldot("-Tcmapx", "-Gdpi=50", text=STRIP)


def test_each_file_gets_its_own_engine(monkeypatch):
    Path("good").write_text(GOOD)
    Path("strip").write_text(STRIP)
    status, _, said = ldot("-Tsvg", "-Tcmapx", "-O", "good", "missing", "strip")
    assert (status, said) == outcome(DOT, "missing")[::2]
    assert Path("good.svg").read_bytes() == outcome(DOT, "-Tsvg")[1]
    monkeypatch.delenv("LDOT_GRAPHVIZ")
    alone = ldot("-Tsvg", "-Tcmapx", "strip")[1]
    assert Path("strip.svg").read_bytes() + Path("strip.cmapx").read_bytes() == alone


@pytest.mark.parametrize(
    "flags", [[], ["-Gdpi=300"], ["-Gsize=3"], ["-Gsize=90!"], ["-Grotate=90"]]
)
def test_scaling_does_not_sway_the_rule(flags):
    pictures = [outcome(DOT, "-Tsvg", *flags, text=text)[1] for text in (GOOD, STRIP)]
    assert list(map(rule.draws_badly, pictures)) == [False, True]


@pytest.mark.parametrize(
    ("inches", "edges", "is_bad"),
    [
        ((19, 19), 1, False),
        ((19, 19), 4, True),
        ((19, 4), 1, True),
        ((13, 3), 4, False),
        ((27, 27), 1, True),
    ],
)
def test_small_text_is_borne_unless_in_a_strip_or_a_hairball(inches, edges, is_bad):
    width, height = inches
    text = f"digraph {{ rankdir=LR; a [shape=box width={width - 1.5} height={height}]; "
    svg = outcome(DOT, "-Tsvg", text=text + "a -> b; " * edges + "}")[1]
    assert rule.draws_badly(svg) == is_bad


@pytest.mark.parametrize(
    ("body", "is_needed"),
    [
        ('a [image="a.png"]', True),
        ('a ["pos" = "1,2!"]', True),
        ("layout=neato", True),
        ('a [label=<<table><tr><td><IMG SRC="a.png"/></td></tr></table>>]', True),
        ('a [label=<<table><tr><td port="p" href="a.html">a</td></tr></table>>]', True),
        ('a [label=<5" disk>]\nb [image="a.png"]', True),
        ('a [label=<<b>#1</b>> image="a.png"]', True),
        ('layout = "dot"; a [image = "" href="a.html"]', False),
        (r'a [label="\"pos=1\" <img> image=2" xpos=3]', False),
        ('/* pos="1,2" */ image -> pos // layout=neato', False),
    ],
)
def test_what_needs_graphviz(body, is_needed):
    assert rule.needs_graphviz(f"digraph {{ {body}\n}}".encode(), {}) == is_needed


@pytest.fixture
def moody_dot(beside, monkeypatch):
    """While the file `slow` exists, it first waits for a child. Gives a test of whether both have
    ended, which holds once nobody has their pipe open."""
    body = "if [ -e slow ]; then exec 9>pipe; sleep $(cat slow) & touch child; wait; fi"
    monkeypatch.setenv("LDOT_GRAPHVIZ", script("moody", f'{body}\n{DOT} "$@"'))
    os.mkfifo("pipe")
    with os.fdopen(os.open("pipe", os.O_RDONLY | os.O_NONBLOCK), "rb", buffering=0) as pipe:
        yield lambda: Path("child").exists() and pipe.read(1) == b""


def soon(condition):
    deadline = time.monotonic() + 30
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.02)
    return condition()


def test_after_a_timeout_the_map_is_ours_too(moody_dot):
    Path("slow").write_text("90")
    assert OURS in outcome(sys.executable, "-c", IMPATIENT, "-Tsvg")[1]
    assert soon(moody_dot)
    Path("slow").unlink()
    assert b'shape="rect" href="b.html"' in ldot("-Tcmapx")[1]


def test_once_the_picture_is_dots_we_wait_for_its_map(moody_dot):
    assert ldot("-Tpng") == outcome(DOT, "-Tpng")
    Path("slow").write_text("1.3")
    assert outcome(sys.executable, "-c", IMPATIENT, "-Tcmapx") == outcome(DOT, "-Tcmapx")


def test_with_nowhere_to_keep_a_verdict_there_is_no_timeout(moody_dot, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", os.devnull)
    Path("slow").write_text("1.2")
    assert outcome(sys.executable, "-c", IMPATIENT, "-Tsvg") == outcome(DOT, "-Tsvg")


@pytest.mark.parametrize("first", [False, True])
def test_the_first_verdict_stands_until_it_has_lain_unused(first):
    one, other = (Verdict(DOT, [], b"graph {}") for _ in range(2))
    assert [one.recall(), one.settle(first), other.settle(not first)] == [None, first, first]
    assert Verdict(DOT, [], b"graph {}").recall() is first
    one.keep_map(b"<map>")
    assert other.recall_map() == (b"<map>" if first else None)
    assert Verdict(DOT, ["-Nshape=box"], b"graph {}").recall() is None
    for path in Path(os.environ["XDG_CACHE_HOME"]).rglob("*"):
        os.utime(path, (0, 0))
    assert Verdict(DOT, [], b"graph {}").recall() is None


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_leaves_no_process_and_no_file(moody_dot, number):
    Path("slow").write_text("90")
    Path("in.gv").write_text(GOOD)
    command = [sys.executable, "-m", "ldrawing.ldot", "-Tpng", "-O", "in.gv"]
    with subprocess.Popen(command, stderr=subprocess.PIPE) as process:
        assert soon(Path("child").exists)
        assert not moody_dot()
        process.send_signal(number)
        assert (process.communicate()[1], process.returncode) == (b"", 128 + number)
    assert soon(moody_dot)
    assert not Path("in.gv.png").exists()


def test_it_never_calls_itself(monkeypatch):
    command = script("ldot", "from ldrawing.ldot import main; main()", sys.executable)
    Path("dot").symlink_to(command)
    for setting in ("./dot", script("wrapper", f'exec {command} "$@"')):
        monkeypatch.setenv("LDOT_GRAPHVIZ", setting)
        status, out, said = outcome("./dot", "-Tsvg")
        assert (status, out, said.count(b"\n")) == (1, b"", 1)
        assert b"LDOT_GRAPHVIZ leads back to ldot" in said
    monkeypatch.setenv("PATH", f"{Path.cwd()}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("LDOT_GRAPHVIZ", "dot")
    assert outcome("dot", "-Tsvg") == outcome(DOT, "-Tsvg")
    Path("circo").symlink_to(command)
    assert outcome("circo", "-Tsvg") == outcome(DOT, "-Kcirco", "-Tsvg")


def test_a_wrong_setting_is_an_error(monkeypatch):
    monkeypatch.setenv("LDOT_GRAPHVIZ", "/no/dot")
    assert ldot("-Tsvg")[::2] == (
        1,
        b"Error: LDOT_GRAPHVIZ is '/no/dot', which is no program; set it to the path of dot\n",
    )
