"""The output of `cargo metadata`."""

from typing import Any

from ldrawing.model.graph import Graph
from ldrawing.readers.dependencies.fields import Record, has
from ldrawing.readers.dependencies.packages import Packages
from ldrawing.readers.reading import Reading


def recognizes(data: Any) -> bool:
    return has(data, packages=object, workspace_members=object)


def read(data: Record, reading: Reading) -> Graph:
    packages, entries = Packages(reading), data.records("packages")
    for entry in entries:
        id, name = entry.need("id"), entry.need("name")
        packages.add(id, name, entry.text("version"), entry.text("source"))
    if data.get("resolve") is None:
        _add_declared(entries, packages)
    for node in data.map("resolve").records("nodes"):
        id = node.need("id")
        kinds = {
            dependency.need("pkg"): dependency.records("dep_kinds")
            for dependency in node.records("deps")
        }
        for target in dict.fromkeys([*node.texts("dependencies"), *kinds]):
            for use in kinds.get(target) or [Record()]:
                packages.depend(id, target, use.text("kind"))
    return packages.build()


def _add_declared(members: list[Record], packages: Packages) -> None:
    """With --no-deps, there is only what the workspace's own manifests ask for."""
    ids = {member["name"]: member["id"] for member in members}
    for member in members:
        for dependency in member.records("dependencies"):
            name, source = dependency.need("name"), dependency.text("source")
            target = ids[name] if name in ids and not source else (name, source)
            packages.add(target, name, origin=source)
            kind = dependency.text("kind") or ("optional" if dependency.get("optional") else "")
            packages.depend(member["id"], target, kind)
