"""Tries every small digraph for an order with which IncrementaLDraw reaches the least ink.

`python scripts/insertion_orders.py` prints the figures of docs/study.md, and draws its example.
"""

from collections.abc import Iterator
from itertools import permutations
from pathlib import Path

import ldrawing
from ldrawing.model.builder import GraphBuilder
from ldrawing.study.orders import best_order

EXAMPLE = "03 04 10 14 15 21 25 32 40 43 50 51 54"
PICTURE = Path(__file__).resolve().parent.parent / "docs" / "images" / "no-order.svg"


def digraphs(count: int) -> Iterator[ldrawing.Graph]:
    """One of each isomorphism class."""
    pairs = list(permutations(range(count), 2))
    renamings = [
        [1 << pairs.index((names[source], names[target])) for source, target in pairs]
        for names in permutations(range(count))
    ]
    seen = bytearray(1 << len(pairs))
    for mask in range(len(seen)):
        if seen[mask]:
            continue
        arcs = [at for at in range(len(pairs)) if mask >> at & 1]
        for bits in renamings:
            seen[sum(bits[at] for at in arcs)] = True
        builder = GraphBuilder()
        for vertex in range(count):
            builder.vertex(vertex)
        for at in arcs:
            builder.edge(*pairs[at])
        yield builder.build()


def tally(count: int) -> tuple[int, int, int]:
    """The digraphs, those that have such an order, and those that have a connected one."""
    found = [[best_order(of, connected=how) for how in (False, True)] for of in digraphs(count)]
    some, connected = (
        sum(of.ink == of.least_ink for of in each) for each in zip(*found, strict=True)
    )
    return len(found), some, connected


def main() -> None:
    for count in range(1, 6):
        line = "{} vertices: {:,} digraphs, {:,} with such an order, {:,} with a connected one"
        print(line.format(count, *tally(count)), flush=True)
    ldrawing.draw([tuple(arc) for arc in EXAMPLE.split()], method="exact").save(PICTURE)


if __name__ == "__main__":
    main()
