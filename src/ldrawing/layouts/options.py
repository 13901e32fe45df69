"""How vertices are to be placed."""

import os
from dataclasses import dataclass
from typing import Any

from ldrawing.drawing import STYLES
from ldrawing.options import Options, option

METHODS = ("auto", "incremental", "exact", "ilp", "ood", "random")
STYLED_METHODS = ("auto", "exact")
"""These can draw every style, and keep groups together."""
EFFORTS = ("fast", "normal", "high")
FORMULATIONS = ("plain", "strong")


@dataclass(frozen=True, kw_only=True)
class LayoutOptions(Options):
    compact: bool = option(
        False, bool, "Draw vertices as boxes that share rows and columns, to fit on one page."
    )
    page: str | None = option(
        None,
        str,
        "The page that a compact drawing fills: a ratio, a paper size such as A4, "
        "or a width such as 16cm or 800px. [16:9]",
        metavar="SHAPE",
    )
    style: str = option(
        "free",
        str,
        "free draws the shortest lines; flow makes arcs run downward, and marks those that close "
        "cycles; diagonal puts the vertices on one diagonal.",
        choices=STYLES,
    )
    method: str = option(
        "auto",
        str,
        "auto searches for short lines; exact and ilp prove the shortest, for small graphs.",
        choices=METHODS,
        rare=True,
    )
    effort: str = option("normal", str, "How long the search runs.", choices=EFFORTS)
    time_limit: float | None = option(
        None,
        float,
        "Stop the layout after this many seconds, with the best drawing so far.",
        metavar="SECONDS",
        minimum=0,
    )
    seed: int = option(0, int, "The seed of all random choices.", metavar="N", minimum=0)
    like: Any = option(
        None, os.PathLike, "Keep vertices in the order of a saved drawing.", metavar="OLD.json"
    )
    formulation: str = option(
        "strong",
        str,
        "The integer program that ilp solves: the paper's (plain) or a tighter one.",
        choices=FORMULATIONS,
        rare=True,
    )
    threads: int | None = option(
        None,
        int,
        "How many cores to use. The result does not depend on it.",
        metavar="N",
        minimum=1,
        rare=True,
    )
