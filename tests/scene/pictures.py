"""Strategies for drawings with everything on them, and ways to take a picture apart."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
from hypothesis import strategies as st

from ldrawing.model.builder import GraphBuilder
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import CHANGE, NO_GROUP, Group
from ldrawing.model.look import Look
from ldrawing.picture import Picture
from ldrawing.scene.build import build_scene
from tests.support import drawings

SVG = "{http://www.w3.org/2000/svg}"

LABELS = (
    "a",
    "app",
    "two words",
    "pkg.module.submodule",
    "",
    "日本語のラベル",
    "two\nlines",
    "one\ntwo\nthree\nfour\nfive\nsix",
    "a label that goes on for so long that it has to be wrapped, and then again and again",
    "W" * 40,
    "</svg>&\x07",
)

looks = st.builds(
    Look,
    theme=st.sampled_from(("light", "dark", "print")),
    title=st.none() | st.sampled_from(LABELS),
    key=st.booleans(),
    color_by=st.sampled_from((None, "component")),
    grid=st.booleans(),
)


@st.composite
def dressed_drawings(draw, max_vertices=12):
    """With labels, weights, colours, line styles, changes, and in half the cases nested groups."""
    plain = draw(drawings(max_vertices=max_vertices))
    random, share = draw(st.randoms(use_true_random=True)), draw(st.sampled_from((0, 0.2, 0.9)))
    return dressed(plain, random, share, grouped=draw(st.booleans()))


def dressed(drawing, random, share, *, grouped):
    def some(**choices):
        return {key: random.choice(of) for key, of in choices.items() if random.random() < share}

    common = {"label": LABELS, "color": ("#ff0000", "#ffffff"), CHANGE: ("added", "removed")}
    of_edges = {"weight": (2, 0.125, 1e6), "style": ("dashed", "dotted", "bold"), **common}
    graph = replace(
        drawing.graph,
        vertex_attributes=[some(**common) for _ in drawing.graph.ids],
        edge_attributes=[some(**of_edges) for _ in drawing.graph.sources],
    )
    drawing = replace(
        drawing,
        graph=graph,
        style=random.choice(("free", "flow")),
        method=random.choice((None, None, "ood")),
    )
    return _with_groups(drawing, random) if grouped else drawing


def _with_groups(drawing, random):
    """Groups are runs of vertex numbers, and each axis shuffles the parts of every group."""
    groups, membership, path = [], [], [NO_GROUP]
    for _ in drawing.graph.ids:
        while len(path) > 1 and random.random() < 0.3:
            path.pop()
        while random.random() < 0.35:
            groups.append(Group(f"g{len(groups)}", random.choice(LABELS), path[-1]))
            path.append(len(groups) - 1)
        membership.append(path[-1])
    graph = replace(drawing.graph, groups=groups, membership=np.array(membership, dtype=np.int32))

    def axis():
        luck = [random.random() for _ in groups]
        keys = [
            [*(luck[group] for group in reversed(groups_around(graph, vertex))), random.random()]
            for vertex in range(len(graph))
        ]
        return np.argsort(sorted(range(len(graph)), key=keys.__getitem__)) + 1

    return replace(drawing, graph=graph, x=axis(), y=axis(), grouped=True)


def groups_around(graph, vertex):
    """Innermost first."""
    chain, group = [], graph.membership[vertex]
    while group != NO_GROUP:
        chain.append(group)
        group = graph.groups[group].parent
    return chain


def diagonal(edges, vertices=None, **fields):
    """The vertices in order of first mention. An edge is two ids and perhaps attributes."""
    builder = GraphBuilder()
    for vertex, attributes in (vertices or {}).items():
        builder.vertex(vertex, attributes)
    for edge in edges:
        builder.edge(*edge)
    graph = builder.build()
    order = np.arange(len(graph)) + 1
    return Drawing(graph, order, order, **fields)


def scene_of(drawing, **look):
    return build_scene(drawing, Look(**look))


def rendered(drawing, format, **look):
    return Picture(drawing, Look(**look)).render(format)


def svg_texts(svg):
    root = ElementTree.fromstring(svg)
    return ["\n".join(text.itertext()) for text in root.iter(f"{SVG}text")]


def subpaths(data):
    """Path data as lists of the points that the pen stops at, and whether each is closed."""
    result, here = [], 0j
    for command, arguments in re.findall(r"([A-Za-z])([^A-Za-z]*)", data):
        numbers = [float(number) for number in re.findall(r"-?[\d.]+", arguments)]
        if command == "z":
            result[-1][1], here = True, result[-1][0][0]
            continue
        if command in "HV":
            here = complex(*{"H": (numbers[0], here.imag), "V": (here.real, numbers[0])}[command])
        else:
            here = complex(*numbers[-2:]) + (here if command.islower() else 0)
        here = complex(round(here.real, 2), round(here.imag, 2))
        if command in "Mm":
            result.append([[], False])
        result[-1][0].append(here)
    return result


def lone(label):
    return diagonal([], {0: {"label": label}})
