"""Which part of a graph is to be shown, and how it is grouped."""

import os
from dataclasses import dataclass
from math import inf
from typing import Any

from ldrawing.errors import OptionError
from ldrawing.options import Options, option


def _patterns(help: str, metavar: str = "PATTERN") -> Any:
    return option((), str, help, metavar=metavar, many=True)


@dataclass(frozen=True, kw_only=True)
class ViewOptions(Options):
    groups: bool | None = option(None, bool, "Box the file's clusters, or shared name prefixes.")
    group_by: str | None = option(
        None, str, "Group by an attribute, by 'prefix' or by 'cycle'.", metavar="NAME"
    )
    group_depth: int | None = option(
        None, int, "Keep only the outer N levels of nested groups.", metavar="N", minimum=1
    )
    collapse: bool = option(False, bool, "Draw each group as one vertex.")
    fold: tuple[str, ...] = _patterns("Draw only the matching groups as one vertex each.")
    include: tuple[str, ...] = _patterns("Keep only the matching vertices, as in 'db.*'.")
    exclude: tuple[str, ...] = _patterns("Leave out the matching vertices.")
    include_arcs: tuple[str, ...] = _patterns(
        "Keep only the arcs whose attribute KEY matches.", "KEY=VALUE"
    )
    exclude_arcs: tuple[str, ...] = _patterns(
        "Leave out the arcs that match, as in kind=dev.", "KEY=VALUE"
    )
    focus: tuple[str, ...] = _patterns("Keep the matching vertices and their neighbours.")
    depth: float | None = option(
        None, float, "Follow N arcs from the focus, or inf for all. [1]", metavar="N", minimum=0
    )
    direction: str | None = option(
        None,
        str,
        "Follow them upstream, downstream or both. [both]",
        metavar="WAY",
        choices=("upstream", "downstream", "both"),
    )
    cycles: bool = option(False, bool, "Keep only what lies on a cycle.")
    reduce: bool = option(False, bool, "Leave out the arcs that a longer path implies.")

    def __post_init__(self) -> None:
        for name in ("fold", "include", "exclude", "focus"):
            # A vertex from Python may be any object; it is matched by its text.
            value = getattr(self, name)
            names = value if isinstance(value, list | tuple | set | frozenset) else [value]
            object.__setattr__(self, name, tuple(map(str, names)))
        super().__post_init__()
        if self.depth is not None and self.depth != inf and self.depth % 1:
            raise OptionError(f"depth must be a whole number or inf, not {self.depth!r}")
        for name in ("depth", "direction"):
            if getattr(self, name) is not None and not self.focus:
                raise OptionError(f"{name} says how far a focus reaches, and no focus is given")
        if self.groups is False and self.shapes_groups and not self.merges:
            raise OptionError("a grouping is given, yet groups are switched off")

    @property
    def merges(self) -> bool:
        return self.collapse or bool(self.fold)

    @property
    def chooses_groups(self) -> bool:
        return self.groups is not None or self.shapes_groups or self.merges

    @property
    def shapes_groups(self) -> bool:
        return self.group_by is not None or self.group_depth is not None

    @property
    def asks_for_groups(self) -> bool:
        """Boxes were asked for, and did not just come with the file or serve a collapse."""
        return bool(self.groups) or (
            self.shapes_groups and not self.collapse and self.groups is None
        )


@dataclass(frozen=True, kw_only=True)
class ImportOptions(Options):
    external: bool = option(False, bool, "Add the other packages that are imported.")
    type_checking: bool = option(True, bool, "Count the imports under 'if TYPE_CHECKING'. [yes]")
    root: tuple[str | os.PathLike[str], ...] = option(
        (),
        os.PathLike,
        "A folder on Python's import path, if the guess is wrong. May repeat.",
        metavar="DIR",
        many=True,
        rare=True,
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        for root in self.root:
            if not isinstance(root, str | os.PathLike):
                raise OptionError(f"root must be a folder, not {root!r}")


@dataclass(frozen=True, kw_only=True)
class DiffOptions(Options):
    changes_only: bool = option(False, bool, "Draw only what changed.")
