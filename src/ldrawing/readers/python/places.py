"""Finds the source that a user names: a folder, a package's name, or a folder in git.

A name is never imported. That would run the parents of a dotted name, and answer with the copy of
a package that is already loaded, whichever folder was meant.
"""

# os.path answers False where pathlib raises: for a long name, or a folder that is closed to us.
# ruff: noqa: PTH112, PTH113

import os
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from ldrawing.plumbing.errors import InputError, did_you_mean
from ldrawing.readers.python.manifests import declared_packages
from ldrawing.readers.python.trees import Disk, Parts, Tree, is_package, modules_in


class Place(NamedTuple):
    text: str
    """As it was typed."""
    tree: Tree
    top: Parts
    """The folder whose modules imports may name."""
    chosen: Parts
    """The part of it that is to be drawn."""
    by_name: bool = False


def names_revision(source: object) -> bool:
    """Whether it has the form REV:PATH. A file of that name comes first; a URL is none."""
    if not isinstance(source, str) or os.path.lexists(source) or os.path.splitdrive(source)[0]:
        return False
    return ":" in source and "://" not in source and "\n" not in source


def is_dotted_name(source: object) -> bool:
    return isinstance(source, str) and all(map(str.isidentifier, source.split(".")))


def locate(package: str | os.PathLike[str], roots: Sequence[str] = ()) -> list[Place]:
    """A namespace package may lie in several places."""
    text = os.fspath(package)
    if os.path.isdir(text):
        return [place_of(text, Disk(), Path(text).resolve().parts)]
    if names_revision(package):
        from ldrawing.readers.git import Revision

        revision = Revision(text)
        if revision.is_folder:
            return [place_of(text, revision, revision.path)]
    if os.path.isfile(text) or names_revision(package):
        raise InputError("this is a file; give a package's folder or name", text)
    if not is_dotted_name(package):
        raise InputError("there is no such folder", text)
    first, *rest = text.split(".")
    tops = [folder.resolve().parts for folder in _folders_of(first, rest, roots)]
    return [Place(text, Disk(), top, (*top, *rest), by_name=True) for top in tops]


def one_sided(old: object, new: object) -> int | None:
    """Which of two versions of one path in git has nothing there, if just one: 0 for the old."""
    if not (isinstance(old, str) and isinstance(new, str) and any(map(names_revision, (old, new)))):
        return None
    from ldrawing.readers.git import path_in

    paths = {os.path.abspath(path_in(of) if names_revision(of) else of) for of in (old, new)}  # noqa: PTH100
    if len(paths) > 1:
        return None
    absent = [_is_absent(old), _is_absent(new)]
    return absent.index(True) if sum(absent) == 1 else None


def _is_absent(text: str) -> bool:
    """A folder without modules counts: a deleted package leaves its `__pycache__` behind."""
    from ldrawing.readers.git import Revision

    tree: Tree = Disk()
    path = Path(text).resolve().parts
    if names_revision(text):
        tree = revision = Revision(text, may_lack=True)
        path = revision.path
    return path[-1] not in tree.listing(path[:-1]).files and not modules_in(tree, path)[0]


def place_of(text: str, tree: Tree, folder: Parts) -> Place:
    top = folder
    while len(top) > 1 and top[-2].isidentifier() and is_package(tree, top[:-1]):
        top = top[:-1]
    return Place(text, tree, top, folder)


def _folders_of(name: str, rest: Sequence[str], roots: Sequence[str]) -> list[Path]:
    """The stated roots and the current folder come before the environment, and `src` after it."""
    if nearby := [Path(root, name) for root in roots if _holds(Path(root, name), rest)]:
        return nearby
    if os.path.isfile(f"{name}/__init__.py"):
        return [Path(name)]
    try:
        spec = find_spec(name)  # A name without a dot has no parent to import.
    except ValueError:
        spec = None
    installed = list(map(Path, spec.submodule_search_locations or ())) if spec else []
    regular = [folder for folder in installed if os.path.isfile(folder / "__init__.py")]
    if _holds(Path(name), rest) and not any(_holds(folder, rest) for folder in regular):
        return [Path(name)]
    if not any(_holds(folder, rest) for folder in installed) and _holds(Path("src", name), rest):
        return [Path("src", name)]
    if spec is None and (declared := _declared_here(name)):
        return declared
    if spec is None:
        from pkgutil import iter_modules

        hint = did_you_mean(name, (module.name for module in iter_modules() if module.ispkg))
        raise InputError(
            f"{name!r} is neither a folder nor a package installed beside ldrawing{hint}"
        )
    if not installed:
        raise InputError(f"{name!r} is a single module, not a package")
    return installed


def _declared_here(name: str) -> list[Path]:
    roots = declared_packages(Disk(), Path.cwd().parts)
    return [
        Path(*of.folder) for of in roots if of.prefix == (name,) and os.path.isdir(Path(*of.folder))
    ]


def _holds(package: Path, rest: Sequence[str]) -> bool:
    inner = package.joinpath(*rest)
    if os.path.isdir(inner):
        return bool(modules_in(Disk(), inner.resolve().parts)[0])
    return bool(rest) and os.path.isfile(f"{inner}.py")
