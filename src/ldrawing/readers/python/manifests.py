"""Where a project's `pyproject.toml` or `setup.cfg` says that its packages are."""

import re
from collections.abc import Iterator, Mapping
from fnmatch import fnmatchcase
from typing import Any

from ldrawing.plumbing.errors import warn
from ldrawing.readers.python.trees import Parts, Root, Tree, children, is_package, lies_in

_PROJECT_FILES = {"pyproject.toml", "setup.py", "setup.cfg"}
_FOLDERS_OF_PACKAGES = (
    "pdm.build.package-dir",
    "uv.build-backend.module-root",
    "maturin.python-source",
)
"""The settings under `tool` that give the folder in which the packages lie."""


def is_project(tree: Tree, folder: Parts) -> bool:
    return not _PROJECT_FILES.isdisjoint(tree.listing(folder).files)


def project_around(tree: Tree, folder: Parts) -> Parts | None:
    """The nearest, which may be the folder itself. A file in a package only configures tools."""
    around = (folder[:end] for end in range(len(folder), 0, -1))
    projects = [of for of in around if is_project(tree, of)]
    return next(
        (of for of in projects if not is_package(tree, of)), projects[0] if projects else None
    )


def declared_packages(tree: Tree, project: Parts) -> list[Root]:
    """A root for each package or single module, with its name. Only those that exist."""
    settings = _read(tree, project, "pyproject.toml")
    finder = _Finder(tree, project, _at(settings, "tool"))
    roots = [
        *finder.of_setuptools(_read(tree, project, "setup.cfg") | _at(settings, "tool.setuptools")),
        *finder.of_poetry(),
        *finder.of_hatch(),
        *finder.of_others(),
    ]
    if not roots and "build-system" in settings:
        roots += finder.named_after(_texts(settings, "project.name", "tool.poetry.name"))
    return [
        root
        for root in dict.fromkeys(roots)
        if root.prefix and all(map(str.isidentifier, root.prefix))
        if root.folder == project or root.folder[-1] in children(tree, root.folder[:-1])
    ]


def _read(tree: Tree, project: Parts, name: str) -> dict[str, Any]:
    if name not in tree.listing(project).files:
        return {}
    import configparser
    import tomllib

    [content] = tree.read([(*project, name)])
    # An author's name in another encoding does not change where the packages are.
    text = re.sub("\r\n?", "\n", (content or b"").decode("utf-8-sig", "replace"))
    try:
        return tomllib.loads(text) if name.endswith(".toml") else _from_setup_cfg(text)
    except (ValueError, configparser.Error, RecursionError) as error:
        reason = str(error).partition("\n")[0]
        warn(f"{project[-1]}/{name} cannot be read, so its packages are guessed: {reason}")
        return {}


def _from_setup_cfg(text: str) -> dict[str, Any]:
    """The same settings as `tool.setuptools` has."""
    from configparser import ConfigParser

    parser = ConfigParser(interpolation=None, strict=False)
    parser.read_string(text)

    def listed(section: str, key: str) -> list[str]:
        return re.findall(r"[^\s,](?:[^\n,]*[^\s,])?", parser.get(section, key, fallback=""))

    pairs = (entry.partition("=") for entry in listed("options", "package_dir"))
    packages = listed("options", "packages")
    find = {key: listed("options.packages.find", key) for key in ("where", "include")}
    return {
        "package-dir": {name.strip(): folder.strip() for name, _, folder in pairs},
        "packages": {"find": find} if packages and packages[0].endswith(":") else packages,
    }


def _value(table: Any, path: str) -> Any:
    for key in path.split("."):
        table = table.get(key) if isinstance(table, dict) else None
    return table


def _at(table: Any, path: str) -> dict[str, Any]:
    return value if isinstance(value := _value(table, path), dict) else {}


def _texts(table: Any, *paths: str) -> list[str]:
    """Each setting may be a text or a list of them. A value of another type says nothing."""
    values = (_value(table, path) for path in paths)
    items = (item for value in values for item in (value if isinstance(value, list) else [value]))
    return [item for item in items if isinstance(item, str)]


def _pairs(table: Any, path: str) -> list[tuple[str, str]]:
    return [(key, value) for key, value in _at(table, path).items() if isinstance(value, str)]


def _parts(path: str) -> Parts:
    return tuple(part for part in re.split(r"[/\\]", path) if part not in ("", "."))


class _Finder:
    """Reads each build backend's settings."""

    def __init__(self, tree: Tree, project: Parts, tools: Mapping[str, Any]) -> None:
        self._tree, self._project, self._tools = tree, project, tools

    def of_setuptools(self, settings: Mapping[str, Any]) -> Iterator[Root]:
        folders = dict(_pairs(settings, "package-dir"))
        base = folders.pop("", "")
        yield from (Root(self._path(path), tuple(of.split("."))) for of, path in folders.items())
        names = _texts(settings, "packages", "py-modules", "packages.find.include")
        for where in _texts(settings, "packages.find.where") or [base]:
            for name in names or [""]:
                found = self._packages_in(where, name.partition(".")[0])
                yield from (root for root in found if root.prefix[0] not in folders)

    def of_poetry(self) -> Iterator[Root]:
        entries = _value(self._tools, "poetry.packages")
        for entry in entries if isinstance(entries, list) else ():
            start, to = ("".join(_texts(entry, key)) for key in ("from", "to"))
            if _texts(entry, "format") != ["sdist"]:
                yield from self._included(start, "".join(_texts(entry, "include")), _parts(to))

    def of_hatch(self) -> Iterator[Root]:
        settings = _at(self._tools, "hatch.build") | _at(self._tools, "hatch.build.targets.wheel")
        sources = [(of, "") for of in _texts(settings, "sources")] + _pairs(settings, "sources")
        for path, name in sources:
            yield from [Root(self._path(path), _parts(name))] if name else self._packages_in(path)
        for key in ("packages", "only-include"):
            for path in _texts(settings, key):
                if not any(lies_in(_parts(path), _parts(source)) for source, _ in sources):
                    yield from (
                        [self._package(path)] if key == "packages" else self._included("", path)
                    )

    def of_others(self) -> Iterator[Root]:
        tools = self._tools
        for path in _texts(tools, *_FOLDERS_OF_PACKAGES):
            yield from self._packages_in(path)
        if "package-dir" not in _at(tools, "pdm.build"):
            for pattern in _texts(tools, "pdm.build.includes"):
                base = "src" * (_parts(pattern)[:1] == ("src",))  # PDM's default, if there is one.
                yield from self._included(base, "/".join(_parts(pattern)[bool(base) :]) or "*")
        yield from map(self._package, _texts(tools, "scikit-build.wheel.packages"))
        for name, path in _pairs(tools, "scikit-build.wheel.packages"):
            yield Root(self._path(path), _parts(name))
        yield from self.named_after(
            _texts(tools, "flit.module.name", "uv.build-backend.module-name")
        )

    def named_after(self, names: list[str]) -> Iterator[Root]:
        """A backend looks for the package in the project's folder, and in its `src`."""
        for name in names:
            for parts in (name.replace("-", "_").split("."), re.split("[-.]", name)):
                for base in (self._project, self._path("src")):
                    if is_package(self._tree, (*base, *parts)):
                        yield Root((*base, parts[0]), (parts[0],))

    def _packages_in(self, path: str, pattern: str = "", prefix: Parts = ()) -> Iterator[Root]:
        """The project's own folder holds much else, so there a package must be named."""
        folder = self._path(path)
        if folder != self._project or pattern.strip("*"):
            names = (of for of in children(self._tree, folder) if fnmatchcase(of, pattern or "*"))
            yield from (Root((*folder, name), (*prefix, name)) for name in sorted(names))

    def _included(self, path: str, pattern: str, prefix: Parts = ()) -> Iterator[Root]:
        """The packages in which a pattern of files starts."""
        for first in _parts(pattern)[:1]:
            yield from self._packages_in(path, first.removesuffix(".py"), prefix)

    def _package(self, path: str) -> Root:
        """One that is installed under the last part of its path."""
        path = path.removesuffix(".py")
        return Root(self._path(path), _parts(path)[-1:])

    def _path(self, path: str) -> Parts:
        folder = self._project
        for part in _parts(path):
            folder = folder[: max(len(folder) - 1, 1)] if part == ".." else (*folder, part)
        return folder
