"""Solvers that prove an order optimal: dynamic programming, whole or pruned."""
