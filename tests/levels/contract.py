"""What docs/levels.md promises of every drawing, checked from the saved file and the scene."""

import json
from collections import defaultdict
from itertools import combinations, pairwise, product


def gap(one, other):
    """Between two rectangles; negative where they overlap."""
    return max(one[0] - other[2], other[0] - one[2], one[1] - other[3], other[1] - one[3])


def sides(box):
    return box[0], box[1], box[0] + box[2], box[1] + box[3]


def segments(route):
    return [(*min(a, b), *max(a, b)) for a, b in pairwise(map(tuple, route))]


def pixels(route):
    """Each step of one pixel along a route, in order."""
    steps = []
    for (x, y), (to_x, to_y) in pairwise(route):
        dx, dy = (to_x > x) - (to_x < x), (to_y > y) - (to_y < y)
        steps += [(x + dx * at, y + dy * at, dx, dy) for at in range(abs(to_x - x + to_y - y))]
    return steps


def common_start(one, other):
    pairs = zip(pixels(one), pixels(other), strict=False)
    return next((at for at, (a, b) in enumerate(pairs) if a != b), min(map(length, (one, other))))


def length(route):
    return sum(s[2] - s[0] + s[3] - s[1] for s in segments(route))


def alongside(one, other):
    """The length over which two routes are parallel and less than 8 pixels apart."""
    total = 0
    for s, t in product(segments(one), segments(other)):
        for axis in (0, 1):
            if s[axis] == s[axis + 2] and t[axis] == t[axis + 2] and abs(s[axis] - t[axis]) < 8:
                total += max(min(s[3 - axis], t[3 - axis]) - max(s[1 - axis], t[1 - axis]), 0)
    return total


def check(picture):
    """Returns the saved drawing."""
    saved = json.loads(picture.render("json"))
    assert (saved["style"], saved["version"]) == ("levels", 2)
    boxes = {vertex["id"]: sides(vertex["box"]) for vertex in saved["vertices"]}
    frames = {at: sides(of["box"]) for at, of in enumerate(saved["groups"]) if "box" in of}
    page = 0, 0, saved["page"]["width"], saved["page"]["height"]
    assert all(holds(page, box) for box in [*boxes.values(), *frames.values()])
    for (u, one), (v, other) in combinations(boxes.items(), 2):
        assert gap(one, other) >= 8, f"{u} and {v} are too close"
    check_frames(saved, boxes, frames)
    for edge in saved["edges"]:
        check_route(edge, boxes, frames)
    check_sharing([edge for edge in saved["edges"] if edge["source"] != edge["target"]])
    check_texts(picture._figure.scene, saved, boxes)
    return saved


def holds(outer, inner):
    return all(outer[at] <= inner[at] and inner[at + 2] <= outer[at + 2] for at in (0, 1))


def check_frames(saved, boxes, frames):
    def around(group):
        return set() if group is None else {group} | around(saved["groups"][group].get("parent"))

    for vertex in saved["vertices"]:
        own, box = around(vertex.get("group")), boxes[vertex["id"]]
        for group, frame in frames.items():
            assert holds(frame, box) if group in own else gap(frame, box) >= 4, (vertex, group)
    for (one, outer), (other, inner) in combinations(frames.items(), 2):
        assert holds(outer, inner) if one in around(other) else gap(outer, inner) >= 4


def check_route(edge, boxes, frames):
    route, ends = edge["route"], (edge["source"], edge["target"])
    assert 2 <= len(route) <= 4
    assert all(s[0] == s[2] or s[1] == s[3] for s in segments(route))
    for point, end in zip((route[0], route[-1]), ends, strict=True):
        assert gap(boxes[end], point * 2) <= 0 or any(
            not gap(of, point * 2) for of in frames.values()
        )
    for segment, (vertex, box) in product(segments(route), boxes.items()):
        assert vertex in ends or gap(segment, box) >= 4, f"{ends} touches {vertex}"


def check_sharing(edges):
    branched, joined = defaultdict(int), defaultdict(int)
    for (i, a), (j, b) in combinations(enumerate(edges), 2):
        one, other = a["route"], b["route"]
        if one in (other, other[::-1]):
            assert {a["source"], a["target"]} == {b["source"], b["target"]}
        elif together := alongside(one, other):
            start = common_start(one, other) * (a["source"] == b["source"])
            end = common_start(one[::-1], other[::-1]) * (a["target"] == b["target"])
            assert together <= start + end, f"{a} and {b} run together"
            for at in (i, j):
                branched[at], joined[at] = max(branched[at], start), max(joined[at], end)
    for at, edge in enumerate(edges):
        assert branched[at] + joined[at] <= length(edge["route"]), f"{edge} is joined too soon"


def check_texts(scene, saved, boxes):
    """Labels and titles are clear of boxes, lines and each other."""
    found = [
        (name, tuple(bounds))
        for name, texts in scene.graph.texts.items()
        if name.startswith(("arc-", "group-"))
        for bounds in texts.bounds.tolist()
    ]
    lines = [segment for edge in saved["edges"] for segment in segments(edge["route"])]
    for name, bounds in found:
        assert all(gap(bounds, line) >= 2 for line in lines), f"a line runs through {name} {bounds}"
        assert name == "group-labels" or all(gap(bounds, box) >= 0 for box in boxes.values())
    assert all(gap(one, other) >= 0 for (_, one), (_, other) in combinations(found, 2))
