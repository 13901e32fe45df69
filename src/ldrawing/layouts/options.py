"""How vertices are to be placed."""

import os
from dataclasses import dataclass
from typing import Any

from ldrawing.drawing import STYLES
from ldrawing.options import Options, option

METHODS = ("auto", "incremental", "exact", "ilp", "ood", "random")
EFFORTS = ("fast", "normal", "high")
FORMULATIONS = ("plain", "strong")


@dataclass(frozen=True, kw_only=True)
class LayoutOptions(Options):
    style: str = option(
        "free", str, "diagonal: one order for both axes; flow: and arcs run down.", choices=STYLES
    )
    method: str = option("auto", str, "auto searches; exact and ilp prove.", choices=METHODS)
    effort: str = option("normal", str, "How long auto searches.", choices=EFFORTS)
    time_limit: float | None = option(
        None, float, "Stop the layout then, with the best so far.", metavar="SECONDS", minimum=0
    )
    seed: int = option(0, int, "Seed of all random choices.", metavar="N", minimum=0)
    like: Any = option(None, os.PathLike, "Keep the order of a saved drawing.", metavar="OLD.json")
    formulation: str = option(
        "strong", str, "Of ilp: the paper's, or a stronger one.", choices=FORMULATIONS, rare=True
    )
    threads: int | None = option(
        None, int, "Cores to use; the result is the same.", metavar="N", minimum=1, rare=True
    )
