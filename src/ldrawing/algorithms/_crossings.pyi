from ldrawing.algorithms.arrays import Indices

def count_intersections(
    x: Indices,
    y: Indices,
    row_first: Indices,
    row_last: Indices,
    column_first: Indices,
    column_last: Indices,
) -> int: ...
