"""A CycloneDX bill of materials in JSON."""

from collections.abc import Iterator
from typing import Any

from ldrawing.model.graph import Graph
from ldrawing.readers.dependencies.fields import Record, has
from ldrawing.readers.dependencies.packages import Packages
from ldrawing.readers.reading import Reading, shown


def recognizes(data: Any) -> bool:
    return has(data, bomFormat=str) and data["bomFormat"] == "CycloneDX"


def read(data: Record, reading: Reading) -> Graph:
    edges = [
        (entry.need("ref"), target)
        for entry in data.records("dependencies")
        for target in entry.texts("dependsOn")
    ]
    ends = {end for edge in edges for end in edge}
    packages = Packages(reading)
    metadata = data.map("metadata")
    subject = [metadata.map("component")] if metadata.map("component") else []
    # What built the subject is no part of it, unless a dependency says so.
    makers = data.records("formulation")
    if isinstance(metadata.get("tools"), dict):
        makers.append(metadata.map("tools"))
    tools = [tool for tool in _parts(makers, reading) if tool.text("bom-ref") in ends]
    for component in (*subject, *_parts([data, *subject], reading), *tools):
        name, version = _name(component), component.text("version")
        reference = component.text("bom-ref")
        if component.get("type") == "file" and reference not in ends:
            reading.note("left out files that take part in no dependency", shown(name))
        else:
            packages.add(reference or (name, version), name, version, kind=_kind(component))
    for source, target in edges:
        packages.depend(packages.listed_or_missing(source), packages.listed_or_missing(target))
    return packages.build()


def _parts(level: list[Record], reading: Reading) -> Iterator[Record]:
    """The components and services within these records, at any depth."""
    depth = 0
    while level:
        reading.check_nesting(depth := depth + 1)
        level = [
            part
            for whole in level
            for key in ("components", "services")
            for part in whole.records(key)
        ]
        yield from level


def _name(component: Record) -> str:
    group = component.text("group")
    name = component.text("name") or component.need("bom-ref")
    if not group or name.startswith(f"{group}/"):
        return name
    is_maven = component.text("purl").startswith("pkg:maven/")
    return f"{group}{':' if is_maven else '/'}{name}"


def _kind(component: Record) -> str:
    for entry in component.records("properties"):
        if (entry.get("name"), entry.get("value")) == ("cdx:npm:package:development", "true"):
            return "dev"
    return "" if (scope := component.text("scope")) == "required" else scope
