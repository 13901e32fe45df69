"""What holds for all the public functions: options, warnings, and results that stay apart."""

import copy
import json
import pickle
import re
import threading
from dataclasses import fields, replace
from fractions import Fraction
from io import BytesIO, StringIO
from math import inf, nan

import numpy as np
import pytest

import ldrawing
from ldrawing.plumbing.errors import warn
from ldrawing.plumbing.option_specs import Options
from ldrawing.plumbing.workers import WorkerPool
from tests.support import arc_set

PAIRS = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d"), ("e", "d")]
COPIES = {
    "copy": copy.copy,
    "deepcopy": copy.deepcopy,
    "pickle": lambda thing: pickle.loads(pickle.dumps(thing)),
}
each_copy = pytest.mark.parametrize("copied", COPIES.values(), ids=COPIES)


def saved(picture):
    return BytesIO(picture.render("json"))


def tagged():
    text = "digraph { node [team=x]; subgraph cluster_g { color=red; a -> b [weight=2] } c -> c }"
    graph = ldrawing.read(StringIO(text))
    tags = {"tags": [{"k": 1}]}
    return replace(graph, vertex_attributes=[*graph.vertex_attributes[:2], tags], attributes=tags)


@pytest.mark.parametrize("copied", [lambda graph: graph, *COPIES.values()], ids=["self", *COPIES])
def test_shared_attributes_cannot_be_changed(copied):
    graph, plain = copied(tagged()), copied(ldrawing.read(PAIRS))
    assert graph.vertex_attributes == tagged().vertex_attributes
    nested = graph.vertex_attributes[2]["tags"]
    for attributes in [*plain.vertex_attributes, *plain.edge_attributes, nested[0]]:
        with pytest.raises(TypeError, match="read-only"):
            attributes["label"] = "A"
        with pytest.raises(TypeError, match="read-only"):
            attributes.update(label="A")
    for values in (nested, graph.attributes["tags"]):
        with pytest.raises(TypeError, match="read-only"):
            values.append(1)


def test_attributes_of_one_vertex_alone_can_be_written_as_in_the_first_release():
    graph = ldrawing.read(StringIO("digraph { a [team=x]; b [team=y]; a -> b [weight=2] }"))
    other = replace(graph)
    graph.vertex_attributes[0]["label"] = graph.edge_attributes[0]["label"] = "A"
    assert (graph.labels, other.labels) == (["A", "b"], ["a", "b"])
    assert "label" not in other.edge_attributes[0]


def test_what_can_be_changed_belongs_to_one_graph():
    given = {"label": "A"}
    graph = replace(ldrawing.read(PAIRS), vertex_attributes=[given] * 5)
    other = replace(graph)
    given["label"] = other.attributes["label"] = other.ids[0] = "B"
    other.vertex_attributes[0] = {}
    assert (graph.labels, graph.attributes, graph.ids[0]) == (["A"] * 5, {}, "a")
    assert len(set(map(id, graph.vertex_attributes))) == 1


def test_attributes_are_still_dicts_whose_copies_can_be_changed():
    attributes = replace(tagged(), vertex_attributes=[{"tags": [{"k": 1}]}] * 3).vertex_attributes[
        2
    ]
    assert json.dumps(attributes) == '{"tags": [{"k": 1}]}'
    for own in (attributes.copy(), copy.copy(attributes), attributes | {}):
        own["label"] = "A"
    copy.deepcopy(attributes)["tags"][0]["k"] = 2
    assert attributes == {"tags": [{"k": 1}]}


@each_copy
def test_a_picture_can_be_copied(copied):
    picture = ldrawing.draw(tagged(), theme="dark")
    svg = picture.render()
    assert copied(picture).render() == svg


@each_copy
def test_a_copy_of_an_editable_drawing_goes_its_own_way(copied):
    sketch = ldrawing.EditableDrawing(ldrawing.draw(PAIRS, style="flow"))
    sketch.remove_vertex("b")
    before, other = sketch.drawing.positions, copied(sketch)
    place = other.add_vertex("f", predecessors=["a"])
    assert ("f" in sketch, sketch.drawing.positions, sketch.position("d")) == (
        False,
        before,
        before["d"],
    )
    assert sketch.add_vertex("f", predecessors=["a"]) == place
    assert (other.drawing.positions, other.drawing.style) == (sketch.drawing.positions, "flow")


def test_a_warning_names_the_callers_line():
    def caller():
        ldrawing.draw([("a", "b")], cycles=True)
        ldrawing.draw([("a", "\U0010fffd")]).render("png")
        WorkerPool().run([lambda: warn("from a thread")])

    with pytest.warns(ldrawing.LDrawingWarning) as caught:
        caller()
    places = {(each.filename, each.lineno - caller.__code__.co_firstlineno) for each in caught}
    assert places == {(__file__, 1), (__file__, 2), (__file__, 3)}


@pytest.mark.parametrize("threads", [1, 2])
def test_with_no_time_every_job_finds_the_stop_set_already(threads, monkeypatch):
    monkeypatch.setattr(threading.Thread, "start", threading.Thread.run)  # The job wins the race.
    pool = WorkerPool(threads, time_limit=0)
    assert pool.run([lambda: int(pool.stop[0])] * 2) == [1, 1]


def test_only_a_limit_may_be_infinite():
    from ldrawing import api  # noqa: F401  It loads the option classes.

    specs = [
        (f.name, f.metadata["spec"]) for kind in Options.__subclasses__() for f in fields(kind)
    ]
    unlimited = set()
    for name, spec in (entry for entry in specs if entry[1].kind in (int, float)):
        for value in (nan, -inf, np.float32(nan)):
            with pytest.raises(ldrawing.OptionError, match=name):
                spec.check(name, value)
        try:
            assert spec.check(name, inf) == spec.check(name, 10**400) == inf
            unlimited.add(name)
        except ldrawing.OptionError:
            pass
    assert unlimited == {"depth", "time_limit"}


@pytest.mark.parametrize("scale", [np.float32(1.5), Fraction(3, 2)])
def test_any_kind_of_number_can_be_saved(scale):
    picture = ldrawing.draw(PAIRS, scale=scale, seed=np.int64(1), time_limit=inf)
    assert json.load(saved(picture))["look"]["scale"] == 1.5


@pytest.mark.parametrize(
    "form", [lambda p: p, lambda p: p.drawing, saved], ids=["Picture", "Drawing", "file"]
)
def test_input_options_apply_to_a_drawing(form):
    picture = ldrawing.draw(PAIRS, style="flow")
    table = StringIO("id,label\na,Ann\nb,B\nc,C\nd,D\ne,E\n")
    drawing = ldrawing.layout(form(picture), reverse=True, vertex_table=table)
    assert arc_set(drawing.graph) == {(target, source) for source, target in PAIRS}
    assert (drawing.graph.labels[0], drawing.style) == ("Ann", "flow")
    for limit in ("max_vertices", "max_edges"):
        with pytest.raises(ldrawing.InputError, match="more than 4"):
            ldrawing.read(form(picture), **{limit: 4})


def test_an_option_for_files_is_not_passed_over_in_silence():
    with pytest.warns(ldrawing.LDrawingWarning, match="source_column .* no effect on a Drawing"):
        ldrawing.draw(ldrawing.layout(PAIRS), source_column="from")


@pytest.mark.parametrize(
    ("options", "style"),
    [
        ({"effort": "high"}, "flow"),
        ({"seed": 1, "exclude": "e"}, "flow"),
        ({"method": "exact"}, "flow"),
        ({"style": "free"}, "free"),
        ({"method": "random"}, "free"),
    ],
)
def test_a_saved_drawing_keeps_its_style_where_the_method_can(options, style):
    assert ldrawing.layout(saved(ldrawing.draw(PAIRS, style="flow")), **options).style == style


@pytest.mark.parametrize(
    ("claims", "cause"),
    [
        ({"style": "diagonal"}, "x and y differ"),
        ({"style": "fancy"}, "style must be one of"),
        ({"grouped": True}, "is split along y"),
        ({"method": 7}, "method must be text"),
    ],
)
def test_a_drawing_refuses_what_could_not_be_read_back(claims, cause):
    with pytest.raises(ValueError, match=cause):
        ldrawing.Drawing(tagged(), [1, 2, 3], [1, 3, 2], **claims)


def test_a_drawing_made_by_hand_reads_back():
    graph = replace(tagged(), groups=[ldrawing.Group(7, 7, np.int64(-1))])
    drawing = ldrawing.Drawing(graph, [1, 2, 3], [3, 2, 1], np.True_, "flow", grouped=1)
    again = ldrawing.layout(saved(ldrawing.draw(drawing)))
    assert (again.positions, again.optimal, again.grouped) == (drawing.positions, True, True)
    with pytest.raises(ValueError, match="an id of its own"):
        ldrawing.Drawing(replace(graph, ids="aab"), [1, 2, 3], [1, 2, 3])


@pytest.mark.parametrize("format", ["dot", "graphml", "text", "tikz", "svg"])
@pytest.mark.filterwarnings("ignore")
def test_no_control_character_reaches_a_terminal(format):
    text = "a\x1b[2J\x07\x7f\x9b"
    graph = ldrawing.read([(text, "b", {text: text, "label": text})])
    groups = [ldrawing.Group(text, text)]
    graph = replace(graph, groups=groups, membership=[0, 0], vertex_attributes=[{text: [text]}, {}])
    content = ldrawing.draw(graph, title=text).render(format).decode()
    assert re.findall(r"[\0-\x08\x0b-\x1f\x7f-\x9f]", content) == []
