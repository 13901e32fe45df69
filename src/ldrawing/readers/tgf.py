"""Trivial Graph Format: a line for each vertex, a lone #, then a line for each edge."""

from ldrawing.model.graph import NO_ATTRIBUTES, Graph
from ldrawing.plumbing.errors import InputError
from ldrawing.readers.collector import Collector
from ldrawing.readers.decoding import lines_of
from ldrawing.readers.reading import Reading, shown


def read(text: str, reading: Reading) -> Graph:
    collector, in_edges, number = Collector(reading), False, 1
    for number, line in enumerate(map(str.strip, lines_of(text)), 1):
        if line == "#":
            in_edges = True
        elif line and not in_edges:
            id, *label = line.split(maxsplit=1)
            collector.declare(id, {"label": label[0]} if label else NO_ATTRIBUTES)
        elif line:
            source, *rest = line.split(maxsplit=2)
            if not rest:
                raise InputError(f"expected a target after {shown(source)}", line=number)
            collector.edge(source, rest[0], {"label": rest[1]} if rest[1:] else NO_ATTRIBUTES)
    if not in_edges:
        raise InputError("expected a line with only #, found the end of the file", line=number)
    return collector.build_declared()
