import numpy as np

from ldrawing.model.graph import Indices
from ldrawing.ordering.insertion.incremental import Incidence

def breadth_first(
    incidence: Incidence, placed: Indices, generator: np.random.Generator
) -> Indices: ...
