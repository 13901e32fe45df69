"""Edge lists, edge tables and adjacency matrices, from text or from a sheet."""

import numpy as np

from ldrawing.model.graph import Graph, numbered_graph
from ldrawing.readers.reading import Reading
from ldrawing.readers.table.decide import decide
from ldrawing.readers.table.delimited import split_table
from ldrawing.readers.table.edges import read_edges, read_links
from ldrawing.readers.table.names import stated_ends
from ldrawing.readers.table.oddities import report_odd_names
from ldrawing.readers.table.plan import EdgePlan, LinkPlan
from ldrawing.readers.table.rows import ARROWS, Table


def read(text: str, reading: Reading) -> Graph:
    if (table := split_table(text, reading)).delimiter not in ARROWS:
        return read_table(table, reading)
    from ldrawing.readers.table.arrows import read_arrows

    return report_odd_names(read_arrows(text, table, reading), reading)


def read_table(table: Table, reading: Reading) -> Graph:
    if not table.head:
        return numbered_graph(0, np.zeros(0, np.int32), np.zeros(0, np.int32))
    first = table.head[0][1]
    if isinstance(plan := decide(table, reading), EdgePlan):
        graph = read_edges(table, plan, reading)
    elif isinstance(plan, LinkPlan):
        graph = read_links(table, plan, reading)
    else:
        from ldrawing.readers.table.matrix import read_matrix

        graph = read_matrix(table, plan, reading)
    return report_odd_names(graph, reading, stated_ends(table.names or first) is not None)
