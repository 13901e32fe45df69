"""Names each module of some projects, and finds the module that an import statement means."""

import sys
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ldrawing.readers.python.project import Project
from ldrawing.readers.python.statements import Statement
from ldrawing.readers.python.trees import Module, Parts, Root, lies_in


class _Candidate(NamedTuple):
    module: Module
    root: Root


class Resolver:
    """A module has one name in the graph, but imports may reach it under several roots."""

    def __init__(self, roots: Mapping[Project, Sequence[Root]]) -> None:
        self._by_name: defaultdict[Parts, list[_Candidate]] = defaultdict(list)
        self._by_path: dict[Parts, Module] = {}
        self._tops = [project.top for project in roots]
        self._namings: dict[Module, tuple[Parts, Root]] = {}
        self._projects = list(roots)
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
                    self._namings[module] = max(ways[::-1], key=lambda way: not way[1].local)
        self._portions = {
            module
            for module, (name, _) in self._namings.items()
            if (self._by_name[name][1:] or module.file[-1].endswith(".pyi"))
            and self._is_portion(module)
        }
        """Each `__init__` that only makes its folder one part of a namespace."""
        self._shared = self._shared_namespaces()
        self.names = self._distinct_names()
        used = [root.prefix for own in roots.values() for root in own]
        for project in roots:
            names = {statement.name for _, statement in project.absolute_imports()}
            used += [key for name in names for key in (name, name[:-1]) if key in self._by_name]
        # A folder such as `examples/flask` is no namespace just because it lacks `__init__.py`.
        prefixes = {name[:end] for name in used for end in range(1, len(name) + 1)}
        self._namespaces = prefixes - self._by_name.keys()

    def resolve(self, importer: Module, statement: Statement) -> Module | None:
        name = self._absolute(importer, statement)
        if statement.level:
            path = importer.file[: -statement.level] + statement.name
            found = self._by_path.get(path) or self._by_path.get(path[:-1])
            # In a shared namespace, a relative import may reach into another root.
            if (found and found not in self._portions) or name[:1] not in self._shared:
                return found if found in self.names else None
        modules, parents = (
            [of for of in self._by_name.get(key, ()) if self._is_visible(of, importer, name)]
            for key in (name, name[:-1])
        )
        candidates = modules + [
            of for of in parents if not (modules and of.module in self._portions)
        ]

        def distance(candidate: _Candidate) -> tuple[int, bool]:
            """The nearest root comes first, and then a module's own name before an alias."""
            module, root = candidate
            return -_shared_length(_home(root), importer.folder), root != self._namings[module][1]

        if len(candidates) > 1:
            candidates.sort(key=distance)
        return candidates[0].module if candidates else None

    def is_missing(self, importer: Module, statement: Statement) -> bool:
        """Whether an unresolved import names one of our packages, which has no such module."""
        name = statement.name
        if statement.level:
            base = importer.file[: -statement.level]
            inside = any(lies_in(base, top) for top in self._tops)
            package = self._by_path.get(base)
            is_open = package is not None and self._is_portion(package)
            return inside and not is_open and not self._is_folder(base + name[:-1])
        for end in reversed(range(1, len(name) - 1)):
            for candidate in self._by_name.get(name[:end], ()):
                # A plain module can make up submodules, as `six.moves` are.
                module = candidate.module
                is_ours = module.is_package and self._is_visible(candidate, importer, name)
                is_ours = is_ours and not self._is_portion(module)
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
                ours = [of.module for of in candidates if self._is_visible(of, importer, name)]
                if not (ours and all(map(self._is_portion, ours))):
                    return None if ours or name[end - 1] == "*" else ".".join(name[:end])
        return None

    def _is_visible(self, candidate: _Candidate, importer: Module, name: Parts) -> bool:
        root = candidate.root
        if name[0] in sys.stdlib_module_names:
            # Only a script's own folder comes before the standard library on Python's path.
            is_first = bool(root.prefix) or self._namings[importer][1] == root
            return is_first and root.folder in self._tops and not root.local
        return not root.local or lies_in(importer.folder, root.folder)

    def _is_portion(self, package: Module) -> bool:
        return any(of.is_portion(package) for of in self._projects if package.path in of.modules)

    def _is_regular(self, name: Parts) -> bool:
        return any(of.module not in self._portions for of in self._by_name.get(name, ()))

    def _shared_namespaces(self) -> set[Parts]:
        """The outermost packages that are spread over several roots, and are no mere namesakes.

        Of those without any `__init__`, one part must import what only another has.
        """
        shared = {self._namings[module][0][:1] for module in self._portions}
        for project in self._projects:
            for importer in project.statements.keys() & self._namings.keys():
                own, root = self._namings[importer]
                if own[:1] in shared or self._is_regular(own[:1]):
                    continue
                for name in (self._absolute(importer, of) for of in project.statements[importer]):
                    found = self._by_name.get(name) or self._by_name.get(name[:-1], [])
                    homes = {_home(candidate.root) for candidate in found}
                    if homes and name[0] == own[0] and _home(root) not in homes:
                        shared.add(own[:1])
        return {name for name in shared if not self._is_regular(name)}

    def _absolute(self, importer: Module, statement: Statement) -> Parts:
        if not statement.level:
            return statement.name
        own = self._namings[importer][0] + ("__init__",) * importer.is_package
        return own[: -statement.level] + statement.name

    def _distinct_names(self) -> dict[Module, str]:
        """Where several projects have modules of one name, their packages are named by path."""

        def package(name: Parts) -> Parts:
            """In a shared namespace, the outermost that has an `__init__` of its own."""
            if name[:1] not in self._shared:
                return name[:1]
            return next(filter(self._is_regular, (name[:end] for end in range(2, len(name)))), name)

        owners: defaultdict[Parts, list[Root]] = defaultdict(list)
        for module, (name, root) in self._namings.items():
            owners[name] += [root] * (module not in self._portions)
        clashing = {
            (root, package(name)) for name, roots in owners.items() if roots[1:] for root in roots
        }
        start = _shared_length(min(self._tops, key=len), *(_home(root) for root, _ in clashing))
        return {
            module: ".".join(module.path[start:] if (root, package(name)) in clashing else name)
            for module, (name, root) in self._namings.items()
        }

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
