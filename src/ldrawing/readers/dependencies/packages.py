"""Collects packages under a file's own keys, and names them for people."""

import re
from collections import Counter
from collections.abc import Hashable
from dataclasses import replace
from typing import Any

from ldrawing.model.graph import DEPENDENCIES, NO_ATTRIBUTES, Graph
from ldrawing.plumbing.errors import InputError
from ldrawing.readers.collector import Collector
from ldrawing.readers.reading import Reading, shown

_MISSING = object()


class Packages:
    """A vertex is called `name`, or `name@version` where a name repeats, or failing that
    `name@version (origin)`. A dependency that is listed again is one edge."""

    def __init__(self, reading: Reading, noun: str = "package") -> None:
        self._noun = noun
        self._collector = Collector(reading)
        self._names: list[tuple[str, str, str]] = []
        self._edges: set[tuple[int, int, str]] = set()

    def __contains__(self, key: Hashable) -> bool:
        return key in self._collector.index

    def add(
        self, key: Hashable, name: str, version: str = "", origin: str = "", **attributes: Any
    ) -> None:
        """The first mention of a key counts. Empty attributes are left out."""
        if key not in self:
            if not name:
                raise InputError("a package has no name")
            values = {"version": version, **attributes}
            self._collector.vertex(key, {name: value for name, value in values.items() if value})
            self._names.append((name, version, origin))

    def depend(self, source: Hashable, target: Hashable, kind: str = "", **attributes: Any) -> None:
        """`kind` is the tool's word for a dependency that is not an ordinary one."""
        index = self._collector.index
        if source not in index:
            raise InputError(f"the file gives dependencies of {shown(source)} but does not list it")
        if target not in index:
            raise self.unlisted(source, target)
        tail, head = index[source], index[target]
        if (tail, head, kind) not in self._edges:
            self._edges.add((tail, head, kind))
            values = {name: value for name, value in {"kind": kind, **attributes}.items() if value}
            self._collector.link(tail, head, values or NO_ATTRIBUTES)

    def depend_on_one(self, source: Any, found: list[Any], wanted: str, kind: str = "") -> None:
        """For lock files, in which a dependency must fit exactly one package."""
        if len(found) > 1:
            raise InputError(f"the dependency {shown(wanted)} fits several packages")
        self.depend(source, found[0] if found else wanted, kind)

    def add_missing(self, name: str) -> Hashable:
        """The key of a stand-in, for formats in which a sound file may name what it lacks."""
        if (key := (_MISSING, name)) not in self:
            self._collector.reading.note(
                "added dependencies that are named but missing", shown(name)
            )
            self.add(key, name, origin="missing", kind="missing")
        return key

    def listed_or_missing(self, key: str) -> Hashable:
        return key if key in self else self.add_missing(key)

    def unlisted(self, source: Hashable, wanted: object) -> InputError:
        name = self._names[self._collector.index[source]][0]
        return InputError(f"{shown(name)} depends on {shown(wanted)}, which the file does not list")

    def build(self) -> Graph:
        if not self._names:
            raise InputError("the file lists no packages")
        if not self._edges:
            self._collector.reading.note("the file records no dependencies, so there are no arcs")
        return replace(
            self._collector.build(), ids=self._ids(), attributes={DEPENDENCIES: self._noun}
        )

    def _ids(self) -> list[str]:
        names, versions, origins = zip(*self._names, strict=True)
        ids = _told_apart(list(names), versions, "{}@{}")
        ids = _told_apart(ids, origins, "{} ({})")
        seen: Counter[str] = Counter()
        taken = set(ids)
        for at, id in enumerate(ids):
            seen[id] += 1
            if seen[id] > 1:
                while (numbered := f"{id} ({seen[id]})") in taken:
                    seen[id] += 1
                ids[at] = numbered
        return ids


def _told_apart(ids: list[str], details: tuple[str, ...], form: str) -> list[str]:
    """With the detail added to each id that repeats with different details."""
    variants = Counter(id for id, _ in set(zip(ids, details, strict=True)))
    return [
        form.format(id, detail) if detail and variants[id] > 1 else id
        for id, detail in zip(ids, details, strict=True)
    ]


def python_name(name: str) -> str:
    """The spelling by which Python's tools compare the names of packages (PEP 503)."""
    return re.sub(r"[-_.]+", "-", name).lower()
