"""Every writer follows the routes of a drawing with levels, in all four directions."""

import io
import random
import re
from xml.etree import ElementTree

import numpy as np
import pytest

import ldrawing
from tests.levels.graphs import random_diagram
from tests.support import needs_program
from tests.writers.test_box_text import boxes_in, cells_of
from tests.writers.test_dot import neato

pytestmark = pytest.mark.filterwarnings("ignore:.*left out invisible")

DIRECTIONS = "TB", "LR", "BT", "RL"
L, U, R, D = (-1, 0), (0, -1), (1, 0), (0, 1)
CURVES = {"╭": {R, D}, "╮": {L, D}, "╰": {U, R}, "╯": {U, L}}
JOINTS = {"├": {U, D, R}, "┤": {U, D, L}, "┬": {L, R, D}, "┴": {L, R, U}, "●": {L, U, R, D}}
ARROWS = dict(zip("←↑→↓", (L, U, R, D), strict=True))
HEADS = dict(zip("◄▲►▼", (L, U, R, D), strict=True))
YED = "{http://www.yworks.com/xml/graphml}"


def drawn(text, **options):
    return ldrawing.draw(io.StringIO(text), style="levels", effort="fast", **options)


def arcs_in(text):
    """Follows every line from its box, taking any way that the characters allow."""
    cells, owners, starts = cells_of(text), {}, []
    for name, (left, top, right, bottom) in boxes_in(cells).items():
        for x, y in ((x, y) for x in range(left, right + 1) for y in range(top, bottom + 1)):
            owners[x, y] = name
            for way, tee, is_side in (
                (L, "┤", x == left),
                (U, "┴", y == top),
                (R, "├", x == right),
                (D, "┬", y == bottom),
            ):
                starts += [(name, (x, y), way)] * (is_side and cells[x, y] == tee)
    arcs, seen = set(), set()
    while starts:
        name, (x, y), (dx, dy) = state = starts.pop()
        if state in seen:
            continue
        seen.add(state)
        here, back = (x + dx, y + dy), (-dx, -dy)
        sign, beyond = cells[here], cells.get((x + 2 * dx, y + 2 * dy), " ")
        assert sign != " "
        ways = {(dx, dy)}
        if sign in HEADS:
            assert HEADS[sign] == (dx, dy)
            arcs.add((name, owners[x + 2 * dx, y] if dx else owners[here]))
        if sign in HEADS or here in owners or ARROWS.get(sign) == back:
            continue
        if sign in JOINTS:
            ways = JOINTS[sign] - {back}
        elif sign in CURVES and back in CURVES[sign]:
            # Where lines reach a curve from all four sides, they also pass straight through it.
            around = (cells.get((here[0] + a, here[1] + b), " ") for a, b in JOINTS["●"])
            is_junction = " " not in [*around, beyond] and is_fed(cells, here, CURVES[sign])
            ways = CURVES[sign] - {back} | (ways if is_junction else set())
        starts += [(name, here, way) for way in ways]
    return arcs


def is_fed(cells, here, curve):
    """Whether lines come up to the two sides that a curve does not use."""
    for dx, dy in JOINTS["●"] - curve:
        sign = cells.get((here[0] + dx, here[1] + dy), " ")
        ways = (CURVES | JOINTS).get(sign, ())
        if not (sign in ("─←→◄►" if dx else "│↑↓▲▼") or (-dx, -dy) in ways):
            return False
    return True


def random_arcs(seed):
    rng = random.Random(seed)
    count = rng.randint(3, 12)
    pairs = ((rng.randrange(count), rng.randrange(count)) for _ in range(count * 2))
    arcs = {(f"v{u}", f"v{v}"): rng.choice(["", "", "go", "some\\nwords"]) for u, v in pairs}
    groups = f"subgraph cluster_a {{ label=A; v0; v{count - 1} }}" * (seed % 3 == 0)
    lines = "; ".join(f'{u} -> {v} [label="{label}"]' for (u, v), label in arcs.items())
    return arcs, f"digraph {{ rankdir={DIRECTIONS[seed % 4]}; {groups} {lines} }}"


@pytest.mark.parametrize("seed", range(24))
def test_following_the_lines_of_the_text_gives_the_arcs(seed):
    arcs, source = random_arcs(seed)
    text = drawn(source).render("text").decode()
    assert arcs_in(text) == set(arcs), text
    for word in ("go", "some", "words"):
        assert text.count(word) == sum(word in label for label in arcs.values())


@pytest.mark.parametrize("direction", DIRECTIONS)
def test_in_text_a_line_meets_the_field_that_it_names(direction):
    rows = "".join(f'<tr><td port="{name}">{name}</td></tr>' for name in ("id", "title", "owner"))
    table = f'[shape=plain, label=<<table border="0" cellborder="1">{rows}</table>>]'
    source = f"digraph {{ rankdir={direction}; a {table}; b {table}; a:owner -> b:title }}"
    text = drawn(source).render("text").decode()
    assert len(re.findall("┤ +owner|owner +├", text)) == 1, text
    assert len(re.findall("►│ +title|title +│◄", text)) == 1, text


@pytest.mark.parametrize("seed", range(8))
def test_text_shows_every_name_and_label(seed):
    picture = drawn(random_diagram(seed))
    text = picture.render("text").decode()
    for texts in picture._figure.scene.graph.texts.values():
        assert all(word in text for string in texts.strings for word in string.split())


@needs_program("neato")
@pytest.mark.parametrize("seed", range(8))
def test_neato_follows_the_routes_and_shows_the_labels(seed):
    picture = drawn(random_diagram(seed))
    geometry, graph = picture.geometry, picture.drawing.graph
    vertices, output = neato(picture)
    numbers = {vertex["_gvid"]: graph.index[vertex["name"]] for vertex in vertices}
    shown = [edge for edge in output.get("edges", []) if "_draw_" in edge]
    assert len(shown) == len(list(filter(None, geometry.routes)))
    handles = [
        (numbers[edge["tail"]], numbers[edge["head"]], edge["_draw_"][-1]["points"])
        for edge in shown
    ]
    for source, target, route in zip(graph.sources, graph.targets, geometry.routes, strict=True):
        corners = np.array([(x, geometry.height - y) for x, y in route[1:-1]]).reshape(-1, 1, 2)
        assert not route or any(
            len(points) == 6 * len(corners) + 4 and (abs(corners - points).sum(2).min(1) < 5).all()
            for *ends, points in handles
            if ends == [source, target]
        )
    steps = [step for edge in shown for key in edge if "ldraw" in key for step in edge[key]]
    words = {step.get("text") for step in steps}
    for name, texts in picture._figure.scene.graph.texts.items():
        if name.startswith("arc-"):
            assert {line for text in texts.strings for line in text.split("\n")} <= words


@pytest.mark.parametrize("seed", range(8))
def test_graphml_has_the_bends_and_ports_of_the_routes(seed):
    picture = drawn(random_diagram(seed))
    geometry, graph = picture.geometry, picture.drawing.graph
    edges = ElementTree.fromstring(picture.render("graphml")).iter(f"{YED}PolyLineEdge")
    for edge, route, *ends in zip(
        edges, geometry.routes, graph.sources, graph.targets, strict=True
    ):
        bends = [(int(of.get("x")), int(of.get("y"))) for of in edge.iter(f"{YED}Point")]
        assert bends == list(route[1:-1])
        for letter, vertex, points in zip(
            "st", ends, (route, route[::-1]) * bool(route), strict=False
        ):
            left, top, width, height = geometry.boxes[vertex]
            x, y = (float(edge.find(f"{YED}Path").get(letter + axis)) for axis in "xy")
            port, is_vertical = (
                (left + width / 2 + x, top + height / 2 + y),
                points[0][0] == points[1][0],
            )
            assert port[not is_vertical] == pytest.approx(points[0][not is_vertical])


def test_the_geometry_has_the_labels_at_the_ends():
    source = """digraph { edge [headlabel=one, label=small]
        a -> c [taillabel=many, label=big, fontsize=30]; b -> c; b -> d }"""
    geometry = drawn(source).geometry
    assert geometry.tail_labels[1] is None
    assert geometry.edge_labels[0].height > geometry.tail_labels[0].height
    for label, end in (
        (geometry.tail_labels[0], geometry.routes[0][0]),
        *zip(geometry.head_labels, (route[-1] for route in geometry.routes), strict=True),
    ):
        assert abs(label.left + label.width / 2 - end[0]) + abs(label.top - end[1]) < 70
