import numpy as np
from numpy.typing import NDArray

from ldrawing.model.graph import Indices

class Search:
    def __init__(
        self,
        prices: Indices,
        vertices: Indices,
        lines: Indices,
        pairs: Indices,
        fans: Indices,
        members: Indices,
        starts: Indices,
        incident: Indices,
        parents: Indices,
        holds: NDArray[np.uint8],
    ) -> None: ...
    def anneal(
        self,
        places: Indices,
        ways: Indices,
        movers: Indices,
        moves: int,
        work: int,
        heat: int,
        seed: int,
        alone: bool,
        stop: Indices,
    ) -> int: ...
