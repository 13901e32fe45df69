import numpy as np
from numpy.typing import NDArray

from ldrawing.algorithms.adjacency import Adjacency
from ldrawing.algorithms.arrays import Indices

class Line:
    def __init__(
        self,
        successors: Adjacency,
        predecessors: Adjacency,
        costs: NDArray[np.int64],
        order: Indices,
        seed: int,
    ) -> None: ...
    def order(self) -> Indices: ...
    def sweep(self, heat: float) -> None: ...
    def unproven(self, tails: Indices, heads: Indices) -> NDArray[np.intp]: ...
    def put_back(self, arcs: Indices, tails: Indices, heads: Indices) -> None: ...
