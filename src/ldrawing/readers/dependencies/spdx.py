"""An SPDX 2 bill of materials in JSON, also as GitHub's API wraps it."""

from typing import Any

from ldrawing.model.graph import Graph
from ldrawing.readers.dependencies.fields import Record, has
from ldrawing.readers.dependencies.packages import Packages
from ldrawing.readers.reading import Reading, shown

# The kind of each relationship's edge. In the second table, the related element is the source.
_FORWARD = {
    "DEPENDS_ON": "",
    "HAS_PREREQUISITE": "prerequisite",
    "STATIC_LINK": "static",
    "DYNAMIC_LINK": "dynamic",
    "CONTAINS": "contains",
}
_BACKWARD = {
    "DEPENDENCY_OF": "",
    "PREREQUISITE_FOR": "prerequisite",
    "CONTAINED_BY": "contains",
    "OPTIONAL_COMPONENT_OF": "optional",
    **{f"{kind.upper()}_TOOL_OF": kind for kind in ("build", "dev", "test")},
    **{
        f"{kind.upper()}_DEPENDENCY_OF": kind
        for kind in ("build", "dev", "optional", "provided", "test", "runtime")
    },
}
_KINDS = _FORWARD | _BACKWARD


def recognizes(data: Any) -> bool:
    return has(_document(data), spdxVersion=str)


def read(data: Record, reading: Reading) -> Graph:
    document, packages = Record(_document(data)), Packages(reading)
    for entry in document.records("packages"):
        id = entry.need("SPDXID")
        packages.add(id, entry.text("name") or id, entry.text("versionInfo"))
    others = {
        entry.need("SPDXID"): entry.text("fileName") or entry.text("name")
        for entry in (*document.records("files"), *document.records("snippets"))
    }
    others[document.text("SPDXID") or "SPDXRef-DOCUMENT"] = document.text("name")
    for entry in document.records("relationships"):
        type = entry.need("relationshipType").upper().replace("-", "_")
        ends = [entry.need(key) for key in ("spdxElementId", "relatedSpdxElement")]
        kind, joins_packages = _KINDS.get(type), all(end in packages for end in ends)
        if kind is None and joins_packages:
            reading.note("left out relationships that are not dependencies", shown(type))
        if kind is None or {"NONE", "NOASSERTION"}.intersection(ends):
            continue
        if kind != "contains" or not any(end in others for end in ends):
            for end in filter(others.__contains__, ends):
                packages.add(end, others[end] or end)
            source, target = map(packages.listed_or_missing, ends[:: 1 if type in _FORWARD else -1])
            packages.depend(source, target, kind)
    return packages.build()


def _document(data: Any) -> Any:
    return data["sbom"] if has(data, sbom=dict) else data
