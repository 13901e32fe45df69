"""The output of `apt-cache depends`, `apt-cache rdepends`, `apt depends` and `apt-rdepends`."""

import re

from ldrawing.model.graph import Graph
from ldrawing.plumbing.errors import InputError
from ldrawing.readers.decoding import lines_of
from ldrawing.readers.dependencies.packages import Packages
from ldrawing.readers.reading import Reading, shown

_KINDS = {
    **dict.fromkeys(("Depends", "PreDepends", "Pre-Depends"), ""),
    **dict.fromkeys(("Build-Depends", "Build-Depends-Indep"), "build"),
    "Recommends": "recommends",
    "Suggests": "suggests",
}
_OTHERS = ("Conflicts", "Breaks", "Replaces", "Enhances", "Provides", "Obsoletes")
_WORDS = "|".join([*_KINDS, *_OTHERS])
_PACKAGE = r"<?(?P<name>[a-z0-9][-+.\w]*+)(?::any|(?P<architecture>:[-\w]++))?>?"
_TRANSLATED = r" [ |][^\x00-@a-z][^\n]{0,40}?: <?[a-z0-9][-+.:a-z0-9]*+>?(?: \([^()]*+\))?$"
"""A relation in any language: its word has a capital, if its script has them."""
_PROGRESS = r"(?:Reading|Building|WARNING:) .*+|"
_SUBJECTS = r"(?:[^\s:]++(?::\S++)?[ \t]*+\n)++"
_START = (
    rf"(?:(?:{_PROGRESS})\n)*+{_SUBJECTS}"
    rf"(?:Reverse Depends:\s| [ |](?:Reverse )?(?:{_WORDS}): \S)"
)
_LINE = (
    rf"(?P<indent>| [ |]| {{4}})(?:(?P<reverse>Reverse )?(?P<relation>{_WORDS}): )?"
    rf"{_PACKAGE}(?: \([^()]*+\))?"
)


def recognizes(text: str, file_name: str) -> bool:
    return bool(
        re.match(_START, text) or re.match(rf"(?m)(?=[a-z0-9]){_SUBJECTS}{_TRANSLATED}", text)
    )


def read(text: str, reading: Reading) -> Graph:
    packages, pattern = Packages(reading), re.compile(_LINE)
    subject, virtual, lists_dependents = "", "", False
    for number, line in enumerate(map(str.rstrip, lines_of(text)), 1):
        lists_dependents |= line == "Reverse Depends:"
        if line == "Reverse Depends:" or re.fullmatch(_PROGRESS, line):
            continue
        if (match := pattern.fullmatch(line)) is None and re.match(_TRANSLATED, line):
            fault = f"apt's relation {shown(line.strip(' |').rpartition(': ')[0])} is not known"
            raise InputError(f"{fault}; for English, run apt with LC_ALL=C", line=number)
        if not match or (match["indent"] and not subject):
            raise InputError(
                f"expected a package or a dependency, found {shown(line)}", line=number
            )
        name, relation = match["name"] + (match["architecture"] or ""), match["relation"]
        if not match["indent"]:
            subject, virtual = name, ""
            packages.add(name, name)
        elif len(match["indent"]) == 4:
            if virtual:
                packages.add(name, name)
                packages.depend(virtual, name, "provider")
        elif relation in _OTHERS:
            reading.note("left out relations that are not dependencies", f"{relation}: {name}")
            virtual = ""
        else:
            is_reverse = lists_dependents or match["reverse"]
            packages.add(name, name)
            source, target = (name, subject) if is_reverse else (subject, name)
            packages.depend(source, target, _KINDS.get(relation, ""))
            virtual = "" if is_reverse else name
    return packages.build()
