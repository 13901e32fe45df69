"""A CycloneDX bill of materials in JSON."""

from collections.abc import Iterator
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
from ldrawing.readers.reading import Reading, shown

NAME = "CycloneDX"


def recognizes(data: Any) -> bool:
    return has(data, bomFormat=str) and data["bomFormat"] == NAME


def read(data: Any, reading: Reading) -> Graph:
    edges = [
        (required_text(entry, "ref"), target)
        for entry in records_at(data, "dependencies")
        for target in texts_at(entry, "dependsOn")
    ]
    ends = {end for edge in edges for end in edge}
    packages = Packages(reading)
    metadata = map_at(data, "metadata")
    subject = [metadata["component"]] if map_at(metadata, "component") else []
    # What built the subject is no part of it, unless a dependency says so.
    makers = records_at(data, "formulation")
    if isinstance(metadata.get("tools"), dict):
        makers.append(metadata["tools"])
    tools = [tool for tool in _parts(makers, reading) if text_at(tool, "bom-ref") in ends]
    for component in (*subject, *_parts([data, *subject], reading), *tools):
        name, version = _name(component), text_at(component, "version")
        reference = text_at(component, "bom-ref")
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
            for part in records_at(whole, key)
        ]
        yield from level


def _name(component: Record) -> str:
    group = text_at(component, "group")
    name = text_at(component, "name") or required_text(component, "bom-ref")
    if not group or name.startswith(f"{group}/"):
        return name
    is_maven = text_at(component, "purl").startswith("pkg:maven/")
    return f"{group}{':' if is_maven else '/'}{name}"


def _kind(component: Record) -> str:
    for entry in records_at(component, "properties"):
        if (entry.get("name"), entry.get("value")) == ("cdx:npm:package:development", "true"):
            return "dev"
    return "" if (scope := text_at(component, "scope")) == "required" else scope
