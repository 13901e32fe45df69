"""The paper's incremental algorithm: each vertex goes to its cheapest slot."""
