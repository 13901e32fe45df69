"""Which part of a graph is to be shown, and how it is grouped."""

import os
from dataclasses import dataclass
from math import inf
from typing import Any

from ldrawing.plumbing.errors import OptionError
from ldrawing.plumbing.option_specs import Options, option


def _patterns(help: str, metavar: str = "PATTERN", rare: bool = False) -> Any:
    return option((), str, help, metavar=metavar, many=True, rare=rare)


@dataclass(frozen=True, kw_only=True)
class ViewOptions(Options):
    groups: bool | None = option(
        None, bool, "Frame the file's clusters or, if it has none, the names that share a prefix."
    )
    group_by: str | None = option(
        None,
        str,
        "Group the vertices by an attribute, by their names' 'prefix', or by 'cycle'.",
        metavar="NAME",
        rare=True,
    )
    group_depth: int | None = option(
        None,
        int,
        "Keep only the outer N levels of nested groups.",
        metavar="N",
        minimum=1,
        rare=True,
    )
    collapse: bool = option(False, bool, "Draw each group as one vertex.")
    fold: tuple[str, ...] = _patterns(
        "Draw each matching group as one vertex, and the rest in full.", rare=True
    )
    include: tuple[str, ...] = _patterns("Keep only the matching vertices, as in 'db.*'.")
    exclude: tuple[str, ...] = _patterns("Leave out the matching vertices.")
    include_arcs: tuple[str, ...] = _patterns(
        "Keep only the arcs whose attribute KEY matches VALUE.", "KEY=VALUE", rare=True
    )
    exclude_arcs: tuple[str, ...] = _patterns(
        "Leave out the arcs whose attribute matches, as in kind=dev.", "KEY=VALUE", rare=True
    )
    focus: tuple[str, ...] = _patterns("Keep the matching vertices and their neighbours.")
    depth: float | None = option(
        None,
        float,
        "Go up to N arcs from the focus; inf sets no limit. [default: 1]",
        metavar="N",
        minimum=0,
    )
    direction: str | None = option(
        None,
        str,
        "Go downstream from the focus (along the arcs), upstream, or both. [default: both]",
        metavar="WAY",
        choices=("upstream", "downstream", "both"),
    )
    cycles: bool = option(False, bool, "Keep only what lies on a cycle.")
    reduce: bool = option(
        False, bool, "Leave out the arcs that a longer path implies, as tred does.", rare=True
    )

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
                raise OptionError(
                    f"{name} says which neighbours of a focus to keep, but no focus is given"
                )
        if self.groups is False and self.shapes_groups and not self.merges:
            raise OptionError(
                "one option says how to group the vertices, but groups are switched off"
            )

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
    external: bool = option(
        False, bool, "Add a vertex for each third-party package that the code imports."
    )
    type_checking: bool = option(
        True, bool, "Count the imports under 'if TYPE_CHECKING'. [default: yes]"
    )
    root: tuple[str | os.PathLike[str], ...] = option(
        (),
        os.PathLike,
        "Name a folder on Python's import path, if ldrawing guesses wrongly. Can be repeated.",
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
