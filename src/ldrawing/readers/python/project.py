"""The modules in one place, and the import statements of those that are to be drawn."""

import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from ldrawing.plumbing.errors import InputError
from ldrawing.readers.python.places import Place
from ldrawing.readers.python.statements import Statement, find_statements
from ldrawing.readers.python.trees import Module, Parts, is_package, lies_in, modules_in


class Project:
    def __init__(self, place: Place) -> None:
        self.place, self.tree = place, place.tree
        self._here = Path.cwd().parts
        self.statements: dict[Module, list[Statement]] = {}
        """By chosen module."""
        self.faults: dict[Module, InputError] = {}
        self._contents: dict[Module, bytes | None] = {}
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

    def may_define(self, module: Module, member: str) -> bool:
        """False if the module never mentions the name, and has no way to make it up."""
        if member == "*" or not module.file[-1].endswith(".py"):
            return True
        if module not in self._contents:
            [self._contents[module]] = self.tree.read([module.file])
        content = self._contents[module] or b""
        return any(sign in content for sign in (member.encode(), b"import *", b"__getattr__"))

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
