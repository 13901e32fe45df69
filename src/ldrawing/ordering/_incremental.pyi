import numpy as np

from ldrawing.graph import Indices
from ldrawing.ordering.incremental import Incidence
from ldrawing.ordering.nets import Nets

def nets_by_vertex(nets: Nets) -> tuple[Indices, Indices]: ...
def breadth_first(
    incidence: Incidence, placed: Indices, generator: np.random.Generator
) -> Indices: ...
