"""What makes a compact drawing unambiguous, checked from its saved pixels and from its SVG."""

import json
import random
import re
from itertools import combinations, product
from xml.etree import ElementTree

import numpy as np

from ldrawing.model.graph import Graph, Group


def gap(one, other):
    """Between two (left, top, right, bottom), on the axis where it is greater."""
    return max(one[0] - other[2], other[0] - one[2], one[1] - other[3], other[1] - one[3])


def holds(outer, inner):
    return all(outer[at] < inner[at] and inner[at + 2] < outer[at + 2] for at in (0, 1))


def corners(box):
    return box[0], box[1], box[0] + box[2], box[1] + box[3]


def saved(picture):
    return json.loads(picture.render("json"))


def check(picture):
    """Asserts every clearance, and gives the number of crossings."""
    drawing = saved(picture)
    vertices = {json.dumps(vertex["id"]): vertex for vertex in drawing["vertices"]}
    ends = ((json.dumps(edge["source"]), json.dumps(edge["target"])) for edge in drawing["edges"])
    arcs = {(tail, head) for tail, head in ends if tail != head}
    box = {id: corners(vertex["box"]) for id, vertex in vertices.items()}
    page = 0, 0, drawing["page"]["width"], drawing["page"]["height"]
    xs, ys = {}, {}
    for id, vertex in vertices.items():
        assert holds(page, box[id])
        assert holds(box[id], (vertex["column"], vertex["row"]) * 2)
    for tail, head in arcs:
        x, y = vertices[tail]["column"], vertices[head]["row"]
        assert max(box[head][0] - x, x - box[head][2]) >= 12
        assert max(box[tail][1] - y, y - box[tail][3]) >= 8
        xs.setdefault(head, [vertices[head]["column"]]).append(x)
        ys.setdefault(tail, [vertices[tail]["row"]]).append(y)
    rows = {v: (min(of), y, max(of), y) for v, of in xs.items() for y in [vertices[v]["row"]]}
    columns = {v: (x, min(of), x, max(of)) for v, of in ys.items() for x in [vertices[v]["column"]]}
    assert all(gap(*pair) >= 8 for pair in combinations(box.values(), 2))
    for lines in (rows, columns):
        assert all(gap(*pair) >= 12 for pair in combinations(lines.values(), 2))
        assert all(u == v or gap(lines[u], box[v]) >= 4 for u, v in product(lines, box))
    for rank, pixel in (("x", "column"), ("y", "row")):
        ranked = [vertex[pixel] for vertex in sorted(vertices.values(), key=lambda v: v[rank])]
        assert ranked == sorted(ranked)
    _check_groups(drawing, page)
    _check_labels(picture, [*box.values(), *rows.values(), *columns.values()])
    pairs = ((u, v) for u, v in product(columns, rows) if u != v and (u, v) not in arcs)
    return sum(gap(columns[u], rows[v]) <= 0 for u, v in pairs)


def _check_groups(drawing, page):
    groups = drawing["groups"]

    def around(number):
        return set() if number is None else {number} | around(groups[number].get("parent"))

    frames = {at: corners(group["box"]) for at, group in enumerate(groups) if "box" in group}
    assert set(frames) == set().union(*(around(v.get("group")) for v in drawing["vertices"]))
    for number, frame in frames.items():
        assert holds(page, frame)
        for vertex in drawing["vertices"]:
            box, inside = corners(vertex["box"]), number in around(vertex.get("group"))
            assert holds(frame, box) if inside else gap(frame, box) >= 4
    for one, other in combinations(frames, 2):
        nested = one in around(other)
        assert holds(frames[one], frames[other]) if nested else gap(frames[one], frames[other]) >= 4


def _check_labels(picture, solids):
    texts = picture._figure.scene.graph.texts
    names = "arc-labels", "loop-labels", "group-labels"
    labels = [label for name in names for label in texts[name].bounds.tolist()]
    labels = [label for label in labels if label[2] > label[0]]
    assert all(gap(*pair) >= 0 for pair in combinations(labels, 2))
    assert all(gap(*pair) >= 0 for pair in product(labels, solids))


def arcs_in_svg(svg):
    """The arcs that a reader finds, by following each turn along the lines to two named boxes."""
    batches = {each.get("class"): each for each in ElementTree.fromstring(svg).iter()}

    def paths(name):
        elements = batches[name].iter() if name in batches else ()
        return [points for each in elements for points in _subpaths(each.get("d", ""))]

    def bounds(points):
        return (*np.min(points, axis=0), *np.max(points, axis=0))

    texts = [each for each in batches["names"].iter() if each.tag.endswith("text")]
    boxes = {}
    for box in map(bounds, paths("vertices")):
        [text] = [t for t in texts if holds(box, (float(t.get("x")), float(t.get("y"))) * 2)]
        boxes[text.text] = box
    strokes = [bounds(points) for points in paths("lines")]
    heads = [bounds(points) for points in paths("arrowheads")]

    def box_reached(point, axis, step):
        """Walks from the point for as long as there is a line under foot."""
        along = [s for s in strokes if s[1 - axis] == s[3 - axis] == point[1 - axis]]
        along += [h for h in heads if axis == 0 and abs(h[1] + h[3] - 2 * point[1]) < 0.1]
        point = list(point)
        while True:
            if found := [name for name, box in boxes.items() if gap(box, point * 2) <= 0.1]:
                return found[0]
            point[axis] += step
            assert any(s[axis] - 0.1 <= point[axis] <= s[axis + 2] + 0.1 for s in along)

    arcs = []
    for points in paths("junctions"):
        (x, y_from), (x_to, y) = points[0], points[-1]
        tail = box_reached((x, y_from), 1, np.sign(y_from - y))
        arcs.append((tail, box_reached((x_to, y), 0, np.sign(x_to - x))))
    return sorted(arcs)


def _subpaths(data):
    subpaths, here = [], np.zeros(2)
    for letter, text in re.findall(r"([A-Za-z])([^A-Za-z]*)", data):
        numbers = list(map(float, re.findall(r"-?[\d.]+", text)))
        if letter == "z":
            here = subpaths[-1][0]
            continue
        if letter in "HV":
            here = np.array([numbers[0], here[1]] if letter == "H" else [here[0], numbers[0]])
        else:
            here = (np.array(numbers[-2:]) + (here if letter.islower() else 0)).round(2)
        if letter in "Mm":
            subpaths.append([])
        subpaths[-1].append(here)
    return subpaths


def random_graph(seed, size=None, *, plain=False):
    """Sparse or dense, with loops and repeats; unless `plain`, with groups and labels too."""
    rng = random.Random(seed)
    n = size or rng.randint(1, 30)
    m = int(n * rng.choice([0.3, 1, 1.5, 3]))
    group_count = 0 if plain else rng.choice([0, 0, 2, 7])
    labelled = 0 if plain else rng.choice([0, 0.2, 1])

    def text(lines):
        words = ["io", "db", "parser", "設定ファイル", "a rather long name of a thing"]
        return "\n".join(rng.choices(words, [4, 4, 4, 1, 1], k=rng.choice(lines)))

    ends = np.array([[rng.randrange(n), rng.randrange(n)] for _ in range(m)], np.int32).reshape(
        -1, 2
    )
    return Graph(
        [f"v{number}{'m' * rng.choice([0, 2, 9])}" for number in range(n)],
        ends[:, 0],
        ends[:, 1],
        [{} if plain or rng.random() < 0.7 else {"label": text([1, 2, 5])} for _ in range(n)],
        [{"label": text([1, 1, 3])} if rng.random() < labelled else {} for _ in range(m)],
        np.array([rng.randrange(-1, group_count) for _ in range(n)], np.int32),
        [
            Group(f"g{number}", rng.choice(["", text([1, 1, 2])]), rng.randrange(-1, number))
            for number in range(group_count)
        ],
    )
