"""Nx's project graph: `nx graph --file=graph.json`, `nx graph --print`, or its cache."""

from typing import Any

from ldrawing.model.graph import Graph
from ldrawing.readers.dependencies.fields import Record, first_of, has
from ldrawing.readers.dependencies.packages import Packages
from ldrawing.readers.reading import Reading


def recognizes(data: Any) -> bool:
    graph = _graph(data)
    return has(graph, nodes=dict, dependencies=dict) and has(
        first_of(graph["nodes"]), name=str, type=str, data=dict
    )


def read(data: Record, reading: Reading) -> Graph:
    graph, packages = Record(_graph(data)), Packages(reading, "project")
    for name, node in graph.named("nodes").items():
        packages.add(name, name, kind=node.text("type"))
    external = graph.named("externalNodes")
    dependencies = graph.map("dependencies")
    for source in dependencies:
        for dependency in dependencies.records(source):
            target = dependency.need("target")
            for end in (source, target):
                if end in external or end.startswith("npm:"):
                    details = external.get(end, Record()).map("data")
                    name = details.text("packageName") or end.removeprefix("npm:")
                    packages.add(end, name, details.text("version"), "npm", kind="npm")
            kind = dependency.text("type")
            packages.depend(source, target, "" if kind == "static" else kind)
    return packages.build()


def _graph(data: Any) -> Any:
    return data["graph"] if has(data, graph=dict) else data
