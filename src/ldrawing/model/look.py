"""How a drawing is to look. It is saved with the drawing, so that the picture can be made again."""

from dataclasses import dataclass

from ldrawing.plumbing.option_specs import Options, option


@dataclass(frozen=True, kw_only=True)
class Look(Options):
    theme: str = option("light", str, "The colour scheme.", choices=("light", "dark", "print"))
    title: str | None = option(None, str, "Put a heading above the picture.", metavar="TEXT")
    key: bool = option(False, bool, "Add a key that explains how to read the picture.")
    color_by: str | None = option(
        None,
        str,
        "Colour the vertices by an attribute, or by their 'group' or connected 'component'.",
        metavar="NAME",
    )
    highlight: tuple[str, ...] = option(
        (),
        str,
        "Highlight the matching vertices and their arcs.",
        metavar="PATTERN",
        many=True,
        rare=True,
    )
    edge_labels: bool = option(
        True, bool, "Show the labels, weights and counts of edges. [default: yes]", rare=True
    )
    names_only: bool = option(
        False,
        bool,
        "Show only each vertex's name, without the rest of its label or table.",
        rare=True,
    )
    full_names: bool = option(
        False, bool, "Show names in full, even where they share a prefix.", rare=True
    )
    grid: bool | None = option(
        None,
        bool,
        "Draw a grid, and repeat names in the margins. [default: from 60 vertices]",
        rare=True,
    )
    scale: float | None = option(
        None,
        float,
        "The size of a PNG, as a multiple of the SVG's. [default: 2]",
        metavar="FACTOR",
        minimum=0.01,
        finite=True,
        rare=True,
    )

    def __post_init__(self) -> None:
        # A vertex from Python may be any object; it is matched by its text.
        value: object = self.highlight
        names = value if isinstance(value, list | tuple | set | frozenset) else [value]
        object.__setattr__(self, "highlight", tuple(map(str, names)))
        super().__post_init__()
