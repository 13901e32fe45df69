"""What releases have promised. These lists only ever grow; see docs/contributing.md."""

import inspect
import json
import re
from dataclasses import fields

import click
import pytest

import ldrawing
from ldrawing.cli import _ldrawing
from ldrawing.layouts.options import LayoutOptions
from ldrawing.look import Look
from ldrawing.readers.options import ReadOptions
from ldrawing.study.reduction import profile, reduce_profile
from ldrawing.views.options import DiffOptions, ImportOptions, ViewOptions
from tests.support import EXAMPLES, ROOT

VERSION_1 = ROOT / "tests" / "saved" / "version-1.json"

SIGNATURES = {
    "read": "source **options",
    "layout": "source **options",
    "draw": "source **options",
    "lower_bound": "source **options",
    "imports": "package **options",
    "diff": "old new **options",
    "info": "source **options",
    "Drawing": "graph x y",
    "Picture.save": "self path format",
    "Picture.render": "self format",
    "Picture.plot": "self ax",
    "Picture.widget": "self height",
    "EditableDrawing": "start",
    "EditableDrawing.add_vertex": "self id predecessors successors attributes group",
    "EditableDrawing.remove_vertex": "self id",
    "EditableDrawing.add_arc": "self source target attributes",
    "EditableDrawing.remove_arc": "self source target",
    "EditableDrawing.optimize": "self **options",
    "EditableDrawing.cost_curves": "self predecessors successors",
    "EditableDrawing.position": "self id",
}
CLASSES = """Graph Picture LDrawingError InputError OptionError LDrawingWarning Arcs Changes
CostCurves CycleChange Diff Extents Group Info Ink Insertion"""

KEYWORDS = {
    ReadOptions: "format encoding reverse source_column target_column vertex_table header "
    "delimiter decimal part max_megabytes max_vertices max_edges max_nesting",
    ViewOptions: "groups group_by group_depth collapse include exclude focus depth direction "
    "cycles reduce",
    LayoutOptions: "style method effort time_limit seed like formulation threads",
    Look: "theme title key color_by edge_labels full_names grid scale",
    ImportOptions: "external type_checking",
    DiffOptions: "changes_only",
}

INPUT = """--from --encoding --reverse --source-column --target-column --vertex-table --header
--no-header --delimiter --decimal --part --max-megabytes --max-vertices --max-edges --max-nesting"""
VIEW = """--groups --no-groups --group-by --group-depth --collapse --include --exclude --focus
--depth --direction --cycles --reduce"""
LOOK = """--theme --title --key --color-by --edge-labels --no-edge-labels --full-names --grid
--no-grid --scale"""
PICTURE = f"""-o --output --to --open --style --method --effort --time-limit --seed --like
--formulation --threads {VIEW} {LOOK}"""
FLAGS = {
    "draw": f"{INPUT} {PICTURE}",
    "imports": f"--external --type-checking --no-type-checking {PICTURE}",
    "diff": f"--json --changes-only {INPUT} {PICTURE}",
    "info": f"--json {INPUT} {VIEW}",
    "stream": f"-o --output --start --replay --graph --seed {INPUT} {VIEW} {LOOK}",
    "study": "-o --output --quick --seed --redo --save-graphs --threads",
    "study model": f"-o --output --formulation --axis {INPUT} {VIEW}",
    "study reduce": f"-o --output -k {INPUT} {VIEW}",
}
CHOICES = {
    "to": "svg png pdf html json tikz dot graphml text",
    "style": "free diagonal flow",
    "method": "auto incremental exact ilp ood random",
    "effort": "fast normal high",
    "formulation": "plain strong",
    "theme": "light dark print",
    "direction": "upstream downstream both",
    "decimal": "point comma",
}


def command_named(words):
    command = _ldrawing
    for word in words.split():
        command = command.get_command(click.Context(command), word)
    return command


def flags_of(words):
    options = [param for param in command_named(words).params if isinstance(param, click.Option)]
    return {flag for option in options for flag in option.opts + option.secondary_opts}


def test_the_names():
    promised = {name.partition(".")[0] for name in SIGNATURES} | set(CLASSES.split())
    assert set(ldrawing.__all__) == promised | {"__version__"}
    assert all(callable(getattr(ldrawing, name)) for name in promised)
    for error in (ldrawing.InputError, ldrawing.OptionError):
        assert issubclass(error, ldrawing.LDrawingError)
    assert issubclass(ldrawing.OptionError, ValueError)


@pytest.mark.parametrize(("name", "promised"), SIGNATURES.items())
def test_the_signatures(name, promised):
    function = ldrawing
    for part in name.split("."):
        function = getattr(function, part)
    parameters = list(inspect.signature(function).parameters.values())
    names = ["**" * (each.kind is each.VAR_KEYWORD) + each.name for each in parameters]
    count = len(promised.split())
    assert names[:count] == promised.split()
    assert all(each.default is not each.empty for each in parameters[count:])


@pytest.mark.parametrize(("group", "promised"), KEYWORDS.items())
def test_the_keywords(group, promised):
    assert {field.name for field in fields(group)} == set(promised.split())


def test_the_members_of_results():
    old, new = EXAMPLES / "shop-v1.dot", EXAMPLES / "shop-v2.dot"
    picture, sketch = ldrawing.diff(old, new), ldrawing.EditableDrawing()
    graph, pair = picture.drawing.graph, ldrawing.read([("a", "b")])
    assert profile(graph=pair, order=["a", "b"]) == 1
    for thing, members in [
        (graph, "ids labels index vertex_attributes sources targets edge_attributes arcs"),
        (graph, "groups membership attributes"),
        (graph.arcs, "sources targets"),
        (graph.groups[0], "id label parent attributes"),
        (picture.drawing, "graph positions x y ink crossings area optimal style method grouped"),
        (picture.drawing.ink, "x y total"),
        (picture.changes, "added_vertices removed_vertices relabeled_vertices added_arcs labels"),
        (picture.changes, "removed_arcs altered_arcs new_cycles broken_cycles"),
        (picture.changes.new_cycles[0], "vertices arcs example only_here"),
        (ldrawing.info(new), "vertices arcs edges loops groups density sources sinks isolated"),
        (ldrawing.info(new), "components cycles cut cut_weight labels"),
        (sketch.add_vertex("a"), "x y added_ink"),
        (sketch.cost_curves()[0], "stretch incoming outgoing total"),
        (sketch, "ink drawing"),
        (reduce_profile(graph=pair, k=1), "graph ink_limit clique_size drawing_for order_from"),
        (ldrawing.InputError("bad"), "message file line column"),
    ]:
        assert [member for member in members.split() if not hasattr(thing, member)] == []


@pytest.mark.parametrize(("command", "promised"), FLAGS.items())
def test_the_flags(command, promised):
    assert flags_of(command) == set(promised.split())


@pytest.mark.parametrize(("name", "promised"), CHOICES.items())
def test_the_choices(name, promised):
    [param] = [param for param in command_named("draw").params if param.name == name]
    assert set(param.type.choices) == set(promised.split())


@pytest.mark.parametrize("command", FLAGS)
def test_the_manual_mentions_every_flag(command):
    manual = "".join(page.read_text("utf-8") for page in (ROOT / "docs").glob("*.md"))
    mentioned = {flag.replace("--no-", "--") for flag in re.findall(r"(?<!\w)--?\w[\w-]*", manual)}
    assert {flag.replace("--no-", "--") for flag in flags_of(command)} <= mentioned


def test_a_version_1_drawing_opens_whole():
    picture = ldrawing.draw(VERSION_1)
    drawing, graph = picture.drawing, picture.drawing.graph
    places = {"fax": 1, "db": 2, "log": 3, "web": 4, "cart": 5, "007": 6, "alone": 7}
    assert drawing.positions == {name: (place, place) for name, place in places.items()}
    assert (drawing.ink, drawing.optimal, drawing.style) == ((10, 9, 19), True, "flow")
    assert [(group.label, group.parent) for group in graph.groups] == [("Front", -1), ("In", 0)]
    assert graph.labels[0] == "Wéb\nshop"
    assert graph.edge_attributes[0] == {"weight": 2.5, "style": "dashed", "label": "go"}
    assert "Two versions" in picture.render("svg").decode()
    old, new = json.loads(VERSION_1.read_bytes()), json.loads(picture.render("json"))
    assert old.pop("look").items() <= new["look"].items()
    assert old.items() <= (new | {"version": 1}).items()


def test_a_newer_format_version_is_refused_clearly(tmp_path):
    newer = tmp_path / "newer.json"
    newer.write_text(json.dumps(json.loads(VERSION_1.read_bytes()) | {"version": 99}))
    with pytest.raises(ldrawing.InputError, match=r"version 99.*a newer ldrawing"):
        ldrawing.draw(newer)
