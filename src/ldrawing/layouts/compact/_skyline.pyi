from ldrawing.algorithms.adjacency import Adjacency
from ldrawing.model.graph import Indices

def stack(
    order: Indices,
    least: Indices,
    pieces_of: Adjacency,
    pieces: Indices,
    links_of: Adjacency,
    gaps: Indices,
) -> Indices: ...
