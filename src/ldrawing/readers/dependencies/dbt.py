"""dbt's target/manifest.json. Macros are not part of its graph."""

from typing import Any

from ldrawing.model.graph import Graph
from ldrawing.plumbing.errors import InputError
from ldrawing.readers.dependencies.fields import Record, has
from ldrawing.readers.dependencies.packages import Packages
from ldrawing.readers.reading import Reading

_SECTIONS = (
    *("sources", "nodes", "functions", "exposures", "metrics"),
    *("semantic_models", "saved_queries", "unit_tests"),
)


def recognizes(data: Any) -> bool:
    return has(data, metadata=dict) and bool(
        data["metadata"].keys() & {"dbt_version", "dbt_schema_version"}
    )


def read(data: Record, reading: Reading) -> Graph:
    schema = data.map("metadata").text("dbt_schema_version")
    if "nodes" not in data or (schema and "manifest" not in schema):
        raise InputError("this dbt file holds no dependencies; only manifest.json does")
    packages, parents = Packages(reading, "resource"), data.map("parent_map")
    nodes = {id: node for key in _SECTIONS for id, node in data.named(key).items()}
    for id, node in nodes.items():
        version = node.get("version")
        packages.add(
            id,
            _name(node) or id,
            str(version) if isinstance(version, str | int | float) else "",
            ".".join(id.split(".")[:2]),
            kind=node.text("resource_type"),
            package=node.text("package_name"),
        )
    for id, node in nodes.items():
        for parent in (*node.map("depends_on").texts("nodes"), *parents.texts(id)):
            packages.depend(id, packages.listed_or_missing(parent))
    return packages.build()


def _name(node: Record) -> str:
    return ".".join(filter(None, (node.text("source_name"), node.text("name"))))
