"""The output of `cargo metadata`."""

from typing import Any

from ldrawing.model.graph import Graph
from ldrawing.readers.dependencies.fields import (
    Record,
    has,
    map_at,
    records_at,
    required_text,
    text_at,
    texts_at,
)
from ldrawing.readers.dependencies.packages import Packages
from ldrawing.readers.reading import Reading


def recognizes(data: Any) -> bool:
    return has(data, packages=object, workspace_members=object)


def read(data: Any, reading: Reading) -> Graph:
    packages, entries = Packages(reading), records_at(data, "packages")
    for entry in entries:
        id, name = required_text(entry, "id"), required_text(entry, "name")
        packages.add(id, name, text_at(entry, "version"), text_at(entry, "source"))
    if data.get("resolve") is None:
        _add_declared(entries, packages)
    for node in records_at(map_at(data, "resolve"), "nodes"):
        id = required_text(node, "id")
        kinds = {
            required_text(dependency, "pkg"): records_at(dependency, "dep_kinds")
            for dependency in records_at(node, "deps")
        }
        for target in dict.fromkeys([*texts_at(node, "dependencies"), *kinds]):
            for use in kinds.get(target) or [{}]:
                packages.depend(id, target, text_at(use, "kind"))
    return packages.build()


def _add_declared(members: list[Record], packages: Packages) -> None:
    """With --no-deps, there is only what the workspace's own manifests ask for."""
    ids = {member["name"]: member["id"] for member in members}
    for member in members:
        for dependency in records_at(member, "dependencies"):
            name, source = required_text(dependency, "name"), text_at(dependency, "source")
            target = ids[name] if name in ids and not source else (name, source)
            packages.add(target, name, origin=source)
            kind = text_at(dependency, "kind") or ("optional" if dependency.get("optional") else "")
            packages.depend(member["id"], target, kind)
