import numpy as np
from numpy.typing import NDArray

from ldrawing.model.graph import Indices

class Costs:
    def __init__(
        self,
        prices: Indices,
        vertices: Indices,
        lines: Indices,
        pairs: Indices,
        fans: Indices,
        members: Indices,
        parents: Indices,
        holds: NDArray[np.uint8],
    ) -> None: ...
