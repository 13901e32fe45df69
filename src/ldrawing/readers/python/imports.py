"""Reads one version of some Python source, or two that are to be compared."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ldrawing.plumbing.errors import InputError, OptionError, did_you_mean, warn
from ldrawing.readers.python.places import Place
from ldrawing.readers.python.project import Project
from ldrawing.readers.python.resolution import Resolver
from ldrawing.readers.python.roots import Inference, infer_roots, stated_roots
from ldrawing.readers.python.statements import Statement
from ldrawing.readers.python.trees import Module, Root

_MAX_WARNINGS = 5


class Import(NamedTuple):
    importer: str
    imported: str
    """It may lie outside the modules that were asked for, but not in the standard library."""
    file: str
    statement: Statement


class Imports(NamedTuple):
    modules: list[str]
    imports: list[Import]


_Version = dict[Project, Inference]
_Unresolved = dict[tuple[str, int], Statement]
"""By file and line."""


def find_imports(versions: Sequence[Sequence[Place]], roots: Sequence[str] = ()) -> list[Imports]:
    """The versions are named alike, so that they can be compared."""
    projects = [[Project(place) for place in places] for places in versions]
    every = [project for version in projects for project in version]
    for project in every:
        if project.is_narrowed and not all(stated_roots(project, [root]) for root in roots):
            project.widen()
    for old, new in zip(projects[0], projects[-1], strict=False):
        for project, other in ((old, new), (new, old)):
            if project.is_narrowed and not other.is_narrowed and other.has_src:
                project.widen()
    for root in roots:
        if not any(stated_roots(project, [root]) for project in every):
            raise OptionError(f"root {root!r} holds none of the modules that are read")
    inferred = [_infer(version, roots) for version in projects]
    if len(inferred) == 2 and len(inferred[0]) == len(inferred[1]):
        for old, new in zip(*inferred, strict=True):
            inferred[0][old], inferred[1][new] = _agreed(
                old, inferred[0][old], new, inferred[1][new]
            )
    return [_imports_of(version) if version else Imports([], []) for version in inferred]


def _infer(projects: Sequence[Project], roots: Sequence[str]) -> _Version:
    imports = [found for project in projects for found in project.absolute_imports()]
    return {of: infer_roots(of, imports, stated_roots(of, roots)) for of in projects}


def _agreed(
    old: Project, of_old: Inference, new: Project, of_new: Inference
) -> tuple[Inference, Inference]:
    """What the imports of either version show holds for both: one may have no import to show it.

    Two packages that no import calls by name, as copies in `old` and `new`, take the new name.
    """
    prefixes = [
        [root.prefix for root in inference.roots if root.folder == project.top][-1]
        for project, inference in ((old, of_old), (new, of_new))
    ]
    if not of_old.named_by_imports and (of_new.named_by_imports or all(prefixes)):
        prefixes[0] = prefixes[1]
    elif of_old.named_by_imports and not of_new.named_by_imports:
        prefixes[1] = prefixes[0]

    def completed(project: Project, own: Inference, other: Project, theirs: Inference) -> Inference:
        moved = [
            root._replace(folder=project.top + root.folder[len(other.top) :])
            for root in theirs.roots
            if root.folder != other.top
        ]
        top = Root(project.top, prefixes[project is new])
        return own._replace(roots=[*moved, *own.roots, top])

    return completed(old, of_old, new, of_new), completed(new, of_new, old, of_old)


def _imports_of(version: _Version) -> Imports:
    resolver = Resolver({of: list(inference.roots) for of, inference in version.items()})
    names = resolver.names
    while _take_in_imported_output(version, resolver):
        pass
    chosen = {module: of for of in version for module in of.statements if module in names}
    _check_some_are_read(version, chosen, resolver)
    doubts = {found for inference in version.values() for found in inference.doubts}
    imports: list[Import] = []
    doubtful: _Unresolved = {}
    missing: _Unresolved = {}
    for module, project in chosen.items():
        file = project.shown(module)
        for statement in project.statements[module]:
            target = resolver.resolve(module, statement)
            name = names[target] if target else resolver.outside_name(module, statement)
            if name and name != names[module]:
                imports.append(Import(names[module], name, file, statement))
            if not target and (module, statement) in doubts:
                doubtful.setdefault((file, statement.line), statement)
            elif not target and resolver.is_missing(module, statement):
                missing.setdefault((file, statement.line), statement)
    _warn_of(doubtful, "may mean a module here; if so, state its import root with --root")
    _warn_of(missing, "looks internal, but no such module was found, so it has no arc")
    return Imports(sorted({names[module] for module in chosen}), imports)


def _targets(version: _Version, resolver: Resolver) -> Iterator[Module]:
    for project in version:
        for module in project.statements.keys() & resolver.names.keys():
            statements = project.statements[module]
            yield from filter(None, (resolver.resolve(module, one) for one in statements))


def _take_in_imported_output(version: _Version, resolver: Resolver) -> bool:
    projects = [project for project in version if project.outputs]
    targets = set(_targets(version, resolver)) if projects else ()
    return sum(project.take_in(target) for project in projects for target in targets) > 0


def _check_some_are_read(
    version: _Version, chosen: dict[Module, Project], resolver: Resolver
) -> None:
    texts = {project.place.text for project in chosen.values()}
    for place in (project.place for project in version if project.place.text not in texts):
        hint = did_you_mean(place.text, resolver.names.values()) if place.by_name else ""
        raise InputError(f"there are no Python modules in {place.text!r}{hint}")
    faults = [of.faults[module] for module, of in sorted(chosen.items()) if module in of.faults]
    if faults and len(faults) == sum(module.file[-1].endswith(".py") for module in chosen):
        raise faults[0]
    for fault in faults[:_MAX_WARNINGS]:
        warn(f"{fault}; this module's imports are missing")
    if len(faults) > _MAX_WARNINGS:
        warn(f"the imports of {len(faults) - _MAX_WARNINGS:,} more modules are missing too")


def _warn_of(statements: _Unresolved, fault: str) -> None:
    if statements:
        (file, line), first = min(statements.items())
        name = "." * first.level + ".".join(first.name).removesuffix(".*")
        others = f" (and {len(statements) - 1:,} more)" * (len(statements) > 1)
        warn(f"{file}:{line}: the import of {name}{others} {fault}")
