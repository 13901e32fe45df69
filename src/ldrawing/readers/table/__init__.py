"""Edge lists, edge tables and adjacency matrices, from text or from a sheet."""

import numpy as np

from ldrawing.model.graph import Graph, numbered_graph
from ldrawing.readers.reading import Reading
from ldrawing.readers.table.decide import decide
from ldrawing.readers.table.delimited import split_table
from ldrawing.readers.table.edges import read_edges
from ldrawing.readers.table.names import end_columns
from ldrawing.readers.table.oddities import report_odd_names
from ldrawing.readers.table.plan import MatrixPlan
from ldrawing.readers.table.rows import ARROWS, Table


def read(text: str, reading: Reading) -> Graph:
    return read_table(split_table(text, reading), reading)


def read_table(table: Table, reading: Reading) -> Graph:
    is_sure = bool(table.head and end_columns(table.head[0][1]))
    graph = _read_as_decided(table, reading)
    report_odd_names(graph, reading, is_sure)
    return graph


def _read_as_decided(table: Table, reading: Reading) -> Graph:
    if not table.head:
        return numbered_graph(0, np.zeros(0, np.int32), np.zeros(0, np.int32))
    if table.delimiter in ARROWS:
        from ldrawing.readers.table.arrows import read_arrows

        return read_arrows(table, reading)
    plan = decide(table, reading)
    del table.head[: plan.start]
    if isinstance(plan, MatrixPlan):
        from ldrawing.readers.table.matrix import read_matrix

        return read_matrix(table, plan, reading)
    return read_edges(table, plan, reading)
