"""YAML text -> maps, lists, texts and None, within the limits.

Values are built from PyYAML's events, not by its loaders. So no tag runs code, depth costs no
recursion, an alias is shared and never copied, and a service called `no` or `010` keeps its name.
"""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import yaml

from ldrawing.plumbing.errors import InputError
from ldrawing.readers.dependencies.fields import Record, checked
from ldrawing.readers.reading import Reading, shown

_MERGE = object()
_PLAIN = {"<<": _MERGE, **dict.fromkeys(("", "~", "null", "Null", "NULL"))}


@dataclass
class _Collection:
    start: Any
    items: list[Any] = field(default_factory=list)
    """Of a map, keys and values in turn."""


class _Tagged(NamedTuple):
    value: Any


def parse(text: str, reading: Reading) -> list[Any]:
    """The documents."""
    try:
        return _documents(text, reading)
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark
        place = (mark.line + 1, mark.column + 1) if mark else (None, None)
        raise InputError(f"invalid YAML: {error.problem}", None, *place) from None
    except (yaml.YAMLError, ValueError):
        raise InputError("invalid YAML: it holds a character that is not allowed") from None


def _documents(text: str, reading: Reading) -> list[Any]:
    stack, anchors = [_Collection(None)], dict[str, Any]()
    for event in yaml.parse(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader)):
        line = event.start_mark.line + 1 if event.start_mark else None
        if isinstance(event, yaml.CollectionStartEvent):
            reading.check_nesting(len(stack), line)
            stack.append(_Collection(event))
        elif isinstance(event, yaml.AliasEvent):
            if event.anchor not in anchors:
                raise InputError(f"the alias {shown(event.anchor)} has no anchor above", line=line)
            stack[-1].items.append(anchors[event.anchor])
        elif isinstance(event, yaml.ScalarEvent | yaml.CollectionEndEvent):
            if isinstance(event, yaml.ScalarEvent):
                start = event
                value = event.value if event.style else _PLAIN.get(event.value, event.value)
            else:
                start, value = stack[-1].start, _finished(stack.pop(), reading)
            if start.tag in ("!override", "!reset"):
                value = _Tagged(value if start.tag == "!override" else None)
            if start.anchor:
                anchors[start.anchor] = value
            stack[-1].items.append(value)
    return [document for document in map(_untagged, stack[0].items) if document is not None]


def _untagged(item: Any) -> Any:
    return item.value if isinstance(item, _Tagged) else item


def _finished(collection: _Collection, reading: Reading) -> Any:
    if isinstance(collection.start, yaml.SequenceStartEvent):
        return list(map(_untagged, collection.items))
    line = collection.start.start_mark.line + 1
    own, merged = Record(), Record()
    for key, value in zip(collection.items[::2], collection.items[1::2], strict=True):
        if key is _MERGE:
            value = _untagged(value)
            for base in reversed(value) if isinstance(value, list) else [value]:
                reading.copy_attributes(1 + len(checked(base, dict, "<<")))
                merged.update(base)
                merged.replaced |= base.replaced
        elif not isinstance(key, str | None):
            raise InputError("a key of this map is not plain text", line=line)
        elif (key := "null" if key is None else key) in own:
            raise InputError(f"this map has the key {shown(key)} twice", line=line)
        else:
            own[key] = _untagged(value)
            own.replaced |= {key} if isinstance(value, _Tagged) else set()
    merged.replaced = own.replaced | (merged.replaced - own.keys())
    merged.update(own)
    return merged
