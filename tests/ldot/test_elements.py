"""The SVG's groups, as style sheets and scripts written for dot's find them."""

import re
from itertools import pairwise
from xml.etree import ElementTree

import numpy as np
import pytest
import resvg_py

from ldrawing.ldot.diagram import Diagram, Edge, Node, Subgraph
from ldrawing.ldot.formats import svg
from ldrawing.model.page import Sheet
from tests.ldot.samples import SAMPLE, UNDIRECTED, graphviz
from tests.scene.routed import routed
from tests.support import needs_program
from tests.writers.scenes import pixels_of, written


def groups(content):
    graph = ElementTree.fromstring(content).find("{*}g")
    parts = [of for of in graph.findall("{*}g") if of.get("class")]
    titled = [(of.get("id"), of.get("class"), of.findtext("{*}title")) for of in parts]
    return graph.get("id"), graph.get("class"), sorted(titled)


def painted(content, style=""):
    """Without text, which would need fonts."""
    content = re.sub(r"(?s)<text .*?</text>", "", content).replace('pt"', '"')
    content = content.replace("</svg>", f"<style>{style}</style></svg>")
    return pixels_of(resvg_py.svg_to_bytes(content, zoom=2, skip_system_fonts=True))


def with_every_kind_of_route(direction):
    """The scene, and its SVG at a point to a pixel."""
    figure = routed(direction)
    scene, graph = figure.scene, figure.drawing.graph
    nodes = [Node(name, {}, at) for at, name in enumerate(graph.ids)]
    ends = zip(graph.sources.tolist(), graph.targets.tolist(), strict=True)
    edges = [Edge(*pair, {}, at) for at, pair in enumerate(ends)]
    diagram = Diagram("", {}, True, False, nodes, edges, [Subgraph("g", {}, 0, None, [])], graph)
    return scene, svg.render(scene, diagram, Sheet(scene.width, scene.height)).decode()


@needs_program("dot")
@pytest.mark.parametrize("text", [SAMPLE, UNDIRECTED], ids=["sample", "undirected"])
def test_ids_classes_and_titles_are_dots(ldot, text):
    assert groups(ldot("-Tsvg", text=text).out) == groups(graphviz("dot", "-Tsvg", text=text))


@pytest.mark.parametrize("direction", ["TB", "RL"])
def test_the_picture_is_the_one_that_the_svg_writer_paints(direction):
    scene, ours = with_every_kind_of_route(direction)
    differences = np.abs(painted(ours) - painted(written(scene, "svg").decode())).max(axis=2)
    # A line's dashes may start from its other end.
    for route, stroke in zip(scene.routes, scene.strokes, strict=True):
        for ends in pairwise(route.points) if scene.paints[stroke.paint].dashes else ():
            (left, top), (right, bottom) = 2 * np.sort(ends, axis=0)
            differences[top - 6 : bottom + 8, left - 6 : right + 8] = 0
    assert (differences > 60).sum() < 20


def test_a_colour_for_one_edge_shows_along_its_whole_route():
    scene, content = with_every_kind_of_route("TB")
    for route in scene.routes[:6]:  # These share their lines.
        pixels = painted(content, f"#edge{route.edges[0] + 1} path {{stroke: red}}")
        points = np.array(route.points)
        for start, end in pairwise(points):
            step = np.sign(end - start)
            for x, y in (start + 10 * step, (start + end) // 2, end - 10 * step):
                assert tuple(pixels[2 * y, 2 * x]) == (255, 0, 0)


def test_nothing_is_left_when_all_groups_are_hidden(ldot):
    content = ldot("-Tsvg", text=SAMPLE).out.decode()
    assert painted(content).min() < 100
    assert painted(content, ".node, .edge, .cluster {display: none}").min() == 255


def test_each_group_holds_its_own_shapes_texts_and_link(ldot):
    text = """digraph { subgraph cluster { label=C; a [shape=ellipse] } b [shape=box]
        c [shape=box style=rounded]; a -> c [label=x URL=one]; b -> c [label=y URL=two] }"""
    found = {}
    for group in ElementTree.fromstring(ldot("-Tsvg", text=text).out).findall("{*}g/{*}g"):
        tags = [of.tag.partition("}")[2] for of in group.iter()]
        links = [list(of.attrib.values()) for of in group.findall(".//{*}a")]
        shapes = [tag for tag in tags if tag in ("path", "polygon", "ellipse")]
        found[group.findtext("{*}title")] = shapes[0], group.findtext(".//{*}text"), *links
        assert "polygon" in shapes or group.get("class") != "edge"
    assert found == {
        "cluster": ("polygon", "C"),
        "a": ("ellipse", "a"),
        "b": ("polygon", "b"),
        "c": ("path", "c"),
        "a->c": ("path", "x", ["one", "x"]),
        "b->c": ("path", "y", ["two", "y"]),
    }
