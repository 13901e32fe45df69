"""The paper's geometry: each vertex is a dot with a row and a column of its own."""
