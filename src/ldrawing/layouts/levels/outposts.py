"""Lines between a group and itself or one of its members, as a composite state has them.

Each is laid out to an *outpost*: a further vertex just outside the group, which holds its label.
The line then becomes a loop on the frame, or is cut off where it leaves the group.
"""

from dataclasses import replace

from ldrawing.layouts.directions import Rectangle
from ldrawing.layouts.levels.problem import Problem, Tie, Vertex
from ldrawing.model.graph import NO_GROUP
from ldrawing.model.lines import NO_SIZE, NOT_SHARED, End, Line
from ldrawing.model.routes import Point, Route, distance, way

_LOOP_HALF, _LOOP_DEPTH = 6, 22
"""The loop stays within the room of the line that it replaces."""


def with_outposts(problem: Problem) -> Problem:
    vertices, lines, ties = list(problem.vertices), list(problem.lines), list(problem.ties)
    tie_of = {tie.line: at for at, tie in enumerate(ties)}
    for number, line in enumerate(problem.lines):
        if (at := _inner_end(problem, line)) is None:
            continue
        ends, outpost = [end._replace(look=NOT_SHARED) for end in line.ends], len(vertices)
        size = max(line.label[0], 2), max(line.label[1], 2)
        vertices.append(Vertex(size, group=problem.frames[ends[at].group].parent, is_outpost=True))
        ends[at] = End(outpost, NOT_SHARED, ends[at].mark)
        lines[number] = Line(line.edges, ends[0], ends[1], NO_SIZE)
        # Level with the member, so that the line is straight and its label stays near.
        tie = Tie(ends[0].vertex, ends[1].vertex, 0, 2, number)
        place = tie_of.get(number, len(ties))
        ties[place : place + 1] = [tie]
    return replace(problem, vertices=vertices, lines=lines, ties=ties)


def _inner_end(problem: Problem, line: Line) -> int | None:
    """The end at the frame of a group that holds the other end; of a loop, the head."""
    for at in (1, 0):
        group = line.ends[at].group
        if group != NO_GROUP and group in problem.groups_around(line.ends[1 - at].vertex):
            return at
    return None


def finished(route: Route, at: int, outpost: Rectangle, frame: Rectangle) -> Route:
    """The route as it is drawn, given one whose end `at` lies at the outpost."""
    points = list(route.points[:: 1 if at else -1])
    if route.source == route.target:
        (x, y), (dx, dy) = points[0], way(*points[:2])
        depth = min(_LOOP_DEPTH, distance(*points[:2]))
        steps = (0, -_LOOP_HALF), (depth, -_LOOP_HALF), (depth, _LOOP_HALF), (0, _LOOP_HALF)
        points = [(x + out * dx + by * dy, y + out * dy + by * dx) for out, by in steps]
    else:
        points = _within(points, frame)
    has_label = outpost[2] - outpost[0] > 2
    return route._replace(
        points=tuple(points[:: 1 if at else -1]), label=outpost[:2] if has_label else None
    )


def _within(points: list[Point], frame: Rectangle) -> list[Point]:
    """The start of a line, up to where it first leaves the frame."""
    kept = points[:1]
    for x, y in points[1:]:
        kept.append((min(max(x, frame[0]), frame[2]), min(max(y, frame[1]), frame[3])))
        if kept[-1] != (x, y):
            break
    return kept
