"""Two versions of a graph: which vertex is which, their union, and what changed."""
