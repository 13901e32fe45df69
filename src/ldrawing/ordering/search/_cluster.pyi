from ldrawing.model.graph import Indices
from ldrawing.ordering.level import Level

def cluster(level: Level, reach: int, seed: int) -> Indices: ...
