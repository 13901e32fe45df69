"""Ids and attributes within records."""

from collections.abc import Collection, Hashable, Mapping
from typing import Any, TypeGuard

import numpy as np

from ldrawing.plumbing.errors import InputError
from ldrawing.readers.attributes import MAX_VALUE_DEPTH, json_value
from ldrawing.readers.reading import shown

ID_KEYS = ("id", "key", "_id", "v", "uid", "Id", "ID", "name", "Name", "label")
_WRAPPERS = ("data", "attributes", "metadata", "properties", "value", "package")


def is_list(value: Any) -> TypeGuard[Collection[Any]]:
    return isinstance(value, list | tuple | set | frozenset)


def is_name(value: Any) -> bool:
    return isinstance(value, str | int | np.integer) and not isinstance(value, bool)


def are_objects(items: Any) -> TypeGuard[list[Any]]:
    return isinstance(items, list) and bool(items) and all(isinstance(i, Mapping) for i in items)


def id_of(value: Any, owner: str, depth: int = 0) -> Hashable:
    """JSON's lists stand for tuples."""
    if type(value) is str or type(value) is int:
        return value
    if isinstance(value, list) and depth < MAX_VALUE_DEPTH:
        return tuple(part if part is None else id_of(part, owner, depth + 1) for part in value)
    if isinstance(value, np.number | np.str_ | np.bool_):
        value = value.item()
    try:
        hash(value)
    except TypeError:
        raise InputError(
            f"{owner} has {shown(value)} for a vertex, which is not hashable"
        ) from None
    if value is None or (isinstance(value, float) and value != value):
        raise InputError(f"{owner} has {shown(value)} for a vertex")
    id: Hashable = value
    return id


def flattened(record: Mapping[Any, Any]) -> dict[Any, Any]:
    """A record's own fields with those it keeps under "data" or "attributes"."""
    fields = dict(record)
    for key in _WRAPPERS:
        if key in fields and isinstance(inner := fields[key], Mapping):
            del fields[key]
            is_cytoscape = key == "data" and not {"id", "source"} & fields.keys()
            if is_cytoscape and fields.get("group") in ("nodes", "edges"):
                del fields["group"]
            fields = {**fields, **inner} if is_cytoscape else {**inner, **fields}
    return fields


def values_of(fields: Mapping[Any, Any], *used: Any) -> dict[str, Any]:
    return {str(key): json_value(value) for key, value in fields.items() if key not in used}
