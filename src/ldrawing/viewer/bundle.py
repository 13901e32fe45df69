"""Joins the viewer's ES modules into one script, so that installing needs no Node.

It knows the two forms that those modules use: `import { a, b } from "./c.js";`, and `export`
before a declaration.
"""

import posixpath
import re
from graphlib import TopologicalSorter
from pathlib import Path

FOLDER = Path(__file__).parent

_IMPORT = re.compile(r'^import (\{[^}]*\}) from "(\.[\w./]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:async function|function|class|const) (\w+))", re.MULTILINE)


def script(entry: str) -> str:
    """A module that does and exports what `entry` does, and imports nothing."""
    sources: dict[str, str] = {}
    needs: dict[str, list[str]] = {}
    waiting = [entry]
    while waiting:
        if (name := waiting.pop()) not in sources:
            sources[name] = (FOLDER / name).read_text(encoding="utf-8")
            needs[name] = [_resolved(name, path) for _, path in _IMPORT.findall(sources[name])]
            waiting += needs[name]
    parts = ["const modules = {};"]
    for name in TopologicalSorter(needs).static_order():
        source = _linked(name, sources[name])
        parts.append(source if name == entry else _in_own_scope(name, source))
    return "\n".join(parts)


def style_sheet() -> str:
    return "\n".join(path.read_text(encoding="utf-8") for path in sorted(FOLDER.rglob("*.css")))


def _resolved(importer: str, path: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(importer), path))


def _linked(name: str, source: str) -> str:
    return _IMPORT.sub(lambda of: f'const {of[1]} = modules["{_resolved(name, of[2])}"];', source)


def _in_own_scope(name: str, source: str) -> str:
    exported = ", ".join(declared for _, declared in _EXPORT.findall(source))
    body = _EXPORT.sub(r"\1", source)
    return f'modules["{name}"] = (() => {{\n{body}return {{ {exported} }};\n}})();'
