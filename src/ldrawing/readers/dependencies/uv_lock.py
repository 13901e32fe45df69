"""uv.lock: the packages of every platform and Python version that the project supports."""

import re
from collections import defaultdict
from collections.abc import Iterator

from ldrawing.model.graph import Graph
from ldrawing.readers.dependencies import toml
from ldrawing.readers.dependencies.fields import HEAD, Record
from ldrawing.readers.dependencies.packages import Packages
from ldrawing.readers.reading import Reading

_START = r"(?:\s|#.*+)*+version = \d++\n"
_EVIDENCE = r"\n(?:requires-python = |source = \{ ?(?:registry|editable|virtual)\b)"


def recognizes(text: str, file_name: str) -> bool:
    if file_name == "uv.lock":
        return "[[package]]" in text or bool(re.match(_START, text))
    return bool(re.match(_START, text) and re.search(_EVIDENCE, text[:HEAD]))


def read(text: str, reading: Reading) -> Graph:
    entries, packages = toml.parse(text).records("package"), Packages(reading)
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
            if found != [key]:  # An extra that includes another names its own package.
                packages.depend_on_one(key, found, " ".join(wanted[:2]).strip(), kind)
    return packages.build()


def _key(entry: Record) -> tuple[str, str, str]:
    source = entry.map("source")
    place = " ".join(source.text(key) for key in source)
    return entry.need("name"), entry.text("version"), place


def _dependencies(entry: Record) -> Iterator[tuple[str, Record]]:
    yield from (("", dependency) for dependency in entry.records("dependencies"))
    for table, kind in (("optional-dependencies", "optional"), ("dev-dependencies", "dev")):
        for name in (lists := entry.map(table)):
            yield from ((kind, dependency) for dependency in lists.records(name))
