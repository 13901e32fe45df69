import numpy as np
from numpy.typing import NDArray

from ldrawing.model.graph import Indices
from ldrawing.ordering.exact.masks import Masks

class Prefixes:
    def __init__(
        self,
        masks: Masks,
        estimates: tuple[NDArray[np.uint16], NDArray[np.uint16]],
        horizon: int,
        to_beat: int,
    ) -> None: ...
    def extend(
        self, layer: tuple[NDArray[np.uint64], NDArray[np.uint16]], most: int, stop: Indices
    ) -> tuple[NDArray[np.uint64], NDArray[np.uint16]] | None: ...
