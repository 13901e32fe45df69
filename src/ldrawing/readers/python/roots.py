"""Infers the import roots of a project from what it declares, and what its imports name.

A wrong root invents arcs: `import redis` in `shop/cache.py` does not mean `shop/redis.py`. So the
more a folder looks like a package, the more evidence it takes to make it a root, and evidence
that falls short is reported as a doubt.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ldrawing.plumbing.errors import InputError, OptionError
from ldrawing.readers.python.evidence import Evidence, Import, relative_bases, target_of
from ldrawing.readers.python.inner_roots import InnerRoots
from ldrawing.readers.python.manifests import project_around
from ldrawing.readers.python.project import Project
from ldrawing.readers.python.trees import Parts, Root, is_package, lies_in

_Found = dict[Parts, set[Parts]]
"""By a name that the top folder may have, the imported names that speak for it."""


class Inference(NamedTuple):
    roots: list[Root]
    """Of two at one folder, the later names its modules."""
    named_by_imports: bool = True
    """False if the top folder's name is only a guess, which no import bears out."""
    doubts: Sequence[Import] = ()
    """Imports that would resolve under a root for which the evidence is too weak."""


def stated_roots(project: Project, texts: Sequence[str]) -> list[Root]:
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
    return roots


def infer_roots(project: Project, imports: Sequence[Import], stated: list[Root]) -> Inference:
    """`imports` are those of this project and of any that are drawn with it."""
    top = project.top
    if project.place.by_name:
        return Inference([Root(top, tuple(project.place.text.split(".")[:1])), *stated])
    known, found = stated or project.declared_packages(), _found_by_prefix(project, imports)
    if names := [root.prefix for root in known if root.folder == top]:
        outer = Inference([Root(top, name) for name in (*_aliases(names[-1], found), *names)])
    elif stated:
        outer = Inference([Root(top, _usual_prefix(project))])
    else:
        outer = _guess_top(project, found, imports)
    if stated:
        return Inference(_once_each([*outer.roots, *stated]))
    if any("." in part for part in outer.roots[-1].prefix):
        raise InputError("a package's folder cannot have a dot in its name", str(Path(*top)))
    inner = InnerRoots(project, outer.roots, known, imports)
    roots = _once_each([*outer.roots, *inner.roots, *known])
    return Inference(roots, outer.named_by_imports, [*outer.doubts, *inner.doubts])


def _once_each(roots: list[Root]) -> list[Root]:
    return list(dict.fromkeys(reversed(roots)))[::-1]


def _is_deep(names: set[Parts]) -> bool:
    """A match of `shop.db` is seldom chance, as one of `shop` alone may be."""
    return any(name[1:] for name in names)


def _aliases(known: Parts, found: _Found) -> list[Parts]:
    """Code may call a package otherwise than it should, as in `from src.shop import db`."""
    return [
        prefix
        for prefix, names in found.items()
        if prefix and _is_deep(names)
        if len(prefix) > len(known) or (known not in found and prefix[:1] != known[:1])
    ]


def _guess_top(project: Project, found: _Found, imports: Sequence[Import]) -> Inference:
    """The top folder may be a root, a package, or a package in a namespace, as `google/auth` is."""
    top, usual, bare = project.top, _usual_prefix(project), found.get((), set())
    prefixes = [of for of in found if of and _is_deep(found[of])] or [of for of in found if of]
    prefixes.sort(key=lambda prefix: (prefix == usual, len(found[prefix]), prefix))
    # A package's modules may be namesakes of other packages, so bare names must outweigh the rest.
    if prefixes:
        is_root = len(bare) > max(len(found[prefix]) for prefix in prefixes)
    else:
        is_root = bool(bare) and (not usual or _is_deep(bare) or top[-1:] in bare)
    if is_root and not is_package(project.tree, top):
        prefixes.insert(0, ())
    if prefixes:
        return Inference([Root(top, prefix) for prefix in prefixes])
    former, doubts = _former_name(project, imports)
    if former:
        return Inference([Root(top, usual), Root(top, former)])
    return Inference([Root(top, _prefix_in_src(project) or usual)], False, doubts)


def _usual_prefix(project: Project) -> Parts:
    """The top folder is a package if it has `__init__.py`, or if relative imports reach it."""
    top = project.top
    reached = top[-1].isidentifier() and any(lies_in(top, of) for of in relative_bases(project))
    return top[-1:] if reached or is_package(project.tree, top) else ()


def _prefix_in_src(project: Project) -> Parts:
    """The path from the `src` of the project around the top folder."""
    top, folder = project.top, project_around(project.tree, project.top)
    prefix = top[len(folder) + 1 :] if folder and lies_in(top, (*folder, "src")) else ()
    return prefix if all(map(str.isidentifier, prefix)) else ()


def _found_by_prefix(project: Project, imports: Sequence[Import]) -> _Found:
    """A name counts for the folder from which most of it is found, which may lie above the top."""
    top, tree, depth_of = project.top, project.tree, project.depth_of
    starts = defaultdict(list)
    for start in range(len(top) - 1, 0, -1):
        if not top[start].isidentifier():
            break
        starts[top[start]].append(start)
    # What lies beside the top folder counts only within its project, and within its `src`.
    inside = len(project_around(tree, top) or ())
    inside = max([inside, *starts.get("src", ())])
    found, either_way = defaultdict(set), set()
    prefix: Parts
    for importer, statement in imports:
        name = statement.name
        target = target_of(project, Root(top), name)
        prefix, depth = (), depth_of(top, name) if target not in (None, importer) else 0
        for start in starts.get(name[0], ()):
            folder = top[: start + 1]
            own, regular = 1 + depth_of(folder, name[1:]), is_package(tree, folder)
            # A project's folder is often named after the package in it.
            least = 0 if regular else max(depth, depth_of(folder, name), 1)
            path = (*folder, *name[1:own])
            is_module = path[-1] not in tree.listing(path[:-1]).folders or is_package(tree, path)
            is_plausible = lies_in(path, top) or (is_module and start >= inside)
            if own > least and path != importer.path and is_plausible:
                prefix, depth = top[start:], own
        if not prefix and name[0] == top[-1] and depth == 1 + depth_of(top, name[1:]):
            either_way.add(name[:depth])
        elif depth:
            found[prefix].add(name[:depth])
    if either_way and top[-1:] not in found:
        found[()] |= either_way
    return dict(found)


def _prefixes(project: Project, imports: Sequence[Import]) -> list[Parts]:
    """The names of the top folder under which some import would resolve, the likeliest first."""
    top, hits = project.top, Counter[Parts]()
    for importer, statement in imports:
        name = statement.name
        for length in range(1, len(name) + 1):
            target = project.find(top, name[length:])
            if target and target != importer and target.path != top:
                hits[name[:length]] += 1
    return sorted(hits, key=lambda prefix: (-hits[prefix], prefix))


def _former_name(project: Project, imports: Sequence[Import]) -> tuple[Parts, list[Import]]:
    """What the imports call a package whose folder was renamed, or else the doubtful imports."""
    top, inner_names = project.top, {folder[-1] for folder in project.folders()}
    for prefix in [of for of in _prefixes(project, imports) if of[0] not in inner_names][:3]:
        tally = Evidence()
        for found in imports:
            name = found[1].name
            target = target_of(project, Root(top, prefix), name)
            # Members of the package itself tell nothing, and nor do other packages.
            is_member = lies_in(name, prefix) and len(name) <= len(prefix) + 1
            counts = lies_in(name, prefix[:-1] or prefix) and not is_member
            if counts or (target and target.path != top):
                tally.add(found, target)
        if tally.agrees and len(tally.targets) > 1:
            return prefix, []
        if tally.agrees and not relative_bases(project):
            return (), tally.hits
    return (), []
