"""Bundles the ends of lines into *tracks*, and orders those along each side of each box.

Needs a legal grid. Gives tracks on which lines only branch or only merge, in an order in which
those of one side do not cross each other as they turn.
"""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass, field

from ldrawing.layouts.levels.legalize import place_of
from ldrawing.layouts.levels.problem import Cell, Problem, side_towards
from ldrawing.model.lines import NO_SIZE, NOT_SHARED, End


@dataclass(eq=False)
class Track:
    end: End
    side: int
    turn: int
    """Towards which end of the side its lines turn: -1, 1, or 0 for neither or both."""
    lines: list[int] = field(default_factory=list)
    length: float = 0
    """On the grid, to its last corner."""
    is_straight: bool = False
    meets_cell: bool = True
    """False for a loop that has found no free side with its fields."""
    room: list[int] = field(default_factory=lambda: [0, 0])
    """What labels take before and after it, along the side."""
    offset: int = 0
    """From the middle of the side."""


class Tracks:
    def __init__(self, problem: Problem, paths: list[list[Cell]]) -> None:
        self.sides: defaultdict[tuple[int, int], list[Track]] = defaultdict(list)
        """By vertex and side, in order."""
        self.of_line: list[list[Track]] = []
        """The tail's and the head's."""
        arrivals = defaultdict(list)
        for number, (line, path) in enumerate(zip(problem.lines, paths, strict=True)):
            self.of_line.append(
                [_track(number, line.tail, path), _track(number, line.head, path[::-1])]
            )
            for at, track in enumerate(self.of_line[-1]):
                arrivals[track.end.vertex, track.side].append((at, track))
        for place, own in arrivals.items():
            self.sides[place] = self._bundled(problem, own)
            self.sides[place].sort(key=_order)

    def neighbor(self, track: Track, way: int) -> Track | None:
        tracks = self.sides[track.end.vertex, track.side]
        at = tracks.index(track) + way
        return tracks[at] if 0 <= at < len(tracks) else None

    def _bundled(self, problem: Problem, arrivals: list[tuple[int, Track]]) -> list[Track]:
        """At each place, one track may turn both ways, and the others stand on the side that they
        turn to. So two lines that turn away from each other on one row never overlap."""
        places = defaultdict(list)
        for at, track in arrivals:
            places[place_of(track.end, 1 - track.side % 2)].append((at, track))
        bundles: dict[Hashable, Track] = {}
        for own in places.values():
            looks = [_look(problem, *arrival) for arrival in own]
            straight = [look for look, (_, of) in zip(looks, own, strict=True) if of.is_straight]
            candidates = straight or set(looks)
            middle = next(iter(candidates)) if len(candidates) == 1 else None
            for look, (at, track) in zip(looks, own, strict=True):
                key = look if look == middle else track if track.is_straight else (look, track.turn)
                bundle = self.of_line[track.lines[0]][at] = bundles.setdefault(key, track)
                if bundle is not track:
                    bundle.lines += track.lines
                    bundle.length = max(bundle.length, track.length)
                    bundle.is_straight |= track.is_straight
                    bundle.turn *= bundle.turn == track.turn
        return list(bundles.values())


def _track(number: int, end: End, path: list[Cell]) -> Track:
    side = side_towards(path[0], path[1])
    axis, is_straight = side % 2, len(path) == 2
    turn = 0 if is_straight else 1 if path[2][1 - axis] > path[1][1 - axis] else -1
    return Track(end, side, turn, [number], abs(path[1][axis] - path[0][axis]), is_straight)


def _look(problem: Problem, at: int, track: Track) -> Hashable:
    """A straight line with a label has no part of its own for it, unless it shares none."""
    is_labelled = track.is_straight and problem.lines[track.lines[0]].label != NO_SIZE
    return track if track.end.look == NOT_SHARED or is_labelled else (at, track.end)


def _order(track: Track) -> tuple[float, ...]:
    """What turns first stands outermost. Parallel lines keep their order around a bend."""
    place, turn = place_of(track.end, 1 - track.side % 2), track.turn
    return place, turn, -turn * track.length, (turn or 1) * track.lines[0]
