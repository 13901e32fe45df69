import json
import signal
import subprocess
import sys
import time

import pytest

import ldrawing
from ldrawing.cli.stream_edits import parse_edit
from ldrawing.cli.stream_session import LONGEST_LINE
from ldrawing.editable import EditableDrawing
from tests.support import EXAMPLES, arc_set, run

COMMAND = [sys.executable, "-m", "ldrawing", "stream"]
posix = pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")


def lines(*edits):
    return "".join((edit if isinstance(edit, str) else json.dumps(edit)) + "\n" for edit in edits)


def vertex(id, *predecessors):
    return {"op": "add_vertex", "id": id, "predecessors": predecessors}


def answers(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


@pytest.fixture
def live(tmp_path):
    """A running stream that keeps live.json up to date."""
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([*COMMAND, "-o", "live.json"], cwd=tmp_path, text=True, **pipes) as it:
        yield it
        it.kill()


def ask(process, edit):
    process.stdin.write(lines(edit))
    process.stdin.flush()
    return json.loads(process.stdout.readline())


def test_each_edit_is_answered_and_the_file_holds_the_last_drawing(tmp_path):
    result = run("stream", EXAMPLES / "edits.jsonl", "-o", saved := tmp_path / "a.json")
    replies, drawing = answers(result), ldrawing.layout(saved)
    assert result.returncode == 0
    assert [reply["line"] for reply in replies] == list(range(1, 12))
    assert replies[1] == {
        "line": 2,
        "id": "review",
        "x": 2,
        "y": 2,
        "added_ink": {"x": 2, "y": 2, "total": 4},
        "ink": {"x": 2, "y": 2, "total": 4},
    }
    assert {at["id"]: (at["x"], at["y"]) for at in replies[-1]["vertices"]} == drawing.positions
    assert replies[-1]["ink"] == drawing.ink._asdict()
    assert "approved" not in drawing.positions
    assert {"label": "edit"} in drawing.graph.edge_attributes


def test_bad_lines_are_reported_by_number_and_the_rest_is_kept(tmp_path):
    long = "[" * (LONGEST_LINE + 9)
    edits = lines(vertex("a"), "", "{", vertex("b", "c"), long, vertex("b", "a")).rstrip()
    result = run("stream", "-o", saved := tmp_path / "a.json", input=edits)
    assert result.returncode == 1
    assert [reply["line"] for reply in answers(result) if "error" in reply] == [3, 4, 5]
    assert "error: line 4: there is no vertex 'c'" in result.stderr
    assert arc_set(ldrawing.read(saved)) == {("a", "b")}


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (b"a -> b", "not JSON at column 1"),
        (b"[1]", "must be a JSON object"),
        (b'{"op": ["save"]}', '"op" must be one of'),
        (b'{"op": "add_vertex"}', 'needs "id"'),
        (b'{"op": "add_vertex", "id": true}', "text or a number"),
        (b'{"op": "add_vertex", "id": 1e999}', "not a finite number"),
        (b'{"op": "add_vertex", "id": NaN}', "not a finite number"),
        (b'{"op": "add_vertex", "id": "\xe9"}', "byte 29 is not UTF-8"),
        (b'{"op": "add_vertex", "id": "a", "id": "b"}', "'id' is given twice"),
        (b'{"op": "add_vertex", "id": "a", "successor": []}', "did you mean 'successors'"),
        (b'{"op": "add_vertex", "id": "a", "successors": "bc"}', "must be a list"),
        (b'{"op": "add_vertex", "id": "a", "label": "A", "attributes": 3}', "attributes must"),
        (b'{"op": "optimize", "like": "old.json"}', "takes no 'like'"),
        (b'{"op": "optimize", "effort": "huge"}', "effort must be one of"),
        pytest.param(b"[" * 100_000, "nested too deeply", id="deep"),
    ],
)
def test_a_bad_line_names_its_fault(line, message):
    sketch = EditableDrawing()
    with pytest.raises(ldrawing.LDrawingError, match=message):
        parse_edit(line).apply(sketch)
    assert not len(sketch)


def test_cost_curves_are_answered_without_a_change():
    sketch = EditableDrawing()
    sketch.add_vertex((0, 1))
    answer = parse_edit(b'\xef\xbb\xbf{"op": "cost_curves", "predecessors": [[0, 1]]}\r\n').apply(
        sketch
    )
    assert answer["x"] == {"stretch": [0, 0], "incoming": [1, 1], "outgoing": [0, 0]}
    assert len(sketch) == 1


def test_a_saved_drawing_is_continued_in_place_with_its_look(tmp_path):
    old = ldrawing.draw(EXAMPLES / "flask.txt", method="incremental", theme="dark")
    old.save(saved := tmp_path / "a.json")
    run(
        "stream", "--start", saved, "-o", saved, input=lines(vertex("new", "flask.app")), check=True
    )
    assert arc_set(ldrawing.read(saved)) == arc_set(old.drawing.graph) | {("flask.app", "new")}
    assert json.loads(saved.read_text())["look"]["theme"] == "dark"


def test_a_stream_without_one_good_edit_leaves_an_existing_file_alone(tmp_path):
    (saved := tmp_path / "a.json").write_text("precious")
    assert run("stream", "-o", saved, input="nonsense\n").returncode == 1
    assert saved.read_text() == "precious"


def test_the_file_follows_while_the_input_is_open(live, tmp_path):
    ask(live, vertex("a"))
    ask(live, {"op": "save"})
    assert ldrawing.read(tmp_path / "live.json").ids == ["a"]
    ask(live, vertex("b", "a"))
    deadline = time.monotonic() + 30
    while ldrawing.read(tmp_path / "live.json").ids != ["a", "b"]:
        assert time.monotonic() < deadline
        time.sleep(0.02)


@posix
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM"])
def test_a_signal_amid_edits_leaves_just_those_that_were_answered(live, tmp_path, name):
    ask(live, vertex(0))
    live.stdin.write(lines(*(vertex(id, id - 1) for id in range(1, 900))))
    live.stdin.flush()
    live.stdout.readline()
    live.send_signal(getattr(signal, name))
    answered = 2 + len(live.stdout.readlines())
    assert live.wait() == 130
    # The signal may come between an edit and its answer.
    assert ldrawing.read(tmp_path / "live.json").ids in [list(range(answered + k)) for k in (0, 1)]
    assert [path.name for path in tmp_path.iterdir()] == ["live.json"]


@posix
def test_the_drawing_is_saved_when_nobody_reads_the_answers(live, tmp_path):
    ask(live, vertex("a"))
    live.stdout.close()
    live.stdin.write(lines(vertex("b", "a")))
    live.stdin.close()
    assert live.wait() == 141
    assert ldrawing.read(tmp_path / "live.json").ids == ["a", "b"]


def test_a_file_that_cannot_be_written_for_a_while_loses_no_edit(live, tmp_path):
    ask(live, {"op": "cost_curves"})
    (tmp_path / "live.json").mkdir()
    ask(live, vertex("a"))
    assert "it is a folder" in ask(live, {"op": "save"})["error"]
    (tmp_path / "live.json").rmdir()
    live.stdin.close()
    live.wait()
    assert ldrawing.read(tmp_path / "live.json").ids == ["a"]


def test_a_graph_is_replayed_as_the_incremental_method_builds_it(tmp_path):
    flask, replay, saved = EXAMPLES / "flask.txt", tmp_path / "a.svg", tmp_path / "a.json"
    run("stream", "--graph", flask, "--seed", 3, "--replay", replay, "-o", saved, check=True)
    expected = ldrawing.layout(flask, method="incremental", seed=3)
    assert ldrawing.layout(saved).positions == expected.positions
    assert f"ink {expected.ink.total} " in replay.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["-o", "-"], 2, "carries the answers"),
        (["--replay", "a.gif"], 2, "animated SVG"),
        (["--start", EXAMPLES / "flask.txt"], 1, "no saved drawing"),
        (["missing.jsonl"], 1, "cannot read missing.jsonl"),
    ],
)
def test_bad_usage_is_refused_before_any_edit(tmp_path, arguments, status, message):
    result = run("stream", *arguments, input=lines(vertex("a")), cwd=tmp_path)
    assert (result.returncode, result.stdout) == (status, "")
    assert message in result.stderr
