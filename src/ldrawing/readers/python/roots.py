"""Infers the import roots of a project from what its imports name.

A wrong root invents arcs: `import redis` in `shop/cache.py` does not mean `shop/redis.py`. So the
more a folder looks like a package, the more evidence it takes to make it a root, and evidence
that falls short is reported as a doubt.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from ldrawing.plumbing.errors import InputError, OptionError
from ldrawing.readers.python.project import Project
from ldrawing.readers.python.statements import Statement
from ldrawing.readers.python.trees import Module, Parts, is_package, lies_in

_PROJECT_FILES = {"pyproject.toml", "setup.py", "setup.cfg"}
_CONVINCING_SHARE = 0.8

Import = tuple[Module, Statement]


class Root(NamedTuple):
    """The file `folder/a/b.py` can be imported as `prefix.a.b`."""

    folder: Parts
    prefix: Parts = ()
    local: bool = False
    """Only from within the folder, as the scripts of one folder import each other."""


class Inference(NamedTuple):
    roots: list[Root]
    """Of two at one folder, the later names its modules."""
    named_by_imports: bool = True
    """False if the top folder's name is only a guess, which no import bears out."""
    doubts: Sequence[Import] = ()
    """Imports that would resolve under a root for which the evidence is too weak."""


@dataclass
class _Evidence:
    """The imports that start with one name, as seen from one possible root."""

    hits: list[Import] = field(default_factory=list)
    targets: set[Module] = field(default_factory=set)
    count: int = 0

    def add(self, found: Import, target: Module | None) -> None:
        """A module that seems to import itself means another of its name, and counts against."""
        self.count += 1
        if target is not None and target != found[0]:
            self.hits.append(found)
            self.targets.add(target)

    @property
    def agrees(self) -> bool:
        return len(self.hits) >= _CONVINCING_SHARE * self.count > 0


def stated_roots(project: Project, texts: Sequence[str]) -> Inference | None:
    """Each is DIR or NAME=DIR, from the current folder or from the one that was given."""
    roots = []
    for text in texts:
        name, _, path = text.partition("=") if "=" in text else ("", "", text)
        prefix = tuple(name.split(".")) if name else ()
        if not all(map(str.isidentifier, prefix)):
            raise OptionError(f"root must be DIR or NAME=DIR, and {name!r} is no package's name")
        for start in (Path.cwd(), Path(*project.place.chosen)):
            folder = (start / path).resolve().parts
            if lies_in(project.top, folder):
                roots.append(Root(project.top, prefix + project.top[len(folder) :]))
            elif any(lies_in(module.folder, folder) for module in project.modules.values()):
                roots.append(Root(folder, prefix))
    return Inference([Root(project.top, _usual_prefix(project)), *roots]) if roots else None


def infer_roots(project: Project, imports: Sequence[Import]) -> Inference:
    """`imports` are those of this project and of any that are drawn with it."""
    top = project.top
    if project.place.by_name:
        return Inference([Root(top, tuple(project.place.text.split(".")[:1]))])
    usual = Root(top, _usual_prefix(project))
    open_imports = [of for of in imports if not _target(project, usual, of[1].name)]
    usual_resolves = len(open_imports) < len(imports)
    prefix = _prefix_in_path(project, open_imports)
    doubts: list[Import] = []
    if not (prefix or usual_resolves):
        prefix, doubts = _former_name(project, open_imports)
    first = [usual, Root(top, prefix)] if prefix else [usual]
    if usual_resolves and usual.prefix:
        first.reverse()
    if any("." in part for part in first[-1].prefix):
        raise InputError("a package's folder cannot have a dot in its name", str(Path(*top)))
    inner = _InnerRoots(project, first, imports)
    return Inference(
        [*first, *inner.roots], bool(prefix) or usual_resolves, [*doubts, *inner.doubts]
    )


def _usual_prefix(project: Project) -> Parts:
    """The top folder is a package if it has `__init__.py`, or if relative imports reach it."""
    top = project.top
    if is_package(project.tree, top):
        return top[-1:]
    reached = top[-1].isidentifier() and top in _relative_bases(project)
    return top[-1:] if reached and project.find(top, top[-1:]) is None else ()


def _relative_bases(project: Project) -> set[Parts]:
    return {
        module.file[: -statement.level]
        for module, statements in project.statements.items()
        for statement in statements
        if statement.level
    }


def _target(project: Project, root: Root, name: Parts) -> Module | None:
    if not lies_in(name, root.prefix):
        return None
    found = project.find(root.folder, name[len(root.prefix) :])
    return None if found and not root.prefix and found.path == root.folder else found


def _prefixes(project: Project, imports: Sequence[Import]) -> list[Parts]:
    """The names of the top folder under which some import would resolve, the likeliest first."""
    top, hits = project.top, Counter[Parts]()
    for importer, statement in imports:
        name = statement.name
        for length in range(1, len(name) + 1):
            target = project.find(top, name[length:])
            if target and target != importer and (target.path != top or _ends(top, name[:length])):
                hits[name[:length]] += 1
    return sorted(hits, key=lambda prefix: (-hits[prefix], prefix))


def _ends(folder: Parts, prefix: Parts) -> bool:
    return folder[-len(prefix) :] == prefix


def _prefix_in_path(project: Project, imports: Sequence[Import]) -> Parts:
    """The name of a top folder that is a namespace package, or lies in one, as `google/auth`."""
    top = project.top
    for prefix in _prefixes(project, imports):
        # A project's folder is often named after the package in it.
        inner = (*top, prefix[0])
        if _ends(top, prefix) and (
            is_package(project.tree, top)
            or not (inner in project.modules or inner in _folders(project))
        ):
            return prefix
    return ()


def _former_name(project: Project, imports: Sequence[Import]) -> tuple[Parts, list[Import]]:
    """What the imports call a package whose folder was renamed, or else the doubtful imports."""
    top, inner_names = project.top, {folder[-1] for folder in _folders(project)}
    for prefix in [of for of in _prefixes(project, imports) if of[0] not in inner_names][:3]:
        tally = _Evidence()
        for found in imports:
            name = found[1].name
            target = _target(project, Root(top, prefix), name)
            # Members of the package itself tell nothing, and nor do other packages.
            is_member = lies_in(name, prefix) and len(name) <= len(prefix) + 1
            counts = lies_in(name, prefix[:-1] or prefix) and not is_member
            if counts or (target and target.path != top):
                tally.add(found, target)
        if tally.agrees and len(tally.targets) > 1:
            return prefix, []
        if tally.agrees and not _relative_bases(project):
            return (), tally.hits
    return (), []


def _folders(project: Project) -> set[Parts]:
    """Those below the top that hold modules, at any depth."""
    direct = {module.folder for module in project.modules.values() if not project.is_output(module)}
    start = len(project.top) + 1
    return {folder[:end] for folder in direct for end in range(start, len(folder) + 1)}


class _InnerRoots:
    """Roots at or below the top folder, as `backend` and `packages/core/src` are."""

    def __init__(self, project: Project, outer: list[Root], imports: Sequence[Import]) -> None:
        self._project, self._folders = project, _folders(project)
        self.roots: list[Root] = []
        self.doubts: list[Import] = []
        self._used = _relative_bases(project)
        """The folders that some import treats as packages."""
        unresolved = []
        for found in imports:
            hits = [(root, _target(project, root, found[1].name)) for root in outer]
            for root, target in hits:
                start = len(root.folder) + (not root.prefix)
                ends = range(start, len(target.folder) + 1) if target else ()
                self._used.update(target.folder[:end] for end in ends if target)
            # Where several projects have a package of one name, the importer's own comes first.
            if not any(target for _, target in hits) or not outer[-1].prefix:
                unresolved.append(found)
        for folder, by_name in self._evidence(unresolved).items():
            self._judge(folder, by_name, known=not outer[-1].prefix)
        self._add_conventional()

    def _evidence(
        self, imports: Sequence[Import]
    ) -> dict[Parts, dict[tuple[str, bool], _Evidence]]:
        """By possible root, then by first name and whether the importer lies in that root."""
        project, holders = self._project, defaultdict(list)
        modules = (path for path, of in project.modules.items() if not project.is_output(of))
        for path in sorted({*self._folders, *modules} - {project.top}):
            holders[path[-1]].append(path[:-1])
        evidence: dict[Parts, dict[tuple[str, bool], _Evidence]] = {}
        for found in imports:
            importer, name = found[0], found[1].name
            around = [of for of in holders.get(name[0], ()) if lies_in(importer.folder, of)]
            own = [of for of in around if self._hit(of, name) not in (None, importer)]
            for folder in own[-1:] or holders.get(name[0], []):
                by_name = evidence.setdefault(folder, {})
                tally = by_name.setdefault((name[0], folder in around), _Evidence())
                tally.add(found, self._hit(folder, name))
        return evidence

    def _hit(self, folder: Parts, name: Parts) -> Module | None:
        """`from pydantic import BaseModel` is no evidence for an `examples/pydantic` without it."""
        target = _target(self._project, Root(folder), name)
        if target is None or len(target.path) > len(folder) + 1 or folder[-1] == "src":
            return target
        return target if len(name) == 1 or self._project.may_define(target, name[1]) else None

    def _judge(
        self, folder: Parts, by_name: dict[tuple[str, bool], _Evidence], known: bool
    ) -> None:
        project = self._project
        packages = self._packages_around(folder)
        if (known and folder == project.top) or (self._used & (packages - {folder})):
            return
        if folder[-1] == "src" and any(tally.hits for tally in by_name.values()):
            self.roots.append(Root(folder))
        elif packages or folder in self._used:
            self._judge_package(folder, by_name)
        else:
            is_project, names = self._is_project(folder), []
            for (name, inside), tally in by_name.items():
                if tally.hits and (inside or is_project or self._is_deep(folder, tally)):
                    names.append(name)
                elif tally.agrees and (*folder, name) in self._folders:
                    self.doubts += tally.hits
            self._accept(folder, names)

    def _judge_package(self, folder: Parts, by_name: dict[tuple[str, bool], _Evidence]) -> None:
        """Its `__init__.py` may be a stray, unless imports use the folder as a package too."""
        agreeing = {name: of for (name, inside), of in by_name.items() if inside and of.agrees}
        several = sum(len(tally.targets) for tally in agreeing.values()) > 1
        deep = any(self._is_deep(folder, tally) for tally in agreeing.values())
        if folder not in self._used and (several or deep):
            if folder == self._project.top:
                self.roots.append(Root(folder))
            else:
                self._accept(folder, list(agreeing))
        elif folder not in self._used or several or deep:
            self.doubts += [found for tally in agreeing.values() for found in tally.hits]

    def _accept(self, folder: Parts, names: Sequence[str]) -> None:
        """Its packages take their own names. Loose scripts keep their folder's, and so a group."""
        if not names:
            return
        self.roots.append(Root(folder, local=True))
        for name in self._project.tree.listing(folder).folders:
            inner = (*folder, name)
            if inner in self._folders and name in names:
                self.roots.append(Root(inner, (name,)))
        for name in names:
            if (*folder, name) not in self._folders and self._is_project(folder):
                self.roots.append(Root((*folder, name), (name,)))

    def _add_conventional(self) -> None:
        """Roots that no import need bear out: a `src`, or a package in a folder like `my-lib`."""
        project, start = self._project, len(self._project.top)
        for folder in sorted(self._folders):
            if self._packages_around(folder[:-1]):
                continue
            if not is_package(project.tree, folder):
                if folder[-1] == "src" and folder not in self._used:
                    self.roots.append(Root(folder))
            elif not all(map(str.isidentifier, folder[start:-1])):
                self.roots.insert(0, Root(folder, folder[-1:]))

    def _packages_around(self, folder: Parts) -> set[Parts]:
        """The folder itself included."""
        project = self._project
        around = (folder[:end] for end in range(len(project.top), len(folder) + 1))
        return {of for of in around if is_package(project.tree, of)}

    def _is_project(self, folder: Parts) -> bool:
        return bool(_PROJECT_FILES & set(self._project.tree.listing(folder).files))

    @staticmethod
    def _is_deep(folder: Parts, tally: _Evidence) -> bool:
        """A match of `shop.db` is seldom chance, as one of `shop` alone may be."""
        return any(len(target.path) > len(folder) + 1 for target in tally.targets)
