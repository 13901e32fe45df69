"""What the imports of a project show about a folder that may be an import root."""

from dataclasses import dataclass, field

from ldrawing.readers.python.project import Project
from ldrawing.readers.python.statements import Statement
from ldrawing.readers.python.trees import Module, Parts, Root, lies_in

_CONVINCING_SHARE = 0.8

Import = tuple[Module, Statement]


@dataclass
class Evidence:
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


def target_of(project: Project, root: Root, name: Parts) -> Module | None:
    if not lies_in(name, root.prefix):
        return None
    found = project.find(root.folder, name[len(root.prefix) :])
    return None if found and not root.prefix and found.path == root.folder else found


def relative_bases(project: Project) -> set[Parts]:
    return {
        module.file[: -statement.level]
        for module, statements in project.statements.items()
        for statement in statements
        if statement.level
    }
