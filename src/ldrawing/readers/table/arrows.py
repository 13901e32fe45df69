"""Lines such as `a -> b -> c`."""

import re
from itertools import pairwise

from ldrawing.errors import InputError
from ldrawing.graph import Graph
from ldrawing.readers.collector import Collector
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.table.rows import Table

_MORE_THAN_A_NAME = re.compile(r"[,:] |\[\w+ ?=")


def read_arrows(table: Table, reading: Reading) -> Graph:
    collector = Collector(reading)
    for line, cells in table.rows():
        names = [*cells[:-1], cells[-1].removesuffix(";").rstrip()]
        if not all(names):
            raise InputError(f"expected a name on each side of {table.delimiter}", line=line)
        if len(names) == 1:
            reading.note(
                "read lines without an arrow as a vertex", f"line {line}: {shown(names[0])}"
            )
        elif _MORE_THAN_A_NAME.search(names[-1]):
            reading.note("read all that follows an arrow as one name", shown(names[-1]))
        for tail, head in pairwise([collector.vertex(name) for name in names]):
            collector.link(tail, head)
    return collector.build()
