from collections.abc import Sequence

from ldrawing.layouts.compact.problem import Placement, Problem
from ldrawing.layouts.compact.schedule import Prices
from ldrawing.model.graph import Indices

MAX_WINDOW_REACH: int

class Annealer:
    def __init__(self, problem: Problem, seed: int) -> None: ...
    def run(
        self,
        at: Placement,
        prices: Prices,
        walls: Sequence[Indices],
        temperature: int,
        reaches: Indices,
        movers: Indices,
        work: int,
        stop: Indices,
    ) -> tuple[Indices, Indices, Indices]: ...
