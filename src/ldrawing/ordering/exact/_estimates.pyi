import numpy as np
from numpy.typing import NDArray

from ldrawing.model.graph import Indices
from ldrawing.ordering.exact.masks import Masks

def estimate(
    masks: Masks, hubs: int, horizon: int, stop: Indices
) -> tuple[NDArray[np.uint16], NDArray[np.uint16]]: ...
