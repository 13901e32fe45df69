import warnings
from contextlib import contextmanager

import networkx as nx

from ldrawing import LDrawingWarning, imports
from ldrawing.model.graph import NO_GROUP
from tests.support import arc_set


def networkx_of(graph):
    network = nx.DiGraph(list(arc_set(graph)))
    network.add_nodes_from(graph.ids)
    return network


def group_members(graph):
    """The ids in each group, at any depth, by the group's label."""
    members = {group.label: set() for group in graph.groups}
    for id, group in zip(graph.ids, graph.membership.tolist(), strict=True):
        while group != NO_GROUP:
            members[graph.groups[group].label].add(id)
            group = graph.groups[group].parent
    return members


@contextmanager
def quietly():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", LDrawingWarning)
        yield


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


def import_graph(package, **options):
    return imports(package, method="random", **options).drawing.graph
