"""The modules in one place, and the import statements of those that are to be drawn."""

import sys
from collections.abc import Iterable, Iterator
from functools import cache, partial
from pathlib import Path

from ldrawing.plumbing.errors import InputError
from ldrawing.readers.python.manifests import declared_packages, is_project, project_around
from ldrawing.readers.python.places import Place
from ldrawing.readers.python.statements import Statement, find_statements
from ldrawing.readers.python.trees import (
    Module,
    Parts,
    Root,
    children,
    is_package,
    lies_in,
    modules_in,
)


class Project:
    def __init__(self, place: Place) -> None:
        self.place, self.tree = place, place.tree
        self._here = Path.cwd().parts
        self.statements: dict[Module, list[Statement]] = {}
        """By chosen module."""
        self.faults: dict[Module, InputError] = {}
        self._contents: dict[Module, bytes | None] = {}
        self._children = cache(partial(children, self.tree))
        self._declared = cache(partial(declared_packages, self.tree))
        source = (*place.top, "src")
        if not (place.by_name or self._has_init(place.top) or self._has_init(source)):
            self._open(source, source)
            if self.modules and not self._reaches_beyond_src():
                return
        self._open(place.top, place.chosen)

    @property
    def is_narrowed(self) -> bool:
        """Whether only the `src` of the folder is read."""
        return self.top != self.place.top

    @property
    def has_src(self) -> bool:
        return any(lies_in(path, (*self.place.top, "src")) for path in self.modules)

    def widen(self) -> None:
        self._open(self.place.top, self.place.chosen)

    def _open(self, top: Parts, chosen: Parts) -> None:
        self.top, self.chosen = top, chosen
        self.modules, outputs = modules_in(self.tree, top)
        self.outputs = [folder for folder in outputs if not lies_in(chosen, folder)]
        """Folders such as `build`, which are left out unless something imports from them."""
        self._scan(self.modules.values())

    def take_in(self, module: Module) -> bool:
        """Stop taking the folders around a module for build output. False if none was."""
        around = [folder for folder in self.outputs if lies_in(module.path, folder)]
        if around:
            self.outputs = [folder for folder in self.outputs if folder not in around]
            self._scan(self.modules.values())
        return bool(around)

    def is_output(self, module: Module) -> bool:
        return any(lies_in(module.folder, folder) for folder in self.outputs)

    def absolute_imports(self) -> Iterator[tuple[Module, Statement]]:
        """All but those of the standard library."""
        for module, statements in self.statements.items():
            for statement in statements:
                if not statement.level and statement.name[0] not in sys.stdlib_module_names:
                    yield module, statement

    def find(self, folder: Parts, name: Parts) -> Module | None:
        """The module that a name stands for, seen from a folder. Its last part may be a member."""
        path = folder + name
        return self.modules.get(path) or (self.modules.get(path[:-1]) if name else None)

    def depth_of(self, folder: Parts, name: Parts) -> int:
        """How many parts of a name are found from a folder, which may lie above the top."""
        ends = (
            at for at, part in enumerate(name) if part not in self._children(folder + name[:at])
        )
        return next(ends, len(name))

    def folders(self) -> set[Parts]:
        """Those below the top that hold modules, at any depth."""
        direct = {module.folder for module in self.modules.values() if not self.is_output(module)}
        start = len(self.top) + 1
        return {folder[:end] for folder in direct for end in range(start, len(folder) + 1)}

    def declared_packages(self) -> list[Root]:
        """Those of the project around the top folder and of the projects in it, outermost first.

        For a package that holds the top folder, the root is that folder.
        """
        top, tree = self.top, self.tree
        around = project_around(tree, top)
        roots = list(self._declared(around)) if around else []
        for folder in sorted(of for of in self.folders() if is_project(tree, of)):
            above = (folder[:end] for end in range(len(top), len(folder)))
            if not any(self._has_init(of) or of in (root.folder for root in roots) for of in above):
                roots += self._declared(folder)
        cut = (
            Root(max(folder, top, key=len), prefix + top[len(folder) :])
            for folder, prefix, _ in sorted(roots, key=lambda root: len(root.folder))
            if lies_in(top, folder) or lies_in(folder, top)
        )
        return [root for root in cut if all(map(str.isidentifier, root.prefix))]

    def may_define(self, module: Module, member: str) -> bool:
        """False if the module never mentions the name, and has no way to make it up."""
        if member == "*" or not module.file[-1].endswith(".py"):
            return True
        return self._mentions(module, member, "import *", "__getattr__")

    def is_portion(self, module: Module) -> bool:
        """Whether it is an `__init__` that leaves its package open to parts in other roots."""
        return module.is_package and (
            module.file[-1].endswith(".pyi")
            or self._mentions(module, "extend_path", "declare_namespace")
        )

    def _mentions(self, module: Module, *texts: str) -> bool:
        if module not in self._contents:
            [self._contents[module]] = self.tree.read([module.file])
        content = self._contents[module] or b""
        return any(text.encode() in content for text in texts)

    def shown(self, module: Module) -> str:
        """The path of a file from the current folder if it lies there, which editors can follow.

        Otherwise it starts at the package, so that no picture gives away a home folder.
        """
        here = self._here
        installed = self.place.by_name and "site-packages" in self.top
        start = (
            len(here) if lies_in(module.file, here) and not installed else len(self.place.top) - 1
        )
        return "/".join(module.file[max(start, 1) :])

    def _has_init(self, folder: Parts) -> bool:
        return is_package(self.tree, folder)

    def _reaches_beyond_src(self) -> bool:
        """Whether `src` is a package of the project, and not the folder that holds them all."""
        project = self.place.top
        for folder, prefix, _ in self._declared(project):
            if not lies_in(folder, self.top) or prefix == ("src",):
                return True
        folders, files, _ = self.tree.listing(project)
        beside = {name[:-3] for name in files if name.endswith(".py")} | {project[-1], "src"}
        beside |= {name for name in folders if self._has_init((*project, name))}
        own = {path[len(self.top)] for path in self.modules if path != self.top}
        return any(
            of.name[0] in beside - own and (of.name[0] != project[-1] or of.name[1:2] == ("src",))
            for _, of in self.absolute_imports()
        )

    def _scan(self, modules: Iterable[Module]) -> None:
        new = [
            module
            for module in modules
            if lies_in(module.path, self.chosen)
            and module not in self.statements
            and not self.is_output(module)
        ]
        self.statements |= {module: [] for module in new}
        sources = [module for module in new if module.file[-1].endswith(".py")]
        contents = self.tree.read([module.file for module in sources])
        for module, content in zip(sources, contents, strict=True):
            try:
                if content is None:
                    raise InputError("cannot be read as Python source", self.shown(module))
                self.statements[module] = find_statements(content, self.shown(module))
            except InputError as error:
                self.faults[module] = error
