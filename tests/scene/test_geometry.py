"""The SVG, read as an eye reads it, shows exactly the graph."""

from collections import defaultdict
from itertools import combinations, pairwise
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given

import ldrawing
from ldrawing.model.drawing import Drawing
from ldrawing.picture import Picture
from tests.scene.pictures import SVG, dressed_drawings, looks, rendered, subpaths
from tests.support import EXAMPLES, graph_of


class Seen:
    """The shapes in the graph's layer, told apart by their form alone. Points are complex."""

    def __init__(self, svg):
        self.dots, self.bend_dots, self.heads, self.turns, self.loops = [], [], [], [], []
        self.stretches = defaultdict(list)
        for path in ElementTree.fromstring(svg).iterfind(f"*[@class='graph']//{SVG}path"):
            if "fill-opacity" not in path.attrib:  # Else a translucent plate behind a label.
                for points, closed in subpaths(path.get("d")):
                    (self._sort_closed if closed else self._sort_open)(points)

    def _sort_closed(self, points):
        xs, ys = [point.real for point in points], [point.imag for point in points]
        middle = complex(round((min(xs) + max(xs)) / 2), round((min(ys) + max(ys)) / 2))
        width = max(xs) - min(xs)
        if len(points) == 3 and width < 9:
            self.heads.append(points)
        else:
            (self.bend_dots if width < 6 else self.dots).append(middle)

    def _sort_open(self, points):
        start, end = points[0], points[-1]
        if len(points) > 2:
            self.loops.append(start)
        elif start.real == end.real:
            self.stretches["column", start.real].append(sorted((start.imag, end.imag)))
        elif start.imag == end.imag:
            self.stretches["row", start.imag].append(sorted((start.real, end.real)))
        else:
            self.turns.append((start, end))

    def inked(self, line, one, other):
        reached, goal = sorted((one, other))
        for start, end in sorted(self.stretches[line]):
            reached = max(reached, end) if start <= reached else reached
        return reached >= goal

    def arcs(self):
        """Follows each turn along its column to a vertex, and along its row to an arrowhead."""
        on_column = {dot.real: dot for dot in self.dots}
        on_row = {dot.imag: dot for dot in self.dots}
        heads = {(tip.imag, base.real > tip.real): (tip, base) for tip, base, _ in self.heads}
        for start, end in self.turns + [(dot, dot) for dot in self.bend_dots]:
            source, target = on_column[start.real], on_row[end.imag]
            tip, base = heads[end.imag, end.real > target.real]
            assert abs(tip - target) < min(abs(base - target), 7)
            assert self.inked(("column", start.real), source.imag, start.imag)
            assert self.inked(("row", end.imag), end.real, base.real)
            # A turn bends towards both its ends, or it would lead the eye astray.
            assert (start.imag - end.imag) * (source.imag - start.imag) >= 0
            assert (end.real - start.real) * (base.real - end.real) >= 0
            yield source, target


def assert_shows(svg, drawing):
    seen, graph = Seen(svg), drawing.graph
    columns = {x: at + 1 for at, x in enumerate(sorted(dot.real for dot in seen.dots))}
    rows = {y: at + 1 for at, y in enumerate(sorted(dot.imag for dot in seen.dots))}
    vertex_at = {point: vertex for vertex, point in enumerate(drawing.positions.values())}
    vertex = {dot: vertex_at[columns[dot.real], rows[dot.imag]] for dot in seen.dots}
    assert sorted(vertex.values()) == list(range(len(graph)))

    arcs = [(vertex[source], vertex[target]) for source, target in seen.arcs()]
    loops = [vertex[min(seen.dots, key=lambda dot: abs(dot - start))] for start in seen.loops]
    edges = set(zip(graph.sources.tolist(), graph.targets.tolist(), strict=True))
    assert sorted(arcs + [(looped, looped) for looped in loops]) == sorted(edges)
    return seen


@given(dressed_drawings(), looks)
def test_the_arcs_in_the_svg_are_the_graphs(drawing, look):
    assert_shows(Picture(drawing, look).render("svg"), drawing)


@pytest.mark.parametrize("name", ["flask", "werkzeug"])
@pytest.mark.parametrize("method", ["incremental", "ood"])
def test_real_graphs_can_be_read_back(name, method):
    picture = ldrawing.draw(EXAMPLES / f"{name}.txt", method=method)
    seen = assert_shows(picture.render("svg"), picture.drawing)
    assert len(seen.bend_dots if method == "ood" else seen.turns) == len(picture.drawing.graph.arcs)


def test_more_junctions_than_one_path_holds():
    order = np.arange(100) + 1
    drawing = Drawing(graph_of(100, combinations(range(100), 2)), order, order)
    assert_shows(rendered(drawing, "svg"), drawing)


@given(dressed_drawings())
def test_no_line_is_drawn_twice_or_leads_nowhere(drawing):
    seen = Seen(rendered(drawing, "svg"))
    stops = {*seen.dots, *seen.bend_dots, *(end for turn in seen.turns for end in turn)}
    stops |= {complex(base.real, tip.imag) for tip, base, _ in seen.heads}
    for (kind, place), stretches in seen.stretches.items():
        assert all(one[1] <= other[0] for one, other in pairwise(sorted(stretches)))
        for end in np.ravel(stretches):
            assert (complex(place, end) if kind == "column" else complex(end, place)) in stops
