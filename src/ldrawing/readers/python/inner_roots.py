"""Infers the import roots at or below a project's top folder."""

from collections import defaultdict
from collections.abc import Sequence

from ldrawing.readers.python.evidence import Evidence, Import, relative_bases, target_of
from ldrawing.readers.python.manifests import is_project
from ldrawing.readers.python.project import Project
from ldrawing.readers.python.trees import Module, Parts, Root, is_package, lies_in

_ByName = dict[tuple[str, bool], Evidence]
"""By an import's first name, and whether the importer lies in the possible root."""


class InnerRoots:
    """Such as `backend` and `packages/core/src`.

    The last of `outer` names the top folder, and no root is guessed within a `declared` package.
    """

    def __init__(
        self, project: Project, outer: list[Root], declared: list[Root], imports: Sequence[Import]
    ) -> None:
        self._project, self._folders = project, project.folders()
        self.roots: list[Root] = []
        self.doubts: list[Import] = []
        self._holders = defaultdict(list)
        """By name, the folders that hold a module or a folder of that name."""
        modules = (path for path, of in project.modules.items() if not project.is_output(of))
        for path in sorted({*self._folders, *modules} - {project.top}):
            self._holders[path[-1]].append(path[:-1])
        self._declared = {root.folder for root in declared}
        self._used = relative_bases(project) | {root.folder for root in declared if root.prefix[1:]}
        """The folders that some import treats as packages."""
        names = {statement.name for _, statement in imports}
        resolved = {name for name in names if self._note_use(name, [*outer, *declared])}
        # Where several projects have a package of one name, the importer's own comes first.
        unresolved = [of for of in imports if of[1].name not in resolved or not outer[-1].prefix]
        # A root shows which of the folders in it are packages, so the outer ones come first.
        for folder, by_name in sorted(self._evidence(unresolved).items()):
            count = len(self.roots)
            self._judge(folder, by_name, known=not outer[-1].prefix)
            for tally in by_name.values() if self.roots[count:] else ():
                for _, statement in tally.hits:
                    self._note_use(statement.name, self.roots[count:])
        self._add_conventional(declared)

    def _note_use(self, name: Parts, roots: Sequence[Root]) -> bool:
        """Whether the name is found. The folders on the way to it are packages."""
        targets = [(root, target_of(self._project, root, name)) for root in roots]
        for root, target in targets:
            if target and (root.prefix or not self._is_found_within(root.folder, name)):
                ends = range(len(root.folder) + (not root.prefix), len(target.folder) + 1)
                self._used.update(target.folder[:end] for end in ends)
        return any(target for _, target in targets)

    def _is_found_within(self, root: Parts, name: Parts) -> bool:
        """A project's folder may be named after its package, and so seem to be that package."""
        project, folder = self._project, (*root, name[0])
        return not is_package(project.tree, folder) and any(
            lies_in(holder, folder)
            and project.depth_of(holder, name) >= project.depth_of(root, name)
            for holder in self._holders.get(name[0], ())
        )

    def _evidence(self, imports: Sequence[Import]) -> dict[Parts, _ByName]:
        """By possible root."""
        evidence: dict[Parts, _ByName] = {}
        for found in imports:
            importer, name = found[0], found[1].name
            holders = self._likeliest(self._holders.get(name[0], []), name)
            around = [of for of in holders if lies_in(importer.folder, of)]
            own = [of for of in around if self._hit(of, name) not in (None, importer)]
            # Of those that explain the most of the name, the nearest.
            own.sort(key=lambda folder: self._project.depth_of(folder, name))
            for folder in own[-1:] or holders:
                by_name = evidence.setdefault(folder, {})
                tally = by_name.setdefault((name[0], folder in around), Evidence())
                tally.add(found, self._hit(folder, name))
        return evidence

    def _likeliest(self, folders: list[Parts], name: Parts) -> list[Parts]:
        """`shop.db` means `shop/db.py` sooner than a member of `shop/shop.py`."""
        depth = self._project.depth_of
        return [
            folder
            for folder in folders
            if folder[-1] != name[0] or depth(folder, name) > depth(folder, name[1:])
        ]

    def _hit(self, folder: Parts, name: Parts) -> Module | None:
        """`from pydantic import BaseModel` is no evidence for an `examples/pydantic` without it."""
        target = target_of(self._project, Root(folder), name)
        if target is None or len(target.path) > len(folder) + 1 or folder[-1] == "src":
            return target
        return target if len(name) == 1 or self._project.may_define(target, name[1]) else None

    def _judge(self, folder: Parts, by_name: _ByName, known: bool) -> None:
        project = self._project
        packages = self._packages_around(folder)
        believed = packages & self._declared
        settled = (packages - {folder}) | believed
        if (known and folder == project.top) or self._used & settled:
            return
        if folder[-1] == "src" and not believed and any(of.hits for of in by_name.values()):
            self.roots.append(Root(folder))
        elif packages or folder in self._used:
            self._judge_package(folder, by_name, bool(believed))
        else:
            in_project, names = is_project(project.tree, folder), []
            for (name, inside), tally in by_name.items():
                if tally.hits and (inside or in_project or self._is_deep(folder, tally)):
                    names.append(name)
                elif tally.agrees and (*folder, name) in self._folders:
                    self.doubts += tally.hits
            self._accept(folder, names)

    def _judge_package(self, folder: Parts, by_name: _ByName, is_believed: bool) -> None:
        """Its `__init__.py` may be a stray, unless imports use the folder as a package too."""
        agreeing = {name: of for (name, inside), of in by_name.items() if inside and of.agrees}
        several = sum(len(tally.targets) for tally in agreeing.values()) > 1
        deep = any(self._is_deep(folder, tally) for tally in agreeing.values())
        if folder not in self._used and (several or deep) and not is_believed:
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
            if (*folder, name) not in self._folders and is_project(self._project.tree, folder):
                self.roots.append(Root((*folder, name), (name,)))

    def _add_conventional(self, declared: list[Root]) -> None:
        """Roots that no import need bear out: a `src`, or a package in a folder like `my-lib`.

        Such a folder may also hold a part of a namespace that another root has shown.
        """
        project, start = self._project, len(self._project.top)
        known = {root.prefix for root in (*declared, *self.roots)}
        rooted = {root.folder for root in self.roots if not root.local}
        for folder in sorted(self._folders - self._declared):
            if self._packages_around(folder[:-1]):
                continue
            regular = is_package(project.tree, folder)
            seems_package = (
                regular
                or folder[-1:] in known
                or (folder in self._used and folder[-1].isidentifier())
            )
            if folder[-1] == "src" and not regular and folder not in self._used:
                self.roots.append(Root(folder))
            elif seems_package and not _has_name(folder, start, rooted):
                self.roots.insert(0, Root(folder, folder[-1:]))
            else:
                continue
            rooted.add(folder)

    def _packages_around(self, folder: Parts) -> set[Parts]:
        """The folder itself included."""
        project = self._project
        around = (folder[:end] for end in range(len(project.top), len(folder) + 1))
        return {of for of in around if of in self._declared or is_package(project.tree, of)}

    @staticmethod
    def _is_deep(folder: Parts, tally: Evidence) -> bool:
        """A match of `shop.db` is seldom chance, as one of `shop` alone may be."""
        return any(len(target.path) > len(folder) + 1 for target in tally.targets)


def _has_name(folder: Parts, start: int, roots: set[Parts]) -> bool:
    """Whether only identifiers lie between it and a root, or the folder of length `start`."""
    for end in range(len(folder), start, -1):
        if folder[:end] in roots:
            return True
        if end < len(folder) and not folder[end - 1].isidentifier():
            return False
    return True
