"""Drawings with levels: arcs are straight or bent once, and siblings stand side by side.

`layout` runs the phases, each of which says what it needs and what it gives:

    components   problems that run from top to bottom, with the file's hints
    ranking      a level for each vertex
    start        a first grid, which is all that a tree needs
    search       a better grid, by annealing
    legalize     a grid on which nothing collides, whatever the search has left
    tracks       the lines that share a side of a box; `labels` and `ports` place them there
    coordinates  pixels
    packing      a place for each component; `assembly` turns it all to its direction
"""
