"""Joins the viewer's ES modules into one script, so that installing needs no Node.

It is no parser. It knows `import { a, b } from "./c.js";` and `export` before a function, a class
or one constant, each at the start of a line, and it refuses any other use of those two words.
"""

import posixpath
import re
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).parent

_NAME = r"[A-Za-z_]\w*"
_IMPORT = re.compile(
    rf'^import \{{(\s*{_NAME}(?:,\s*{_NAME})*,?\s*)\}} from "(\.\.?/[\w./]+\.js)";$', re.MULTILINE
)
_EXPORT = re.compile(
    rf"^export (?=(?:async )?function ({_NAME})\(|class ({_NAME}) |const ({_NAME}) =)", re.MULTILINE
)
_DEFAULT_EXPORT = re.compile(r"^export default ", re.MULTILINE)
_COMMENT_OR_STRING = re.compile(
    r"""/\*[\s\S]*?\*/|//.*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`"""
)
_KEYWORD = re.compile(r"(?<![\w$.#])(?:import|export)(?![\w$])")


class BundleError(Exception):
    """A fault in the viewer's own source, and so none that a user's input can cause."""


class _Module(NamedTuple):
    body: str
    imports: list[tuple[str, str]]
    """The module and the name of each."""
    exports: list[str]


def script(entry: str, folder: Path = FOLDER) -> str:
    """A module that does what `entry` does, has its default export, and imports nothing."""
    modules: dict[str, _Module] = {}
    waiting = [entry]
    while waiting:
        if (path := waiting.pop()) not in modules:
            source = (folder / path).read_text(encoding="utf-8")
            modules[path] = _translate(path, source, is_entry=path == entry)
            waiting += [needed for needed, _ in modules[path].imports]
    parts = ["const modules = {};"]
    for path in _dependencies_first(modules):
        body, _, exports = modules[path]
        scoped = f'modules["{path}"] = (() => {{\n{body}return {{ {", ".join(exports)} }};\n}})();'
        parts.append(body if path == entry else scoped)
    return "\n".join(parts)


def style_sheet() -> str:
    return "\n".join(path.read_text(encoding="utf-8") for path in sorted(FOLDER.rglob("*.css")))


def _translate(path: str, source: str, *, is_entry: bool) -> _Module:
    _refuse_unknown_forms(path, source, is_entry=is_entry)
    imports: list[tuple[str, str]] = []

    def link(statement: re.Match[str]) -> str:
        needed = posixpath.normpath(posixpath.join(posixpath.dirname(path), statement[2]))
        imports.extend((needed, name) for name in re.findall(_NAME, statement[1]))
        return f'const {{{statement[1]}}} = modules["{needed}"];'

    body = _IMPORT.sub(link, _EXPORT.sub("", source))
    return _Module(body, imports, ["".join(names) for names in _EXPORT.findall(source)])


def _refuse_unknown_forms(path: str, source: str, *, is_entry: bool) -> None:
    code = _COMMENT_OR_STRING.sub(lambda text: " " * len(text[0]), source)
    forms = [_IMPORT, _EXPORT, *[_DEFAULT_EXPORT] * is_entry]
    known = {statement.start() for form in forms for statement in form.finditer(source)}
    # A known form inside a comment or a string would be translated by mistake, so it counts too.
    if unknown := known ^ {keyword.start() for keyword in _KEYWORD.finditer(code)}:
        number = source.count("\n", 0, min(unknown))
        raise BundleError(f"{path}:{number + 1}: cannot bundle {source.splitlines()[number]!r}")


def _dependencies_first(modules: dict[str, _Module]) -> list[str]:
    for path, module in modules.items():
        for needed, name in module.imports:
            if name not in modules[needed].exports:
                raise BundleError(f"{path} imports {name}, but {needed} does not export it")
    needs = {path: [needed for needed, _ in module.imports] for path, module in modules.items()}
    try:
        return list(TopologicalSorter(needs).static_order())
    except CycleError as error:
        raise BundleError(f"modules import each other: {', '.join(error.args[1][1:])}") from None
