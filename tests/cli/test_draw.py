"""The command as a user meets it: where output goes, what is said, and the exit status."""

import contextlib
import gzip
import json
import os
import signal
import subprocess
import sys
from importlib.metadata import version

import pytest

from ldrawing import writers
from tests.support import EXAMPLES, random_graph, run

FLASK = EXAMPLES / "flask.txt"
COMMAND = [sys.executable, "-m", "ldrawing"]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal or signals")


@pytest.fixture
def slow_graph(tmp_path):
    """Minutes of work at high effort."""
    graph = random_graph(40_000, 160_000)
    path = tmp_path / "slow.txt"
    path.write_text("".join(map("{} {}\n".format, graph.sources, graph.targets)))
    return path


@contextlib.contextmanager
def on_a_terminal(*arguments, cwd):
    ours, theirs = os.openpty()
    streams = {"stdin": theirs, "stdout": theirs, "stderr": theirs}
    environment = os.environ | {"TERM": "xterm"}
    with subprocess.Popen([*COMMAND, *arguments], cwd=cwd, env=environment, **streams) as process:
        os.close(theirs)

        def read_until(text):
            seen = b""
            while text not in seen:
                seen += os.read(ours, 4096)

        try:
            yield process, read_until
        finally:
            process.kill()
            os.close(ours)


def test_every_format_at_once_with_a_summary(tmp_path):
    names = [f"out{extensions[0]}" for extensions in writers.EXTENSIONS.values()]
    done = run("draw", FLASK, *(f"-o{name}" for name in names), cwd=tmp_path)
    assert (done.returncode, done.stdout) == (0, "")
    assert done.stderr == f"21 vertices, 68 arcs, ink 239 (optimal); wrote {', '.join(names)}\n"
    assert sorted(path.name for path in tmp_path.iterdir()) == sorted(names)


def test_a_pipe_gets_the_svg_and_standard_input_may_be_packed(tmp_path):
    packed = gzip.compress(FLASK.read_bytes())
    done = subprocess.run([*COMMAND, "draw", "-"], input=packed, capture_output=True, cwd=tmp_path)
    assert done.stdout.decode() == run("draw", FLASK).stdout
    assert done.stdout.startswith(b"<svg")
    assert not list(tmp_path.iterdir())


@posix_only
def test_a_terminal_gets_a_file_and_its_name(tmp_path):
    with on_a_terminal("draw", FLASK, cwd=tmp_path) as (_, read_until):
        read_until(b"wrote flask.ldrawing.svg")
    assert (tmp_path / "flask.ldrawing.svg").read_text().startswith("<svg")


def test_a_saved_drawing_draws_the_same_picture(tmp_path):
    options = ["--style", "flow", "--theme", "dark", "--key", "--color-by", "team"]
    run("draw", EXAMPLES / "shop-v2.dot", *options, "-oa.json", "-oa.svg", cwd=tmp_path)
    run("draw", "a.json", "-ob.json", "-ob.svg", "--threads", 1, cwd=tmp_path)
    for extension in ("json", "svg"):
        first, second = (tmp_path / f"{name}.{extension}" for name in "ab")
        assert first.read_bytes() == second.read_bytes()


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        (["missing.dot"], 1, "missing.dot"),
        (["."], 1, "this is a folder"),
        (["bad.dot"], 1, "bad.dot:1:15: expected"),
        ([FLASK, "-o", "nowhere/a.svg"], 1, "the folder nowhere does not exist"),
        ([FLASK, "-o", "a.jpeg"], 2, "end it in one of .svg"),
        (["bad.dot", "-o", "bad.dot"], 2, "is the input"),
        ([FLASK, "--focus", "flask.ap"], 2, "did you mean 'flask.app'"),
        ([FLASK, "--method", "ood", "--style", "flow"], 2, "cannot draw the style flow"),
        ([FLASK, "--time-limit", "nan"], 2, "at least 0"),
        ([FLASK, "--like", FLASK], 1, "needs a saved drawing"),
    ],
)
def test_a_mistake_gets_one_line_and_changes_no_file(arguments, status, cause, tmp_path):
    (tmp_path / "bad.dot").write_text("digraph { a ->}")
    (tmp_path / "kept.svg").write_text("kept")
    done = run("draw", *arguments, "-o", "kept.svg", cwd=tmp_path)
    [line] = done.stderr.splitlines()
    assert done.returncode == status
    assert line.startswith("error: ")
    assert cause in line
    assert (tmp_path / "kept.svg").read_text() == "kept"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["bad.dot", "kept.svg"]


@posix_only
def test_a_closed_pipe_ends_it_quietly():
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([*COMMAND, "draw", FLASK], stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


@posix_only
def test_a_long_run_shows_progress_and_ctrl_c_loses_nothing(slow_graph, tmp_path):
    (tmp_path / "kept.json").write_text("kept")
    arguments = ("draw", slow_graph, "--effort", "high", "-o", "kept.json")
    with on_a_terminal(*arguments, cwd=tmp_path) as (process, read_until):
        read_until(b"Searching for less ink")
        process.send_signal(signal.SIGINT)
        read_until(b"error: interrupted")
        assert process.wait() == 130
    assert (tmp_path / "kept.json").read_text() == "kept"


@posix_only
def test_ctrl_c_while_painting_writes_no_file_of_any_format(tmp_path):
    program = "import os, time, ldrawing.cli, ldrawing.writers.png.encoding as png; "
    program += "png._band = lambda *_: (os.write(1, b'\\n'), time.sleep(60)); "
    program += "ldrawing.cli.main()"
    command = [sys.executable, "-c", program, "draw", FLASK, "-o", "a.svg", "-o", "a.png"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert process.wait() == 130
    assert not list(tmp_path.iterdir())


def test_a_file_in_place_of_a_command_is_pointed_to_draw():
    done = run(FLASK)
    assert done.returncode == 2
    assert "use 'ldrawing draw FILE'" in done.stderr


def test_a_time_limit_ends_a_long_run_with_a_drawing(slow_graph):
    done = run("draw", slow_graph, "--effort", "high", "--time-limit", 0.5, "--to", "json")
    vertices = json.loads(done.stdout)["vertices"]
    assert sorted(vertex["x"] for vertex in vertices) == list(range(1, len(vertices) + 1))


def test_the_version():
    assert run("--version").stdout == f"ldrawing, version {version('ldrawing')}\n"


@pytest.mark.parametrize("command", ["draw", "imports", "diff", "info", "stream", "study"])
def test_help_fits_two_screens_and_has_an_example(command):
    lines = run(command, "--help").stdout.splitlines()
    assert len(lines) <= 70
    assert any(f"ldrawing {command} " in line for line in lines[1:])


def test_the_format_flag_of_dot_gets_advice():
    done = run("draw", FLASK, "-Tpng")
    assert done.returncode == 2
    assert "--to" in done.stderr


def test_shell_completion():
    words = {"COMP_WORDS": "ldrawing draw a.dot --style f", "COMP_CWORD": "4"}
    done = run(env=os.environ | words | {"_LDRAWING_COMPLETE": "bash_complete"})
    assert done.stdout.split() == ["plain,free", "plain,flow"]


def test_a_small_drawing_imports_no_heavy_library():
    done = run("draw", FLASK, env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"})
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "numpy" in imported
    assert not imported & {"rich", "rustworkx", "highspy", "grimp", "uharfbuzz", "networkx"}
