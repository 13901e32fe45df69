"""Ways to read a text and look at the result."""

import io
import warnings

import pytest

import ldrawing


def read_noting(content, name=None, **options):
    """The graph and the warnings, for a text, bytes or a Python object."""
    if isinstance(content, str | bytes):
        content = io.BytesIO(content.encode() if isinstance(content, str) else content)
        content.name = name
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        graph = ldrawing.read(content, **options)
    return graph, " | ".join(str(warning.message) for warning in caught)


def read(content, name=None, note=None, **options):
    """Reads with a warning that holds `note`, or with none at all."""
    graph, notes = read_noting(content, name, **options)
    assert note in notes if note else not notes, notes
    return graph


def refusal(content, name=None, **options):
    with pytest.raises(ldrawing.InputError) as caught:
        read_noting(content, name, **options)
    assert "\n" not in str(caught.value)
    return caught.value


def edges(graph):
    return [(graph.ids[s], graph.ids[t]) for s, t in zip(graph.sources, graph.targets, strict=True)]


def brief(graph):
    """The edges as "a>b b>c"."""
    return " ".join(f"{source}>{target}" for source, target in edges(graph))


def edge_values(graph, key):
    return [attributes.get(key) for attributes in graph.edge_attributes]


def vertex_values(graph, key):
    return [attributes.get(key) for attributes in graph.vertex_attributes]


def homes(graph):
    """The labels of the groups around each grouped vertex, outermost first."""
    paths = []
    for group in graph.groups:
        paths.append(f"{paths[group.parent]}/{group.label}" if group.parent >= 0 else group.label)
    return {id: paths[at] for id, at in zip(graph.ids, graph.membership, strict=True) if at >= 0}
