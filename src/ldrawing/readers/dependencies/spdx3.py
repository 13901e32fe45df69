"""An SPDX 3 bill of materials in JSON-LD."""

from typing import Any

from ldrawing.model.graph import Graph
from ldrawing.readers.dependencies.fields import Record, has
from ldrawing.readers.dependencies.packages import Packages
from ldrawing.readers.reading import Reading, shown

_PACKAGES = ("software_Package", "ai_AIPackage", "dataset_DatasetPackage")
_KINDS = {
    "dependsOn": "",
    "hasOptionalDependency": "optional",
    "hasOptionalComponent": "optional",
    "hasProvidedDependency": "provided",
    "hasPrerequisite": "prerequisite",
    "hasStaticLink": "static",
    "hasDynamicLink": "dynamic",
    "usesTool": "tool",
    "contains": "contains",
}


def recognizes(data: Any) -> bool:
    if not has(data, **{"@context": object, "@graph": object}):
        return False
    contexts = data["@context"] if isinstance(data["@context"], list) else [data["@context"]]
    return any(isinstance(context, str) and "spdx.org/rdf/3" in context for context in contexts)


def read(data: Record, reading: Reading) -> Graph:
    packages, elements, others = Packages(reading), data.records("@graph"), {}
    for element in elements:
        id, name = element.text("spdxId"), element.text("name")
        if element.get("type") in _PACKAGES:
            version = element.text("software_packageVersion")
            packages.add(element.need("spdxId"), name or id, version)
        else:
            others[id] = name or id
    for element in (element for element in elements if "relationshipType" in element):
        type, source = element.need("relationshipType"), element.need("from")
        kind, scope = _KINDS.get(type), element.text("scope").replace("development", "dev")
        for target in element.texts("to"):
            if kind is None and source in packages and target in packages:
                reading.note("left out relationships that are not dependencies", shown(type))
            if kind is None or target.endswith(("NoneElement", "NoAssertionElement")):
                continue
            if kind != "contains" or not (source in others or target in others):
                for end in filter(others.__contains__, (source, target)):
                    packages.add(end, others[end])
                tail, head = map(packages.listed_or_missing, (source, target))
                packages.depend(tail, head, kind or scope)
    return packages.build()
