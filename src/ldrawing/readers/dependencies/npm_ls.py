"""The output of `npm ls --json`."""

from typing import Any

from ldrawing.model.graph import Graph
from ldrawing.readers.dependencies.fields import Record, has
from ldrawing.readers.dependencies.npm import SHALLOW, add_package
from ldrawing.readers.dependencies.packages import Packages
from ldrawing.readers.reading import Reading

_TOP_KEYS = {"name", "version", "dependencies", "problems", "error", "resolved", "invalid"}


def recognizes(data: Any) -> bool:
    if not has(data, dependencies=dict) or not (data.keys() <= _TOP_KEYS or "_id" in data):
        return False
    entries = data["dependencies"].values()
    return any(
        has(entry, version=str) or has(entry, resolved=str) or has(entry, missing=bool)
        for entry in entries
    )


def read(data: Record, reading: Reading) -> Graph:
    packages = Packages(reading)
    queue = [(add_package(packages, data.text("name") or "(project)", data, ""), data, 1)]
    # A workspace without a version is empty where it is mentioned again.
    linked = {
        name: entry
        for name, entry in data.named("dependencies").items()
        if "resolved" in entry and "version" not in entry
    }
    for key, holder, depth in queue:
        reading.check_nesting(depth)
        for name, entry in holder.named("dependencies").items():
            if entry.get("missing") or entry.get("peerMissing"):
                packages.depend(key, packages.add_missing(name))
            elif not entry and name in linked:
                packages.depend(key, add_package(packages, name, linked[name]))
            elif entry:  # An optional dependency that is not installed is empty.
                found = add_package(packages, entry.text("name") or name, entry)
                if not entry.get("extraneous") or depth > 1:
                    packages.depend(key, found)
                queue.append((found, entry, depth + 1))
    if not any(depth > 1 and holder.get("dependencies") for _, holder, depth in queue):
        reading.note(SHALLOW)
    return packages.build()
