"""What npm's lock files and reports share."""

from collections.abc import Hashable

from ldrawing.readers.dependencies.fields import Record
from ldrawing.readers.dependencies.packages import Packages

SHALLOW = "npm shows only direct dependencies, unless it is run with --all"


def add_package(
    packages: Packages, name: str, entry: Record, location: str | None = None
) -> Hashable:
    """Installed copies of one version are one vertex. A folder of the project is its own."""
    version = entry.text("version")
    folder = "" if location is None or "node_modules/" in location else location or "."
    kind = next((kind for kind in ("dev", "optional", "peer") if entry.get(kind) is True), "")
    packages.add(key := (name, version, folder), name, version, folder, kind=kind)
    return key


def name_at(location: str) -> str:
    """The name of a package by its folder: the last part, with the scope before it if any."""
    parent, _, name = location.rpartition("/")
    scope = parent.rpartition("/")[2]
    return f"{scope}/{name}" if scope.startswith("@") else name


def unaliased(name: str, version: str) -> tuple[str, str]:
    """A package that is installed under another name has the version "npm:name@version"."""
    if version.startswith("npm:") and version.rfind("@") > len("npm:"):
        name, _, version = version.removeprefix("npm:").rpartition("@")
    return name, version
