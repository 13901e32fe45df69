"""Which part of a graph is to be shown, and how it is grouped."""

from dataclasses import dataclass
from math import inf

from ldrawing.errors import OptionError
from ldrawing.options import Options, option


@dataclass(frozen=True, kw_only=True)
class ViewOptions(Options):
    groups: bool | None = option(None, bool, "Box the file's clusters, or name prefixes.")
    group_by: str | None = option(
        None, str, "Group by an attribute, 'prefix' or 'cycle'.", metavar="NAME"
    )
    group_depth: int | None = option(
        None, int, "Keep N levels of nested groups.", metavar="N", minimum=1
    )
    collapse: bool = option(False, bool, "Draw each group as one vertex.")
    include: tuple[str, ...] = option(
        (), str, "Keep only matching vertices, as in 'db.*'.", metavar="PATTERN", many=True
    )
    exclude: tuple[str, ...] = option(
        (), str, "Leave out matching vertices.", metavar="PATTERN", many=True
    )
    focus: tuple[str, ...] = option(
        (), str, "Keep matching vertices and their neighbours.", metavar="PATTERN", many=True
    )
    depth: float | None = option(
        None, float, "Arcs to follow from the focus, or inf. [1]", metavar="N", minimum=0
    )
    direction: str | None = option(
        None,
        str,
        "upstream, downstream or both. [both]",
        metavar="WAY",
        choices=("upstream", "downstream", "both"),
    )
    cycles: bool = option(False, bool, "Keep only what lies on a cycle.")
    reduce: bool = option(False, bool, "Drop arcs that a longer path implies.")

    def __post_init__(self) -> None:
        for name in ("include", "exclude", "focus"):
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
        if self.groups is False and self.shapes_groups and not self.collapse:
            raise OptionError("a grouping is given, yet groups are switched off")

    @property
    def shapes_groups(self) -> bool:
        return self.group_by is not None or self.group_depth is not None

    @property
    def asks_for_groups(self) -> bool:
        """Boxes were asked for, and did not just come with the file or serve a collapse."""
        return bool(self.groups) or (self.shapes_groups and not self.collapse)


@dataclass(frozen=True, kw_only=True)
class ImportOptions(Options):
    external: bool = option(False, bool, "Add what it imports of other packages.")
    type_checking: bool = option(True, bool, "Count imports under TYPE_CHECKING. [yes]")


@dataclass(frozen=True, kw_only=True)
class DiffOptions(Options):
    changes_only: bool = option(False, bool, "Draw only what changed.")
