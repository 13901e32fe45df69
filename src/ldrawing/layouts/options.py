"""How vertices are to be placed."""

import os
from dataclasses import dataclass
from typing import Any

from ldrawing.model.drawing import STYLES
from ldrawing.plumbing.option_specs import Options, option

METHODS = ("auto", "incremental", "exact", "ilp", "ood", "random")
STYLED_METHODS = ("auto", "exact")
"""These can draw every style, and keep groups together."""
EFFORTS = ("fast", "normal", "high")
FORMULATIONS = ("plain", "strong")


@dataclass(frozen=True, kw_only=True)
class LayoutOptions(Options):
    compact: bool | None = option(
        None,
        bool,
        "Draw the vertices as boxes, packed to fit one screen or page. Without this, each is a dot "
        "with a row and a column of its own, unless the input is a saved compact drawing.",
    )
    page: str | None = option(
        None,
        str,
        "Make a compact drawing for this page: a ratio, a paper size such as A4, "
        "or a width such as 16cm or 800px. [default: 16:9]",
        metavar="SHAPE",
    )
    style: str = option(
        "free",
        str,
        "flow makes the arcs run downward, and marks those that close cycles. free lets them run "
        "any way. diagonal puts the dots on one diagonal. "
        "[default: free, or mostly downward if compact]",
        choices=STYLES,
    )
    method: str = option(
        "auto",
        str,
        "The algorithm for a drawing that is not compact. auto searches for short lines, exact and "
        "ilp prove the shortest for small graphs, and the others are from the paper.",
        choices=METHODS,
        rare=True,
    )
    effort: str = option(
        "normal", str, "How long to search for a good layout.", choices=EFFORTS, rare=True
    )
    time_limit: float | None = option(
        None,
        float,
        "Stop the layout after this many seconds, with the best drawing so far.",
        metavar="SECONDS",
        minimum=0,
        rare=True,
    )
    seed: int = option(
        0, int, "Seed the random choices, to get another layout.", metavar="N", minimum=0, rare=True
    )
    like: Any = option(
        None,
        os.PathLike,
        "Keep the vertices in the order of a drawing that was saved as JSON.",
        metavar="OLD.json",
    )
    formulation: str = option(
        "strong",
        str,
        "Which integer program the method ilp solves: the paper's (plain) or a tighter one.",
        choices=FORMULATIONS,
        rare=True,
    )
    threads: int | None = option(
        None,
        int,
        "How many cores to use. The result does not depend on it. [default: all]",
        metavar="N",
        minimum=1,
        rare=True,
    )
