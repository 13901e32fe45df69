"""How vertices are to be placed."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from ldrawing.model.appearance import graph_appearance
from ldrawing.model.drawing import STYLES, Drawing
from ldrawing.model.pixels import RANKDIRS
from ldrawing.plumbing.errors import OptionError
from ldrawing.plumbing.option_specs import Options, option

METHODS = ("auto", "incremental", "exact", "ilp", "ood", "random")
STYLED_METHODS = ("auto", "exact")
"""These can draw every style, and keep groups together."""
LEVEL_STYLES = ("levels", "auto")
"""These imply a compact drawing."""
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
        "or a width such as 16cm or 800px. [default: 16:9, or 1:1 for levels]",
        metavar="SHAPE",
    )
    style: str = option(
        "free",
        str,
        "levels is for diagrams, and auto picks that or compact. flow makes arcs run downward, "
        "and marks those that close cycles. free lets them run any way. diagonal puts the dots "
        "on one diagonal. "
        "[default: free, or mostly downward if compact]",
        choices=(*STYLES, "auto"),
    )
    rankdir: str | None = option(
        None,
        str,
        "Draw levels in this direction; LR is left to right. [default: the file's, or TB]",
        choices=RANKDIRS,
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


def settled(options: LayoutOptions, given: Mapping[str, Any], old: Drawing | None) -> LayoutOptions:
    """With what the `given` keywords imply, and what an `old` drawing hands on: a compact one stays
    so, with its page and its direction, unless they rule that out. `compact` is then a bool."""
    asked = given.get("style") or ("levels" if options.rankdir and not _has_levels(old) else None)
    if options.rankdir and asked not in (None, *LEVEL_STYLES):
        raise OptionError(f"rankdir is for the styles levels and auto, not for {asked}")
    reason = f"style {asked}" if asked in LEVEL_STYLES else None if options.page is None else "page"
    reason = "rankdir" if options.rankdir else reason
    if options.compact is False and reason:
        raise OptionError(
            f"{reason} is for compact drawings, so it cannot be used with compact=False"
        )
    boxes, style = old and old.boxes, asked or options.style
    compact = bool(boxes) and options.method == "auto" and asked != "diagonal"
    compact = bool(reason) or (compact if options.compact is None else options.compact)
    if not compact:
        if style == "levels":
            style = "flow" if options.method in STYLED_METHODS else "free"
        return replace(options, compact=False, style=style)
    rankdir = None
    if old and boxes and _has_levels(old) and style in LEVEL_STYLES:
        # Unless the user chose it, the direction is the file's, which may have changed.
        is_chosen = boxes.rankdir != graph_appearance(old.graph.attributes).rankdir
        rankdir = boxes.rankdir if is_chosen else None
    return replace(
        options,
        compact=True,
        style="free" if style == "diagonal" and not asked else style,
        page=boxes.page if boxes and options.page is None else options.page,
        rankdir=options.rankdir or rankdir,
    )


def _has_levels(drawing: Drawing | None) -> bool:
    return drawing is not None and drawing.style == "levels"
