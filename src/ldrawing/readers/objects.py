"""Python objects. A library is recognised by its classes' names, so none is ever imported."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np

from ldrawing.model.graph import NO_ATTRIBUTES, Attributes, Graph
from ldrawing.plumbing.errors import InputError
from ldrawing.readers.attributes import edge_attributes, graph_attributes, vertex_attributes
from ldrawing.readers.collector import Collector
from ldrawing.readers.dependencies import read_json
from ldrawing.readers.entries import graph_of_array, graph_of_entries
from ldrawing.readers.reading import Reading
from ldrawing.readers.records import read_records
from ldrawing.readers.records.fields import values_of
from ldrawing.readers.table.rows import Table


def read_object(source: Any, reading: Reading) -> Graph:
    classes = _classes_of(source)
    for name, read in _READERS.items():
        if name in classes:
            return read(source, reading)
    if (graph := read_json(source, reading)) is not None:
        return graph
    if isinstance(source, Mapping):
        return read_records(source, reading)
    if isinstance(source, bytes | bytearray):
        raise InputError("to read a graph from bytes, wrap them in io.BytesIO")
    if not isinstance(source, Iterable):
        kinds = (
            "a path, a graph of NetworkX, rustworkx or igraph, a frame, a matrix, pairs or a dict"
        )
        raise InputError(f"cannot read a graph from {type(source).__name__}; give {kinds}")
    items = []
    for item in sorted(source, key=repr) if isinstance(source, set | frozenset) else source:
        items.append(item.tolist() if isinstance(item, np.ndarray) else item)
        reading.check_edges(len(items))
    return read_records(items, reading)


def _classes_of(source: Any) -> set[str]:
    return {f"{kind.__module__.partition('.')[0]}.{kind.__name__}" for kind in type(source).__mro__}


def _built(
    collector: Collector, edges: Iterable[tuple[Hashable, Hashable, Attributes]], *, directed: bool
) -> Graph:
    from ldrawing.readers.dot.objects import build_dressed

    return build_dressed(collector, edges, directed=directed)


def _from_networkx(source: Any, reading: Reading) -> Graph:
    collector, directed = Collector(reading), source.is_directed()
    collector.attributes = graph_attributes(values_of(source.graph))
    for id, values in source.nodes(data=True):
        collector.vertex(id, vertex_attributes(values_of(values), ()))
    edges = (
        (tail, head, edge_attributes(values_of(values)))
        for tail, head, values in source.edges(data=True)
    )
    return _built(collector, edges, directed=directed)


def _from_rustworkx(source: Any, reading: Reading) -> Graph:
    """Ids are the indices, as in rustworkx's own layouts; payloads give labels and attributes."""
    collector, directed = Collector(reading), "rustworkx.PyDiGraph" in _classes_of(source)
    if isinstance(source.attrs, Mapping):
        collector.attributes = graph_attributes(values_of(source.attrs))
    for index in source.node_indices():
        collector.vertex(index, vertex_attributes(_payload(source[index], "label")))
    edges = []
    for tail, head, payload in source.weighted_edge_list():
        key = "weight" if isinstance(payload, int | float | np.number) else "label"
        edges.append((tail, head, edge_attributes(_payload(payload, key))))
    return _built(collector, edges, directed=directed)


def _payload(payload: Any, key: str) -> Attributes:
    if isinstance(payload, Mapping):
        return values_of(payload)
    if payload is None:
        return NO_ATTRIBUTES
    return values_of({key: str(payload) if key == "label" else payload})


def _from_igraph(source: Any, reading: Reading) -> Graph:
    """Ids are the names if every vertex has its own, or else the indices."""
    collector, directed = Collector(reading), source.is_directed()
    collector.attributes = graph_attributes(values_of({k: source[k] for k in source.attributes()}))
    names = source.vs["name"] if "name" in source.vs.attributes() else [None]
    is_named = all(isinstance(name, Hashable) and name is not None for name in names)
    is_named = is_named and len(set(names)) == source.vcount()
    for vertex in source.vs:
        values = values_of(vertex.attributes(), "name" if is_named else None)
        collector.vertex(vertex["name"] if is_named else vertex.index, vertex_attributes(values))
    ids = list(collector.index)
    edges = (
        (ids[edge.source], ids[edge.target], edge_attributes(values_of(edge.attributes())))
        for edge in source.es
    )
    return _built(collector, edges, directed=directed)


def _from_pandas(source: Any, reading: Reading) -> Graph:
    from ldrawing.readers.frames import read_frame, read_series

    return (read_series if source.ndim == 1 else read_frame)(source, reading)


def _from_edge_view(view: Any, reading: Reading) -> Graph:
    """NetworkX's `G.edges` is a map from edges to attributes, and a multigraph's has keys too."""
    edges = view(data=True) if callable(view) else view
    has_keys = edges is view and getattr(view, "keys", False) is True
    rows = [(*edge[:2], *edge[2 + has_keys :]) for edge in edges]
    return read_records(rows, reading)


def _from_adjacency_view(view: Any, reading: Reading) -> Graph:
    """A multigraph's `G.adj` has a map of keys between each pair."""
    collector = Collector(reading)
    for id in view:
        collector.vertex(id)
    for tail, heads in view.items():
        for head, keyed in heads.items():
            for values in keyed.values():
                collector.edge(tail, head, edge_attributes(values_of(values)))
    return collector.build()


def _refuse_node_view(view: Any, reading: Reading) -> Graph:
    raise InputError(f"a {type(view).__name__} holds no edges; give the graph, or its edges")


def table_of_frame(frame: Any) -> Table:
    if "pandas.DataFrame" not in _classes_of(frame):
        raise InputError(f"a vertex table is a file or a pandas frame, not {type(frame).__name__}")
    from ldrawing.readers.frames import vertex_table

    return vertex_table(frame)


def _from_array(source: Any, reading: Reading) -> Graph:
    """A square of numbers is a matrix; anything else with two or three columns lists edges."""
    array = np.asarray(source.filled(0) if np.ma.isMaskedArray(source) else source)
    if array.ndim == 2 and array.shape[0] == array.shape[1] and array.dtype.kind in "biufc":
        if array.shape == (2, 2) and array.dtype.kind in "iu" and array.max() > 1:
            reading.note(
                "the 2 by 2 array was read as a matrix; to give edges, pass a list of pairs"
            )
        return graph_of_array(array, reading)
    if array.ndim != 2 or array.shape[1] not in (2, 3):
        fault = f"an array of shape {array.shape} is neither a square matrix nor a list of edges"
        raise InputError(fault)
    reading.check_edges(len(array))
    rows = array.tolist()
    if array.dtype.kind == "f":
        if (array[:, :2] != np.round(array[:, :2])).any() or not np.isfinite(array[:, :2]).all():
            raise InputError(f"an array of shape {array.shape} is not a square matrix")
        rows = [(int(row[0]), int(row[1]), *row[2:]) for row in rows]
    return read_records(rows, reading)


def _from_sparse(matrix: Any, reading: Reading) -> Graph:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"an adjacency matrix must be square, and this has shape {matrix.shape}")
    entries = matrix.tocoo()
    return graph_of_entries(range(matrix.shape[0]), entries.row, entries.col, entries.data, reading)


_READERS = {
    "networkx.Graph": _from_networkx,
    "rustworkx.PyDiGraph": _from_rustworkx,
    "rustworkx.PyGraph": _from_rustworkx,
    "igraph.Graph": _from_igraph,
    "networkx.OutEdgeView": _from_edge_view,
    "networkx.OutEdgeDataView": _from_edge_view,
    "networkx.MultiAdjacencyView": _from_adjacency_view,
    "networkx.NodeView": _refuse_node_view,
    "networkx.NodeDataView": _refuse_node_view,
    "networkx.DiDegreeView": _refuse_node_view,
    "pandas.DataFrame": _from_pandas,
    "pandas.Series": _from_pandas,
    "numpy.ndarray": _from_array,
    "scipy.sparray": _from_sparse,
    "scipy.spmatrix": _from_sparse,
}
