"""Nx's project graph: `nx graph --file=graph.json`, `nx graph --print`, or its cache."""

from typing import Any

from ldrawing.model.graph import Graph
from ldrawing.readers.dependencies.fields import (
    first_of,
    has,
    map_at,
    named_records_at,
    records_at,
    required_text,
    text_at,
)
from ldrawing.readers.dependencies.packages import Packages
from ldrawing.readers.reading import Reading


def recognizes(data: Any) -> bool:
    graph = _graph(data)
    return has(graph, nodes=dict, dependencies=dict) and has(
        first_of(graph["nodes"]), name=str, type=str, data=dict
    )


def read(data: Any, reading: Reading) -> Graph:
    graph, packages = _graph(data), Packages(reading, "project")
    for name, node in named_records_at(graph, "nodes").items():
        packages.add(name, name, kind=text_at(node, "type"))
    external = named_records_at(graph, "externalNodes")
    dependencies = map_at(graph, "dependencies")
    for source in dependencies:
        for dependency in records_at(dependencies, source):
            target = required_text(dependency, "target")
            for end in (source, target):
                if end in external or end.startswith("npm:"):
                    details = map_at(external.get(end, {}), "data")
                    name = text_at(details, "packageName") or end.removeprefix("npm:")
                    packages.add(end, name, text_at(details, "version"), "npm", kind="npm")
            kind = text_at(dependency, "type")
            packages.depend(source, target, "" if kind == "static" else kind)
    return packages.build()


def _graph(data: Any) -> Any:
    return data["graph"] if has(data, graph=dict) else data
