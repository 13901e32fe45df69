import numpy as np
from numpy.typing import NDArray

from ldrawing.model.graph import Indices

def relax(
    positions: NDArray[np.float64], ends: Indices, terms: NDArray[np.float64], rounds: int
) -> None: ...
