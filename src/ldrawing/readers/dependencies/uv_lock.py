"""uv.lock: the packages of every platform and Python version that the project supports."""

import re
from collections import defaultdict
from collections.abc import Iterator

from ldrawing.model.graph import Graph
from ldrawing.plumbing.errors import InputError
from ldrawing.readers.dependencies import toml
from ldrawing.readers.dependencies.fields import (
    HEAD,
    Record,
    map_at,
    records_at,
    required_text,
    text_at,
)
from ldrawing.readers.dependencies.packages import Packages
from ldrawing.readers.reading import Reading, shown

NAME = "uv.lock"

_START = r"(?:\s|#.*+)*+version = \d++\n"
_EVIDENCE = r"\n(?:requires-python = |source = \{ ?(?:registry|editable|virtual)\b)"


def recognizes(text: str, file_name: str) -> bool:
    if file_name == NAME:
        return "[[package]]" in text or bool(re.match(_START, text))
    return bool(re.match(_START, text) and re.search(_EVIDENCE, text[:HEAD]))


def read(text: str, reading: Reading) -> Graph:
    entries, packages = records_at(toml.parse(text), "package"), Packages(reading)
    # A dependency gives a version and a source only where the name has several.
    by_detail = defaultdict(list)
    for key in dict.fromkeys(map(_key, entries)):
        name, version, source = key
        packages.add(key, *key)
        for detail in {key, (name, "", ""), (name, version, ""), (name, "", source)}:
            by_detail[detail].append(key)
    for entry in entries:
        key = _key(entry)
        for kind, dependency in _dependencies(entry):
            wanted = _key(dependency)
            found = [wanted] if wanted in packages else by_detail[wanted]
            if not found:
                raise packages.unlisted(key, " ".join(wanted[:2]).strip())
            if len(found) > 1:
                raise InputError(f"the dependency {shown(wanted[0])} fits several packages")
            if found[0] != key:  # An extra that includes another names its own package.
                packages.depend(key, found[0], kind)
    return packages.build()


def _key(entry: Record) -> tuple[str, str, str]:
    source = map_at(entry, "source")
    place = " ".join(text_at(source, key) for key in source)
    return required_text(entry, "name"), text_at(entry, "version"), place


def _dependencies(entry: Record) -> Iterator[tuple[str, Record]]:
    yield from (("", dependency) for dependency in records_at(entry, "dependencies"))
    for table, kind in (("optional-dependencies", "optional"), ("dev-dependencies", "dev")):
        for name in (lists := map_at(entry, table)):
            yield from ((kind, dependency) for dependency in records_at(lists, name))
