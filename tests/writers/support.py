from dataclasses import replace
from io import StringIO
from itertools import pairwise

import numpy as np
from hypothesis import strategies as st

import ldrawing
from ldrawing import Drawing, Picture
from ldrawing.model.builder import GraphBuilder
from ldrawing.model.graph import Group
from ldrawing.model.look import Look
from tests.support import drawings

HOSTILE = [
    *("\\", "a\\", r"\N", r"\G\n", r"\"", '"', "'", "{a|b}", "%1", "#", "node", "a -> b", "/* c"),
    *("<b>", "</y:NodeLabel>", "]]>", "&amp;", "&", "&#10;", "007", "1e3", "é", "日本", "😀"),
    *(r"\input{x}", r"\end{document}", "$x^2$", "~", "_", "--", "?`"),
]
names = st.lists(st.sampled_from(HOSTILE), min_size=1, max_size=3).map("".join)
labels = st.lists(names, min_size=1, max_size=2).map("\n".join)
numbers = st.integers(-(2**40), 2**40) | st.floats(-1e20, 1e20)


@st.composite
def hostile_pictures(draw):
    drawing = draw(drawings(max_vertices=5))
    graph = drawing.graph

    def each(count, values, **details):
        return draw(st.lists(values, min_size=count, max_size=count, **details))

    vertex = st.fixed_dictionaries({}, optional={"label": labels, 'a "note" <&>': st.just("<\\ ")})
    edge = st.fixed_dictionaries({}, optional={"label": labels, "weight": numbers})
    graph = replace(
        graph,
        ids=each(len(graph), names, unique=True),
        vertex_attributes=each(len(graph), vertex),
        edge_attributes=each(len(graph.sources), edge),
    )
    return Picture(replace(drawing, graph=graph), Look())


def chain_of(ids, **look):
    """A path through the ids, on the diagonal."""
    builder = GraphBuilder()
    for source, target in pairwise(ids):
        builder.edge(source, target)
    grid = np.arange(1, len(ids) + 1)
    return Picture(Drawing(builder.build(), grid, grid), Look(**look))


def shop(**look):
    """Nested groups, an upward arc, a loop, parallel edges, labels and a weight."""
    builder = GraphBuilder()
    builder.group(Group("web", "Web"))
    builder.group(Group("auth", "Auth", 0))
    for id, group in (("ui", 0), ("login", 1), ("token", 1), ("db", -1)):
        builder.membership[
            builder.vertex(id, {"x": "own", "shape": "box"} if id == "db" else {})
        ] = group
    builder.edge("ui", "login", {"label": "post"})
    builder.edge("ui", "db", {"weight": 2.5, "style": "dashed"})
    builder.edge("login", "token")
    builder.edge("login", "token")
    builder.edge("db", "login")
    builder.edge("db", "db")
    grid = np.arange(1, 5)
    return Picture(Drawing(builder.build(), grid, grid, style="flow", grouped=True), Look(**look))


def edges_of(graph):
    columns = graph.sources.tolist(), graph.targets.tolist(), graph.edge_attributes
    return [(u, v, e.get("label"), e.get("weight")) for u, v, e in zip(*columns, strict=True)]


def diagram(**look):
    """A compact drawing with shapes, compartments, end marks, a loop, groups and an arc to cut."""
    source = r"""digraph {
        subgraph cluster_shop { label=Shop;
            cart [shape=record, label="{Cart|items : list\l|total()\l}"];
            subgraph cluster_store { label=Store;
                db [shape=cylinder, style=filled, fillcolor="#ffe08a"] } }
        valid [shape=diamond]; done [shape=doublecircle];
        cart -> valid [label=check, arrowhead=odiamond]; valid -> done [color="#008000"];
        valid -> db [style=dashed]; db -> cart; done -> done [label=wait];
    }"""
    return ldrawing.draw(StringIO(source), compact=True, style="flow", effort="fast", **look)
