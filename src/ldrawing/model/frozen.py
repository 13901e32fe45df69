"""Read-only dicts and lists, which any number of vertices and graphs can safely share.

They are subclasses, so that they compare, print, pickle and turn into JSON as the plain ones do.
"""

from collections.abc import Iterable, Mapping
from copy import deepcopy
from itertools import chain, repeat
from operator import methodcaller
from typing import Any, NoReturn

import numpy as np

_SCALARS = frozenset({str, int, float, bool, type(None)})


def _refuse(*_: object, **__: object) -> NoReturn:
    raise TypeError(
        "these attributes are read-only, as vertices and graphs share them; "
        "give dataclasses.replace(graph, ...) changed copies"
    )


class FrozenDict(dict[str, Any]):
    """A copy of it is a plain dict."""

    __slots__ = ()
    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return FrozenDict, (dict(self),)

    def __copy__(self) -> dict[str, Any]:
        return dict(self)

    def __deepcopy__(self, memo: dict[int, Any]) -> dict[str, Any]:
        return deepcopy(dict(self))


class FrozenList(list[Any]):
    """A copy of it is a plain list."""

    __slots__ = ()
    __setitem__ = __delitem__ = __iadd__ = __imul__ = _refuse
    append = clear = extend = insert = pop = remove = reverse = sort = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return FrozenList, (list(self),)

    def __copy__(self) -> list[Any]:
        return list(self)

    def __deepcopy__(self, memo: dict[int, Any]) -> list[Any]:
        return deepcopy(list(self))


def frozen(value: Any) -> Any:
    """A read-only copy of a dict or a list, at every depth. Other values come back as they are."""
    kind = type(value)
    if kind is dict and _SCALARS.issuperset(map(type, value.values())):
        return FrozenDict(value)
    if kind in _SCALARS or kind is FrozenDict or kind is FrozenList:
        return value
    if isinstance(value, Mapping):
        return FrozenDict({key: frozen(item) for key, item in value.items()})
    return FrozenList(map(frozen, value)) if isinstance(value, list) else value


def frozen_if_shared(mappings: Iterable[Mapping[str, Any]]) -> list[Mapping[str, Any]]:
    """Copies in a new list. Entries that were one object still are, and are read-only.

    The others stay writable, because released programs may write into them.
    """
    entries = list(mappings)
    if {FrozenDict}.issuperset(map(type, entries)):
        return entries
    # There may be millions, so no step loops in Python.
    objects = np.fromiter(entries, object, len(entries))
    addresses = np.fromiter(map(id, entries), np.uintp, len(entries))
    _, firsts, which, uses = np.unique(addresses, True, True, True)
    distinct = objects[firsts].tolist()
    values = chain.from_iterable(map(methodcaller("values"), distinct))
    is_shared = (uses > 1) | np.fromiter(map(isinstance, distinct, repeat(FrozenDict)), np.bool_)
    if not _SCALARS.issuperset(map(type, values)):
        distinct = list(map(frozen, distinct))
    copies = np.fromiter(map(dict, distinct), object)
    copies[is_shared] = np.fromiter(map(FrozenDict, copies[is_shared]), object)
    listed: list[Mapping[str, Any]] = copies[which].tolist()
    return listed
