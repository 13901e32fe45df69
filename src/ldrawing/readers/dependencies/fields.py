"""Checked access to parsed JSON, TOML and YAML, so that a wrong type is an error with a name."""

from typing import Any, TypeVar

from ldrawing.plumbing.errors import InputError
from ldrawing.readers.reading import shown

T = TypeVar("T")

HEAD = 1 << 16
"""How much of a text is searched for evidence."""

_KINDS: dict[type, str] = {str: "text", list: "a list", dict: "a map"}


class Record(dict[str, Any]):
    """Its methods, but for `need`, give an empty value for a key that is absent or null."""

    replaced: frozenset[str] = frozenset()
    """The keys that inherit nothing, by Compose's tags !override and !reset."""

    def need(self, key: str) -> str:
        return checked(self.get(key) or None, str, key)

    def text(self, key: str) -> str:
        return self._optional(key, str)

    def texts(self, key: str) -> list[str]:
        return [checked(item, str, key) for item in self._optional(key, list)]

    def map(self, key: str) -> "Record":
        values = record(self._optional(key, dict), key)
        for name in values:
            checked(name, str, key)
        return values

    def records(self, key: str) -> list["Record"]:
        return [record(item, key) for item in self._optional(key, list)]

    def named(self, key: str) -> dict[str, "Record"]:
        return {name: record(item, name) for name, item in self.map(key).items()}

    def _optional(self, key: str, kind: type[T]) -> T:
        return kind() if (value := self.get(key)) is None else checked(value, kind, key)


def record(value: Any, place: str) -> Record:
    return value if isinstance(value, Record) else Record(checked(value, dict, place))


def checked(value: Any, kind: type[T], place: str) -> T:
    if not isinstance(value, kind):
        found = next((word for k, word in _KINDS.items() if isinstance(value, k)), None)
        found = found or ("nothing" if value is None else shown(value))
        raise InputError(f"expected {_KINDS[kind]} in {shown(place)}, found {found}")
    return value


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
