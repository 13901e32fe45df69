import shutil
from xml.etree import ElementTree

import pytest

import ldrawing
from ldrawing.cli.stream_edits import parse_edit
from ldrawing.editable import EditableDrawing
from ldrawing.model.look import Look
from ldrawing.writers.animation import svg as animation
from ldrawing.writers.animation.frames import MAX_FRAMES, MAX_VERTICES, Recorder, construction
from tests.support import EXAMPLES, arc_set, graph_of, needs_program

SVG = "{http://www.w3.org/2000/svg}"

WHAT_SHOWS = """time => {
    for (const one of document.getAnimations()) { one.pause(); one.currentTime = time }
    const shows = it => !it || getComputedStyle(it).opacity > 0.99 && shows(it.parentElement)
    const all = selector => [...document.querySelectorAll(selector)].filter(shows)
    const place = node => [node.getCTM().e, node.getCTM().f].map(Math.round)
    return {
        vertices: Object.fromEntries(all(".vertices text").map(t => [t.textContent, place(t)])),
        junctions: all(".junctions path").map(place),
        captions: all("svg > text").map(text => text.textContent),
    }
}"""


def recorded(lines):
    sketch = EditableDrawing()
    recorder = Recorder(sketch)
    for edit in map(parse_edit, lines):
        edit.apply(sketch)
        recorder.note(sketch, str(edit))
    return recorder.frames(sketch)


def additions(count):
    return [b'{"op": "add_vertex", "id": %d}' % id for id in range(count)]


@needs_program("chromium")
def test_a_browser_shows_each_drawing_in_turn(tmp_path):
    from playwright.sync_api import sync_playwright

    frames = recorded((EXAMPLES / "edits.jsonl").read_bytes().splitlines())
    (path := tmp_path / "replay.svg").write_bytes(animation.render(frames, Look()))
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.goto(path.as_uri())
        views = [page.evaluate(WHAT_SHOWS, 900 * at + 800) for at in range(len(frames))]
    for frame, view in zip(frames, views, strict=True):
        at_x, at_y = ({at[axis]: id for id, at in view["vertices"].items()} for axis in (0, 1))
        ranks = {
            id: (sorted(at_x).index(x) + 1, sorted(at_y).index(y) + 1)
            for id, (x, y) in view["vertices"].items()
        }
        assert ranks == frame.drawing.positions
        assert {(at_x[x], at_y[y]) for x, y in view["junctions"]} == arc_set(frame.drawing.graph)
        (caption,) = view["captions"]
        assert f"ink {frame.drawing.ink.total} " in caption and caption.endswith(frame.edit)


def test_a_construction_passes_through_the_drawings_of_the_on_line_algorithm():
    drawing = ldrawing.layout(EXAMPLES / "flask.txt", method="incremental", seed=5)
    sketch, arcs = EditableDrawing(), arc_set(drawing.graph)
    for frame in construction(drawing, 5):
        (new,) = (id for id in frame.drawing.graph.ids if id not in sketch)
        sketch.add_vertex(
            new,
            predecessors=[tail for tail, head in arcs if head == new and tail in sketch],
            successors=[head for tail, head in arcs if tail == new and head in sketch],
        )
        assert sketch.drawing.positions == frame.drawing.positions
    assert len(sketch) == len(drawing.graph)


def test_a_long_stream_is_thinned_evenly_and_keeps_its_last_drawing():
    steps = [frame.step for frame in recorded(additions(2 * MAX_FRAMES + 7))]
    assert steps == [*range(0, 2 * MAX_FRAMES + 7, 4), 2 * MAX_FRAMES + 7]


def test_too_large_a_drawing_ends_a_recording_and_refuses_a_construction():
    with pytest.warns(ldrawing.LDrawingWarning, match="the replay ends at edit"):
        assert len(recorded(additions(MAX_VERTICES + 20))[-1].drawing.graph) <= MAX_VERTICES
    with pytest.raises(ldrawing.InputError, match="at most"):
        construction(ldrawing.layout(graph_of(MAX_VERTICES + 1, []), method="random"), 0)


def test_names_stay_text():
    frames = recorded([rb'{"op": "add_vertex", "id": "</style></svg>&\u0007"}'])
    root = ElementTree.fromstring(animation.render(frames, Look(title="a < b", theme="dark")))
    assert {"</style></svg>&\\x07", "a < b"} <= {text.text for text in root.iter(f"{SVG}text")}


def test_no_edits_make_a_still_picture():
    assert ElementTree.fromstring(animation.render(recorded([]), Look())).tag == f"{SVG}svg"


@pytest.mark.parametrize(("full_names", "prefix"), [(False, ""), (True, "shop.")])
def test_names_are_shortened_as_in_a_picture(full_names, prefix):
    pairs = [("shop.a", "shop.b"), ("shop.c", "shop.d")]
    frames = construction(ldrawing.layout(pairs, method="incremental"), 0)
    root = ElementTree.fromstring(animation.render(frames, Look(full_names=full_names)))
    names = root.findall(f".//{SVG}g[@class='vertices']//{SVG}text")
    assert sorted(name.text for name in names) == [prefix + name for name in "abcd"]
