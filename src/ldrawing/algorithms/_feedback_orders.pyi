import numpy as np
from numpy.typing import NDArray

from ldrawing.algorithms.adjacency import Adjacency
from ldrawing.algorithms.arrays import Indices

def least_order(
    successors: Adjacency, costs: NDArray[np.int64], components: Indices
) -> Indices: ...
def greedy_order(
    successors: Adjacency, predecessors: Adjacency, costs: NDArray[np.int64]
) -> Indices: ...
