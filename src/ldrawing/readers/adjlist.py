"""An adjacency list: each line names a vertex and then its successors."""

import re

from ldrawing.model.graph import Graph
from ldrawing.readers.collector import Collector
from ldrawing.readers.decoding import lines_of
from ldrawing.readers.reading import Reading
from ldrawing.readers.table.delimiters import given_delimiter
from ldrawing.readers.table.oddities import report_odd_names
from ldrawing.readers.table.rows import SPACE


def read(text: str, reading: Reading) -> Graph:
    collector, delimiter = Collector(reading), given_delimiter(reading) or SPACE
    for line in lines_of(text):
        line = re.sub(r"(?:^|\s)#.*", "", line)
        if delimiter == SPACE:
            names = [name.removesuffix(",") for name in line.split()]
        else:
            names = [name.strip() for name in line.split(delimiter)]
        if names := [name for name in names if name]:
            tail = collector.vertex(names[0].removesuffix(":"))
            for name in names[1:]:
                collector.link(tail, collector.vertex(name))
    return report_odd_names(collector.build(), reading)
