"""A small problem as bit masks, the form that the exact solvers take."""

from collections.abc import Iterable
from typing import NamedTuple

from ldrawing.model.graph import NO_GROUP
from ldrawing.ordering.level import Level, Lists

MAX_VERTICES = 64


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

    def nets_of(self, vertex: int) -> tuple[int, ...]:
        return tuple(at for at, net in enumerate(self.nets) if net >> vertex & 1)

    def may_end(self, prefix: int, vertex: int) -> bool:
        """Whether the vertex can come last of the prefix, parting no group that has begun."""
        before = prefix ^ 1 << vertex
        return all(group >> vertex & 1 or group & before in (0, group) for group in self.groups)

    def renumbered(self, vertices: list[int]) -> "Masks":
        """Vertex `vertices[i]` becomes vertex i."""

        def move(masks: Iterable[int]) -> tuple[int, ...]:
            return tuple(
                sum((mask >> v & 1) << i for i, v in enumerate(vertices)) for mask in masks
            )

        earlier = move(self.earlier[vertex] for vertex in vertices)
        return Masks(move(self.nets), self.weights, move(self.groups), earlier)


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
