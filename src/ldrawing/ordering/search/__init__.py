"""The default solver: multilevel annealing of several candidate orders."""
