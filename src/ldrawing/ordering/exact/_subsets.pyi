from ldrawing.model.graph import Indices
from ldrawing.ordering.exact.masks import Masks

MAX_VERTICES: int

def least_order(masks: Masks, stop: Indices) -> Indices | None: ...
