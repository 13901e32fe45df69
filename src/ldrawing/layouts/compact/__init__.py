"""Compact drawings: vertices are boxes, and share rows and columns wherever lines stay apart.

`grid` turns pixels into a `Problem` on tracks. `search` finds a placement and `legalize` makes it
unambiguous, whatever the search has left. `stable` does the same from a saved drawing.
"""
