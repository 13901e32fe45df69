"""The import graph of Python source, which is parsed and never run.

grimp parses the files and resolves their imports. The files are found here, because grimp's own
search goes through `importlib`: that runs the parents of a dotted name, and answers with the copy
of a package that is already imported, whichever folder was asked for.
"""

# os.path answers False where pathlib raises: for a long name, or a folder that is closed to us.
# ruff: noqa: PTH110, PTH112, PTH113

import os
import re
import sys
from collections.abc import Iterator, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from grimp.application.ports.modulefinder import FoundPackage, ModuleFile
from grimp.application.scanning import scan_imports
from grimp.domain.valueobjects import Module
from grimp.exceptions import SourceSyntaxError

from ldrawing.errors import InputError, did_you_mean, warn

_NOT_SOURCE = ("__pycache__", "node_modules", "build", "dist")
_MODULE_FILE = re.compile(r"([\w -]+)\.(?:py|pyi|pyx|pyd|(?:cp|abi|pypy)[\w-]+\.(?:so|pyd))")
"""A name need be no identifier: Django imports `0001_initial` by a string."""
_MAX_WARNINGS = 5


class Imports(NamedTuple):
    modules: list[str]
    pairs: list[tuple[str, str]]
    """Importer and imported. The second may lie outside `modules`."""


class _Root(NamedTuple):
    """A top-level package, or a module that belongs to none."""

    name: str
    path: Path


def find_imports(package: str | os.PathLike[str], *, type_checking: bool) -> Imports:
    """`package` is a folder or a name. The standard library is left out."""
    roots, wanted = _locate(package)
    files = {root: dict(_modules(root)) for root in roots}
    known = {name: path for modules in files.values() for name, path in modules.items()}
    chosen = {name: known[name] for name in known if f"{name}.".startswith(wanted)}
    if not chosen:
        hint = did_you_mean(wanted.rstrip("."), known) if wanted else ""
        raise InputError(f"there are no Python modules in {os.fspath(package)!r}{hint}")
    packages = {
        FoundPackage(root.name, str(root.path), frozenset(map(_module_file, modules)))
        for root, modules in files.items()
    }
    pairs = {
        (importer, imported)
        for importer, imported in _scan(chosen, packages, type_checking)
        if importer != imported and (imported in known or imported not in sys.stdlib_module_names)
    }
    return Imports(sorted(chosen), sorted(pairs))


def _locate(package: str | os.PathLike[str]) -> tuple[list[_Root], str]:
    """What to search, and the prefix of the modules that were asked for."""
    text = os.fspath(package)
    if os.path.isdir(text):
        return _locate_folder(Path(text).resolve())
    if os.path.isfile(text):
        raise InputError("this is a file; give a package's folder or name", text)
    if not isinstance(package, str) or not all(map(str.isidentifier, text.split("."))):
        raise InputError("there is no such folder", text)
    name = text.partition(".")[0]
    return [_Root(name, folder) for folder in _folders_of(name)], f"{text}."


def _folders_of(name: str) -> list[Path]:
    if os.path.isfile(f"{name}/__init__.py"):
        return [Path(name).absolute()]
    try:
        spec = find_spec(name)  # A name without a dot has no parent to import.
    except ValueError:
        spec = None
    if spec is None:
        from pkgutil import iter_modules

        hint = did_you_mean(name, (module.name for module in iter_modules() if module.ispkg))
        raise InputError(
            f"{name!r} is neither a folder nor a package installed beside ldrawing{hint}"
        )
    if not spec.submodule_search_locations:
        raise InputError(f"{name!r} is a single module, not a package")
    return [Path(folder) for folder in spec.submodule_search_locations]


def _locate_folder(folder: Path) -> tuple[list[_Root], str]:
    top = folder
    while _is_package(top.parent) and top.parent.name.isidentifier():
        top = top.parent
    if top != folder or _is_package(folder) or _is_namespace(folder):
        if "." in top.name:
            raise InputError("a package's folder cannot have a dot in its name", str(top))
        return [_Root(top.name, top)], ".".join(folder.relative_to(top.parent).parts) + "."
    source = folder / "src"
    if source.is_dir() and not _is_package(source) and _roots_in(source):
        folder = source
    return _roots_in(folder), ""


def _is_package(folder: Path) -> bool:
    return os.path.isfile(folder / "__init__.py")


def _is_namespace(folder: Path) -> bool:
    """Whether a folder without `__init__.py` is a package to the modules in it."""
    name = folder.name
    inner = (folder / name, folder / f"{name}.py", folder / "src" / name)
    if not name.isidentifier() or any(map(os.path.exists, inner)):
        return False
    modules = dict(_modules(_Root(name, folder)))
    own = "|".join({module.split(".")[1] for module in modules})
    by_name = rf"(?:from|import) +{name}(?:\.| +import +)(?:{own})\b"
    for path in (path for path in modules.values() if path.suffix == ".py"):
        pattern = rf"(?m)^[ \t]*(?:{by_name}|from +\.{{{len(path.relative_to(folder).parts)}}})"
        if os.access(path, os.R_OK) and re.search(pattern.encode(), path.read_bytes()):
            return True
    return False


def _roots_in(folder: Path) -> list[_Root]:
    _, folders, files = next(os.walk(folder), ("", [], []))
    packages = [_Root(name, folder / name) for name in _source_folders(folder, folders)]
    packages = [root for root in packages if any(_modules(root))]
    taken = {"__init__", *(root.name for root in packages)}
    loose = _module_files(folder, files)
    return packages + [_Root(name, path) for name, path in loose.items() if name not in taken]


def _modules(root: _Root) -> Iterator[tuple[str, Path]]:
    if root.path.is_file():
        yield root.name, root.path
    for place, folders, files in os.walk(root.path):
        folder = Path(place)
        folders[:] = _source_folders(folder, folders)
        package = ".".join([root.name, *folder.relative_to(root.path).parts])
        for stem, path in _module_files(folder, files).items():
            yield package if stem == "__init__" else f"{package}.{stem}", path


def _source_folders(parent: Path, names: Sequence[str]) -> list[str]:
    return [
        name
        for name in sorted(names)
        if name.isidentifier()
        and (
            _is_package(parent / name)
            or not (name in _NOT_SOURCE or os.path.exists(parent / name / "pyvenv.cfg"))
        )
    ]


def _module_files(folder: Path, names: Sequence[str]) -> dict[str, Path]:
    """By module name. Without the compiled modules, an import of one would pass for an import of
    its package, and show a cycle that is not there."""
    found = [(match[1], name) for name in names if (match := _MODULE_FILE.fullmatch(name))]
    found.sort(key=lambda entry: (entry[0], entry[1].endswith(".py")))
    return {stem: folder / name for stem, name in found if os.path.isfile(folder / name)}


def _module_file(name: str) -> ModuleFile:
    return ModuleFile(Module(name), mtime=0)


def _scan(
    modules: dict[str, Path], packages: set[FoundPackage], type_checking: bool
) -> Iterator[tuple[str, str]]:
    """One bad file fails its whole batch, so such a batch is halved until the file is alone."""
    sources = sorted(name for name, path in modules.items() if path.suffix == ".py")
    batches, faults = [sources], []
    while batches:
        batch = batches.pop()
        try:
            found = scan_imports(
                list(map(_module_file, batch)),
                found_packages=packages,
                include_external_packages=True,
                exclude_type_checking_imports=not type_checking,
            )
        except (SourceSyntaxError, UnicodeError, OSError) as error:
            if len(batch) > 1:
                batches += [batch[len(batch) // 2 :], batch[: len(batch) // 2]]
            else:
                faults.append(_fault(modules[batch[0]], error))
        else:
            for imports in found.values():
                yield from ((one.importer.name, one.imported.name) for one in imports)
    if faults and len(faults) == len(sources):
        raise faults[0]
    for fault in faults[:_MAX_WARNINGS]:
        warn(f"{fault}; this module's imports are missing")
    if len(faults) > _MAX_WARNINGS:
        warn(f"the imports of {len(faults) - _MAX_WARNINGS:,} more modules are missing too")


def _fault(path: Path, error: Exception) -> InputError:
    if isinstance(error, SourceSyntaxError):
        return InputError("syntax error", str(path), error.lineno)
    return InputError("cannot be read as Python source", str(path))
