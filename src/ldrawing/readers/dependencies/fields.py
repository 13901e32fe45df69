"""Checked access to parsed JSON, TOML and YAML, so that a wrong type is an error with a name."""

from collections.abc import Mapping
from typing import Any, TypeVar

from ldrawing.plumbing.errors import InputError
from ldrawing.readers.reading import shown

Record = Mapping[str, Any]
T = TypeVar("T")

HEAD = 1 << 16
"""How much of a text is searched for evidence."""

_KINDS: dict[type, str] = {str: "text", list: "a list", dict: "a map"}


class Overriding(dict[str, Any]):
    """A map in which Compose's tags !override and !reset say that some keys inherit nothing."""

    def __init__(self, values: Record, replaced: frozenset[str]) -> None:
        super().__init__(values)
        self.replaced = replaced


def replaced_in(value: Any) -> frozenset[str]:
    return value.replaced if isinstance(value, Overriding) else frozenset()


def checked(value: Any, kind: type[T], place: str) -> T:
    if not isinstance(value, kind):
        found = next((word for k, word in _KINDS.items() if isinstance(value, k)), None)
        found = found or ("nothing" if value is None else shown(value))
        raise InputError(f"expected {_KINDS[kind]} in {shown(place)}, found {found}")
    return value


def _optional(record: Record, key: str, kind: type[T]) -> T:
    return kind() if (value := record.get(key)) is None else checked(value, kind, key)


def required_text(record: Record, key: str) -> str:
    return checked(record.get(key) or None, str, key)


def text_at(record: Record, key: str) -> str:
    """Like the functions below, this gives an empty value for a key that is absent or null."""
    return _optional(record, key, str)


def list_at(record: Record, key: str) -> list[Any]:
    return _optional(record, key, list)


def map_at(record: Record, key: str) -> Record:
    values: dict[Any, Any] = _optional(record, key, dict)
    for name in values:
        checked(name, str, key)
    return values


def texts_at(record: Record, key: str) -> list[str]:
    return [checked(item, str, key) for item in list_at(record, key)]


def records_at(record: Record, key: str) -> list[Record]:
    return [checked(item, dict, key) for item in list_at(record, key)]


def named_records_at(record: Record, key: str) -> dict[str, Record]:
    return {name: checked(item, dict, name) for name, item in map_at(record, key).items()}


def has(value: Any, **kinds: type) -> bool:
    """Whether this is a map with these keys, each holding a value of its type."""
    return isinstance(value, dict) and all(
        key in value and isinstance(value[key], kind) for key, kind in kinds.items()
    )


def first_of(values: Any) -> Any:
    """The first item of a list or value of a map, if there is one."""
    if isinstance(values, dict):
        return next(iter(values.values()), None)
    return values[0] if isinstance(values, list) and values else None
