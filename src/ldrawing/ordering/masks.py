"""A small problem as bit masks, the form that the exact solvers take."""

from typing import NamedTuple

from ldrawing.graph import NO_GROUP
from ldrawing.ordering.level import Level, Lists

MOST_VERTICES = 64


class Masks(NamedTuple):
    """Bit v stands for vertex v."""

    nets: tuple[int, ...]
    weights: tuple[int, ...]
    groups: tuple[int, ...]
    earlier: tuple[int, ...]
    """By vertex, those that must stand before it."""

    @property
    def size(self) -> int:
        return len(self.earlier)


def block_masks(level: Level, first: int, end: int) -> Masks:
    """Of the vertices from `first` up to `end`, which nothing may tie to any other."""
    nets: dict[int, int] = {}
    groups: dict[int, int] = {}
    earlier = []
    for vertex in range(first, end):
        bit = 1 << (vertex - first)
        for net in _items(level.nets, vertex):
            nets[net] = nets.get(net, 0) | bit
        group = int(level.membership[vertex])
        while group != NO_GROUP:
            groups[group] = groups.get(group, 0) | bit
            group = int(level.parents[group])
        earlier.append(sum(1 << (other - first) for other in _items(level.earlier, vertex)) & ~bit)
    weights = tuple(level.weights[list(nets)].tolist())
    return Masks(tuple(nets.values()), weights, tuple(sorted(set(groups.values()))), tuple(earlier))


def _items(lists: Lists, index: int) -> list[int]:
    starts, items = lists
    found: list[int] = items[starts[index] : starts[index + 1]].tolist()
    return found
