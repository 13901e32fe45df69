"""Where source files are kept, and the Python modules among them."""

import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple, Protocol

from ldrawing.plumbing.inputs import note_input

Parts = tuple[str, ...]
"""An absolute path, or a dotted name, in pieces."""

_NEVER_SOURCE = ("__pycache__", "node_modules")
_SELDOM_SOURCE = ("build", "dist")
_MODULE_FILE = re.compile(r"([\w -]+)\.(?:py|pyi|pyx|pyd|(?:cp|abi|pypy)[\w-]+\.(?:so|pyd))")
"""A name need be no identifier: Django imports `0001_initial` by a string."""


class Listing(NamedTuple):
    folders: Sequence[str] = ()
    files: Sequence[str] = ()
    links: Sequence[str] = ()
    """Symbolic links to folders."""


class Tree(Protocol):
    """The disk, or a revision in git."""

    def listing(self, folder: Parts) -> Listing:
        """Empty for a folder that is missing or closed to us."""

    def read(self, files: Sequence[Parts]) -> Iterator[bytes | None]:
        """The content of each file, or None where it cannot be had."""


class Disk:
    def __init__(self) -> None:
        self._listings: dict[Parts, Listing] = {}

    def listing(self, folder: Parts) -> Listing:
        if folder not in self._listings:
            try:
                with os.scandir(_joined(folder)) as found:
                    entries = sorted(found, key=lambda entry: entry.name)
            except (OSError, ValueError):
                entries = []
            self._listings[folder] = Listing(
                [entry.name for entry in entries if entry.is_dir(follow_symlinks=False)],
                [entry.name for entry in entries if _is_file(entry)],
                [entry.name for entry in entries if entry.is_symlink() and not _is_file(entry)],
            )
        return self._listings[folder]

    def read(self, files: Sequence[Parts]) -> Iterator[bytes | None]:
        for file in files:
            path = Path(_joined(file))
            note_input(path)
            try:
                yield path.read_bytes()
            except OSError:
                yield None


def _joined(path: Parts) -> str:
    """Several times faster than `Path`, which counts in a tree of thousands of folders."""
    return path[0] + os.sep.join(path[1:])  # noqa: PTH118


def _is_file(entry: os.DirEntry[str]) -> bool:
    try:
        return entry.is_file()
    except OSError:  # A link that leads to itself, or into a closed folder.
        return False


class Module(NamedTuple):
    path: Parts
    """The file without its extension; of a package, the folder."""
    file: Parts

    @property
    def folder(self) -> Parts:
        return self.file[:-1]

    @property
    def is_package(self) -> bool:
        return self.path == self.folder


class Root(NamedTuple):
    """The file `folder/a/b.py` can be imported as `prefix.a.b`."""

    folder: Parts
    prefix: Parts = ()
    local: bool = False
    """Only from within the folder, as the scripts of one folder import each other."""


def children(tree: Tree, folder: Parts) -> set[str]:
    """The folders and modules in a folder, by the names that an import would use."""
    folders, files, links = tree.listing(folder)
    modules = (match[1] for match in map(_MODULE_FILE.fullmatch, files) if match)
    return {*folders, *links, *modules} - {"__init__"}


def is_package(tree: Tree, folder: Parts) -> bool:
    return "__init__.py" in tree.listing(folder).files


def lies_in(path: Parts, folder: Parts) -> bool:
    return path[: len(folder)] == folder


def modules_in(tree: Tree, top: Parts) -> tuple[dict[Parts, Module], list[Parts]]:
    """The modules below a folder, by path, and the folders among them that look like build output.

    Without the compiled modules, an import of one would pass for an import of its package, and
    show a cycle that is not there.
    """
    modules, outputs, waiting = {}, [], [(top, False)]
    while waiting:
        folder, in_package = waiting.pop()
        folders, files, links = tree.listing(folder)
        in_package |= is_package(tree, folder)
        if folder == top and not in_package:  # Further down, a link could lead round in a circle.
            folders = [*folders, *links]
        for name in sorted(files, key=lambda name: name.endswith(".py")):
            if match := _MODULE_FILE.fullmatch(name):
                path = folder if match[1] == "__init__" else (*folder, match[1])
                modules[path] = Module(path, (*folder, name))
        for name in folders:
            inner = (*folder, name)
            if name.isidentifier() and is_package(tree, inner):
                waiting.append((inner, True))
            elif _may_hold_source(tree, inner, in_package):
                waiting.append((inner, in_package))
                outputs += [inner] * (name in _SELDOM_SOURCE)
    return modules, outputs


def _may_hold_source(tree: Tree, folder: Parts, in_package: bool) -> bool:
    """Outside a package, a folder such as `my-lib` may still lead to one."""
    name = folder[-1]
    if name in _NEVER_SOURCE or name == "site-packages" or name.startswith("."):
        return False
    return (name.isidentifier() or not in_package) and "pyvenv.cfg" not in tree.listing(
        folder
    ).files
