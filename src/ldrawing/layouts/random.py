"""The paper's baseline: both orders drawn at random."""

import numpy as np

from ldrawing.layouts.options import LayoutOptions
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Graph


def lay_out(graph: Graph, options: LayoutOptions) -> Drawing:
    generator = np.random.default_rng(options.seed)
    x, y = (generator.permutation(len(graph)).astype(np.int32) + 1 for _ in "xy")
    return Drawing(graph, x, y, method="random")
