"""The stored entries of a square matrix as a graph."""

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ldrawing.model.graph import NO_ATTRIBUTES, NO_GROUP, Attributes, Graph
from ldrawing.readers.reading import Reading


def graph_of_array(
    array: NDArray[Any], reading: Reading, ids: Sequence[Hashable] | None = None
) -> Graph:
    present = (array != 0) & np.isfinite(array)
    if not np.isfinite(array).all():
        reading.note("the matrix's NaN and infinite entries were taken to mean no edge")
    reading.check_edges(int(np.count_nonzero(present)))
    rows, columns = np.nonzero(present)
    ids = range(len(array)) if ids is None else ids
    return graph_of_entries(ids, rows, columns, array[rows, columns], reading)


def graph_of_entries(
    ids: Sequence[Hashable],
    rows: NDArray[Any],
    columns: NDArray[Any],
    values: NDArray[Any] | None,
    reading: Reading,
) -> Graph:
    """Each entry is an edge from its row to its column; a complex one weighs its magnitude."""
    reading.check_vertices(len(ids))
    reading.check_edges(len(rows))
    attributes: list[Attributes] = [NO_ATTRIBUTES] * len(rows)
    if values is not None and values.dtype.kind != "b":
        weights = np.abs(values) if values.dtype.kind == "c" else values
        distinct, kind_of = np.unique(weights, return_inverse=True)
        pairs = zip(distinct.tolist(), np.isfinite(distinct), strict=True)
        kinds = [{"weight": weight} if is_finite else NO_ATTRIBUTES for weight, is_finite in pairs]
        attributes = np.array(kinds, dtype=object)[kind_of].tolist()
    membership = np.full(len(ids), NO_GROUP, dtype=np.int32)
    return Graph(ids, rows, columns, [NO_ATTRIBUTES] * len(ids), attributes, membership)
