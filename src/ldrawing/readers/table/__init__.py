"""Edge lists, edge tables and adjacency matrices, from text or from a sheet."""

import numpy as np

from ldrawing.graph import Graph, numbered_graph
from ldrawing.readers.reading import Reading
from ldrawing.readers.table.delimited import split_table
from ldrawing.readers.table.edges import read_edges
from ldrawing.readers.table.header import drop_titles, find_columns, named_columns
from ldrawing.readers.table.rows import ARROWS, Table
from ldrawing.readers.table.shape import is_labelled_matrix, is_plain_matrix


def read(text: str, reading: Reading) -> Graph:
    return read_table(split_table(text, reading), reading)


def read_table(table: Table, reading: Reading) -> Graph:
    if not table.head:
        reading.note("the input lists no edges")
        return numbered_graph(0, np.zeros(0, np.int32), np.zeros(0, np.int32))
    if table.delimiter in ARROWS:
        from ldrawing.readers.table.arrows import read_arrows

        return read_arrows(table, reading)
    form = (reading.options.format or "").lower()
    columns = None if form == "matrix" else named_columns(table, reading)
    if columns is None:
        drop_titles(table, reading)
        table.drop_margin()
        if form != "edgelist" and not (
            reading.options.source_column or reading.options.target_column
        ):
            plain = is_plain_matrix(table, reading, insist=form == "matrix")
            if plain or form == "matrix" or is_labelled_matrix(table, reading):
                from ldrawing.readers.table.matrix import read_matrix

                return read_matrix(table, reading, labelled=not plain)
        columns = find_columns(table, reading)
    return read_edges(table, columns, reading)
