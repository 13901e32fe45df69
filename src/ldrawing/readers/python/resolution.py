"""Names each module of some projects, and finds the module that an import statement means."""

import sys
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ldrawing.readers.python.project import Project
from ldrawing.readers.python.roots import Root
from ldrawing.readers.python.statements import Statement
from ldrawing.readers.python.trees import Module, Parts, lies_in


class _Candidate(NamedTuple):
    module: Module
    root: Root


class Resolver:
    """A module has one name in the graph, but imports may reach it under several roots."""

    def __init__(self, roots: Mapping[Project, Sequence[Root]]) -> None:
        self._by_name: defaultdict[Parts, list[_Candidate]] = defaultdict(list)
        self._by_path: dict[Parts, Module] = {}
        self._tops = [project.top for project in roots]
        namings = {}
        for project, own in roots.items():
            self._by_path |= project.modules
            by_folder = defaultdict(list)
            for root in own:
                by_folder[root.folder].append(root)
            for module in project.modules.values():
                ways = list(_ways_to_import(module, by_folder))
                for name, root in ways:
                    self._by_name[name].append(_Candidate(module, root))
                if ways:
                    namings[module] = max(ways[::-1], key=lambda way: not way[1].local)
        self.names = _distinct(namings, min(self._tops, key=len))
        used = [root.prefix for own in roots.values() for root in own]
        for project in roots:
            names = {statement.name for _, statement in project.absolute_imports()}
            used += [key for name in names for key in (name, name[:-1]) if key in self._by_name]
        # A folder such as `examples/flask` is no namespace just because it lacks `__init__.py`.
        prefixes = {name[:end] for name in used for end in range(1, len(name) + 1)}
        self._namespaces = prefixes - self._by_name.keys()

    def resolve(self, importer: Module, statement: Statement) -> Module | None:
        name = statement.name
        if statement.level:
            path = importer.file[: -statement.level] + name
            found = self._by_path.get(path) or self._by_path.get(path[:-1])
            return found if found in self.names else None
        candidates = [
            candidate
            for key in (name, name[:-1])
            for candidate in self._by_name.get(key, ())
            if self._is_visible(candidate, importer, name)
        ]
        if len(candidates) > 1:
            candidates.sort(key=lambda of: -_shared_length(_home(of.root), importer.folder))
        return candidates[0].module if candidates else None

    def is_missing(self, importer: Module, statement: Statement) -> bool:
        """Whether an unresolved import names one of our packages, which has no such module."""
        name = statement.name
        if statement.level:
            base = importer.file[: -statement.level]
            inside = any(lies_in(base, top) for top in self._tops)
            return inside and not self._is_folder(base + name[:-1])
        for end in reversed(range(1, len(name) - 1)):
            for candidate in self._by_name.get(name[:end], ()):
                # A plain module can make up submodules, as `six.moves` are.
                module = candidate.module
                is_ours = module.is_package and self._is_visible(candidate, importer, name)
                return is_ours and not self._is_folder(module.path + name[end:-1])
        return False

    def outside_name(self, importer: Module, statement: Statement) -> str | None:
        """The other package that an unresolved import names: `numpy`, or `google.protobuf`."""
        name = statement.name
        if statement.level or name[0] in sys.stdlib_module_names:
            return None
        for end in range(1, len(name) + 1):
            if name[:end] not in self._namespaces:
                candidates = self._by_name.get(name[:end], ())
                ours = any(self._is_visible(of, importer, name) for of in candidates)
                return None if ours or name[end - 1] == "*" else ".".join(name[:end])
        return None

    def _is_visible(self, candidate: _Candidate, importer: Module, name: Parts) -> bool:
        root = candidate.root
        if name[0] in sys.stdlib_module_names:
            return root.folder in self._tops and not root.local
        return not root.local or lies_in(importer.folder, root.folder)

    def _is_folder(self, path: Parts) -> bool:
        """One without `__init__.py` is a package too, though no vertex."""
        return any(lies_in(other, path) for other in self._by_path)


def _shared_length(*paths: Parts) -> int:
    differing = (at for at, parts in enumerate(zip(*paths, strict=False)) if len(set(parts)) > 1)
    return next(differing, min(map(len, paths)))


def _home(root: Root) -> Parts:
    """The folder that would be on Python's path."""
    return root.folder[: len(root.folder) - len(root.prefix)]


def _ways_to_import(
    module: Module, roots: Mapping[Parts, Sequence[Root]]
) -> Iterator[tuple[Parts, Root]]:
    """The outermost root first."""
    for end in range(1, len(module.path) + 1):
        for root in roots.get(module.path[:end], ()):
            name = root.prefix + module.path[end:]
            if name and all(map(str.isidentifier, module.folder[end:])):
                yield name, root


def _distinct(namings: Mapping[Module, tuple[Parts, Root]], top: Parts) -> dict[Module, str]:
    """Where several projects have modules of one name, those packages are named by their paths."""
    owners = defaultdict(list)
    for name, root in namings.values():
        owners[name].append(root)
    clashing = {(root, name[0]) for name, roots in owners.items() if roots[1:] for root in roots}
    shared = _shared_length(top, *(_home(root) for root, _ in clashing))
    return {
        module: ".".join(module.path[shared:] if (root, name[0]) in clashing else name)
        for module, (name, root) in namings.items()
    }
