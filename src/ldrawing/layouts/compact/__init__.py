"""Compact drawings: vertices are boxes, and share rows and columns wherever lines stay apart.

`fresh` runs the phases below, and `stable` runs those that a saved drawing still needs. Each module
begins with what it needs and what it guarantees; `problem` defines a *legal* placement.

    grid        pixels to tracks, and back at the end
    components  decomposition; `search` runs the next three phases on each part
    construct   initial placement (`interleave` makes another for long lines)
    anneal      improvement by simulated annealing, with `schedule` and `walls`
    legalize    overlap removal and compaction, by `stacking`
    packing     shelf packing of the parts
    tidy        alignment, with `twins`
"""
