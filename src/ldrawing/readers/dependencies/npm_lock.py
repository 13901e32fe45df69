"""package-lock.json and npm-shrinkwrap.json, versions 1 to 3.

The file says where each package is installed. Which copy a dependency means follows from Node's
rule: the one in the nearest node_modules folder, looking upward from the package that asks.
"""

import re
from collections.abc import Hashable, Iterator
from fnmatch import fnmatchcase
from typing import Any

from ldrawing.model.graph import Graph
from ldrawing.readers.dependencies.fields import Record, has
from ldrawing.readers.dependencies.npm import add_package, name_at, unaliased
from ldrawing.readers.dependencies.packages import Packages
from ldrawing.readers.reading import Reading

# Where a name is in several of these, npm goes by the last.
_KINDS = {
    "peerDependencies": "peer",
    "dependencies": "",
    "optionalDependencies": "optional",
    "devDependencies": "dev",
}


def recognizes(data: Any) -> bool:
    return has(data, lockfileVersion=object)


def read(data: Record, reading: Reading) -> Graph:
    is_nested = "packages" not in data
    entries = _flattened(data, reading) if is_nested else data.named("packages")
    packages = Packages(reading)
    links = {at: entry.text("resolved") for at, entry in entries.items() if entry.get("link")}
    keys = {}
    for location in (at for at in entries if at not in links):
        reading.check_nesting(location.count("/") // 2)
        name = entries[location].text("name") or name_at(location) or data.text("name")
        keys[location] = add_package(packages, name or "(project)", entries[location], location)
    keys |= {at: keys.get(to) or packages.add_missing(name_at(at)) for at, to in links.items()}
    needed = set()
    for location in (at for at in entries if at not in links):
        for name, kind in _dependencies(entries[location]).items():
            if (found := _look_up(name, location, keys)) is not None:
                needed.add(found)
                packages.depend(keys[location], keys[found], kind)
            elif _is_always_installed(name, kind, location, entries[location]):
                packages.depend(keys[location], packages.add_missing(name), kind)
    for location in _workspaces(entries.get("", Record()), links):
        packages.depend(keys[""], keys[location], "workspace")
    if is_nested:
        reading.note(
            "a version 1 lock file does not say what the project itself depends on, "
            "so the project points to the packages that no other needs"
        )
        for name in data.map("dependencies"):
            if (location := f"node_modules/{name}") not in needed:
                packages.depend(keys[""], keys[location], "dev" * bool(entries[location]["dev"]))
    return packages.build()


def _flattened(data: Record, reading: Reading) -> dict[str, Record]:
    """Version 1 nests its entries as the folders do. This gives them the later form."""
    entries = {"": Record(version=data.get("version"))}
    folders = [("", data)]
    for folder, holder in folders:
        reading.check_nesting(folder.count("/") // 2)
        for alias, entry in holder.named("dependencies").items():
            name, version = unaliased(alias, entry.text("version"))
            entries[location := f"{folder}node_modules/{alias}"] = Record(
                name=name, version=version, dependencies=entry.map("requires")
            )
            entries[location] |= {kind: entry.get(kind) for kind in ("dev", "optional")}
            folders.append((f"{location}/", entry))
    return entries


def _dependencies(entry: Record) -> dict[str, str]:
    return {name: kind for table, kind in _KINDS.items() for name in entry.map(table)}


def _look_up(name: str, folder: str, installed: dict[str, Hashable]) -> str | None:
    while (location := f"{folder}/node_modules/{name}".removeprefix("/")) not in installed:
        if not folder or folder.rpartition("/")[2] == "..":
            return None
        folder = folder.rpartition("/")[0]
    return location


def _is_always_installed(name: str, kind: str, location: str, entry: Record) -> bool:
    """npm locks neither what a package bundles nor what a folder outside the project needs."""
    bundled = entry.get("bundleDependencies")
    if bundled is True or (isinstance(bundled, list) and name in bundled):
        return False
    return not location.startswith("../") and (not kind or (kind == "dev" and not location))


def _workspaces(root: Record, links: dict[str, str]) -> Iterator[str]:
    """The links whose folders the project's "workspaces" patterns select."""
    is_yarn_style = isinstance(root.get("workspaces"), dict)
    patterns = (
        root.map("workspaces").texts("packages") if is_yarn_style else root.texts("workspaces")
    )
    for location, folder in links.items():
        matches = [pattern for pattern in patterns if _selects(pattern.lstrip("!"), folder)]
        if matches and not matches[-1].startswith("!"):
            yield location


def _selects(pattern: str, folder: str) -> bool:
    pattern = re.sub(r"\{[^{}]*\}", "*", pattern.replace("\\", "/")).removeprefix("./").strip("/")
    is_as_deep = "**" in pattern or pattern.count("/") == folder.count("/")
    return is_as_deep and fnmatchcase(folder, pattern.replace("**/", "*"))
