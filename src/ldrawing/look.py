"""How a drawing is to look. It is saved with the drawing, so that the picture can be made again."""

from dataclasses import dataclass

from ldrawing.options import Options, option


@dataclass(frozen=True, kw_only=True)
class Look(Options):
    theme: str = option("light", str, "Colours.", choices=("light", "dark", "print"))
    title: str | None = option(None, str, "A heading above the picture.", metavar="TEXT")
    key: bool = option(False, bool, 'Add a "how to read this" key.')
    color_by: str | None = option(
        None, str, "Colour vertices by an attribute, 'group' or 'component'.", metavar="NAME"
    )
    edge_labels: bool = option(True, bool, "Show edges' labels, weights and counts.", rare=True)
    full_names: bool = option(False, bool, "Keep the prefixes that names share.", rare=True)
    grid: bool | None = option(
        None, bool, "A grid, and names in the margins. [from 60 vertices]", rare=True
    )
    scale: float | None = option(
        None, float, "Of a PNG; 1 is the SVG's size. [2]", metavar="FACTOR", minimum=0.01, rare=True
    )
