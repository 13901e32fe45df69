"""The formats that report a layout, against dot's own output and as real programs read them."""

import json
import re
import shlex
from xml.etree import ElementTree

import pydot
import pytest

from tests.ldot.samples import SAMPLE, UNDIRECTED, graphviz
from tests.support import needs_program

pytestmark = [needs_program("dot"), pytest.mark.filterwarnings("ignore:::pydot")]
MEASURED = {"pos", "bb", "lp", "width", "height", "lwidth", "lheight", "_draw_", "_ldraw_"}
MEASURED |= {"_hdraw_", "_tdraw_"}
OF_OUR_PICTURE = {"fontname", "fontsize", "margin", "arrowsize", "shape"}


def numbers(text):
    return [float(number) for number in re.findall(r"-?[\d.]+", text)]


def parts(layout):
    """By a name that does not depend on the numbering, the attributes of each part."""
    objects = {of["_gvid"]: of for of in layout["objects"]}
    found = {"": layout} | {of["name"]: of for of in objects.values() if of["name"][0] != "%"}
    for edge in layout["edges"]:
        ends = (objects[edge[end]]["name"] for end in ("tail", "head"))
        found[*ends, edge.get("label", ""), edge.get("style")] = edge
    return found


def members(layout):
    objects = layout["objects"]
    return {
        (of["name"], key): sorted(objects[at]["name"] for at in of.get(key, []))
        for of in objects
        for key in ("nodes", "subgraphs")
        if of["name"].startswith("cluster")
    }


@pytest.mark.parametrize("text", [SAMPLE, UNDIRECTED], ids=["sample", "undirected"])
def test_json_has_what_dots_has(ldot, text):
    ours = json.loads(ldot("-Tjson", text=text).out)
    theirs = json.loads(graphviz("dot", "-Tjson", text=text))
    assert members(ours) == members(theirs)
    own = parts(ours)
    assert own.keys() == parts(theirs).keys()
    lists = {"objects", "edges", "nodes", "subgraphs", "_gvid", "tail", "head", "_subgraph_cnt"}
    for name, part in parts(theirs).items():
        # A cluster's copies of the graph's attributes are not repeated, and fields are not listed.
        skipped = lists | {"rects"} | ({"own"} if str(name).startswith("cluster") else set())
        skipped |= {"_ldraw_"} if "two" in name else set()  # Parallel edges share one text.
        stated = {key for key, value in part.items() if value != ""} - skipped
        assert stated <= own[name].keys(), name
        assert {key: own[name][key] for key in stated - MEASURED} == {
            key: part[key] for key in stated - MEASURED
        }
        assert own[name].keys() - part.keys() - lists <= OF_OUR_PICTURE


def test_graphviz_reads_our_xdot_as_our_json(ldot):
    read = parts(
        json.loads(graphviz("dot", "-Txdot_json", text=ldot("-Txdot", text=SAMPLE).out.decode()))
    )
    for name, part in parts(json.loads(ldot("-Tjson", text=SAMPLE).out)).items():
        for key in MEASURED:
            assert read[name].get(key) == part.get(key), (name, key)


def test_neato_keeps_our_positions(ldot):
    ours = parts(json.loads(ldot("-Tjson0", text=SAMPLE).out))
    command = ("neato", "-n2", "-Gnotranslate", "-Tjson0")
    theirs = parts(json.loads(graphviz(*command, text=ldot(text=SAMPLE).out.decode())))
    for name, part in ours.items():
        assert numbers(theirs[name].get("pos", "")) == pytest.approx(
            numbers(part.get("pos", "")), abs=0.1
        )


def test_pydot_finds_each_node_under_the_name_that_dot_gives_it(ldot):
    def names(text):
        (graph,) = pydot.graph_from_dot_data(text)
        nodes = [node for of in (graph, *graph.get_subgraphs()) for node in of.get_nodes()]
        return sorted(node.get_name() for node in nodes if node.get_pos())

    assert names(ldot("-Tdot", text=SAMPLE).out.decode()) == names(graphviz("dot", text=SAMPLE))


def test_plain_has_dots_words_and_the_same_places_in_inches(ldot):
    def rows(text):
        text = re.sub(r"<<.*>>", "html", text)
        return [shlex.split(line) for line in text.splitlines()]

    def words(row):
        return row[:2] + [word for word in row[2:] if not re.fullmatch(r"[\d.]+", word)]

    ours = rows(ldot("-Tplain-ext", text=SAMPLE).out.decode())
    theirs = rows(graphviz("dot", "-Tplain-ext", text=SAMPLE))
    assert sorted(map(words, ours)) == sorted(map(words, theirs))
    layout = parts(json.loads(ldot("-Tjson0", text=SAMPLE).out))
    inches = [number / 72 for number in numbers(layout["a"]["pos"])]
    assert numbers(" ".join(ours[1][2:4])) == pytest.approx(inches, abs=1e-4)
    assert all(int(row[3]) % 3 == 1 for row in ours if row[0] == "edge")


@pytest.mark.parametrize("flags", [[], ["-Gsize=0.5"], ["-Gratio=3"]])
def test_the_positions_are_those_of_the_picture(ldot, flags):
    text = "digraph { node [shape=ellipse]; a -> b }"
    layout = parts(json.loads(ldot("-Tjson0", *flags, text=text).out))
    scale = float(ldot("-Tplain", *flags, text=text).out.split()[1])
    svg = ElementTree.fromstring(ldot("-Tsvg", *flags, text=text).out)
    assert (scale < 1) == ("-Gsize=0.5" in flags)
    page = [scale * number for number in numbers(layout[""]["bb"])]
    assert numbers(svg.get("viewBox")) == pytest.approx(page, abs=0.6)
    for name, ellipse in zip("ab", svg.findall(".//{*}ellipse"), strict=True):
        node, (x, y, rx, ry) = (
            layout[name],
            (float(ellipse.get(of)) for of in ("cx", "cy", "rx", "ry")),
        )
        stated = [*numbers(node["pos"]), 36 * float(node["width"]), 36 * float(node["height"])]
        assert [x, -y, rx, ry] == pytest.approx([scale * number for number in stated], abs=0.6)
    (x, y), tip = numbers(layout["b"]["pos"]), numbers(layout["a", "b", "", None]["pos"])[:2]
    across, down = (36 * float(layout["b"][key]) for key in ("width", "height"))
    assert ((tip[0] - x) / across) ** 2 + ((tip[1] - y) / down) ** 2 == pytest.approx(1, abs=0.2)


def test_a_long_value_and_a_latin_1_file_come_back_whole(ldot, tmp_path):
    (tmp_path / "in.gv").write_bytes(b"digraph { charset=latin1; \xe9 }")
    value = "x" * 1999 + "\\\\" + "y" * 20_000
    out = ldot("in.gv", f"-Nown={value}").out.decode()
    (node,) = json.loads(graphviz("dot", "-Tdot_json", text=out))["objects"]
    assert (node["name"], node["own"]) == ("é", value)


def test_equal_labels_each_have_their_own_place(ldot):
    text = "digraph { a -> b [label=1 taillabel=1 headlabel=1] }"
    (edge,) = json.loads(ldot("-Tjson", text=text).out)["edges"]
    heights = [numbers(edge[key])[1] for key in ("head_lp", "lp", "tail_lp")]
    assert heights == sorted(set(heights))
    assert [edge[key][-1]["text"] for key in ("_hldraw_", "_ldraw_", "_tldraw_")] == ["1"] * 3
