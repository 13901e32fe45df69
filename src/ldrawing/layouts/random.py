"""The paper's baseline: both orders drawn at random."""

import numpy as np

from ldrawing.drawing import Drawing
from ldrawing.graph import Graph
from ldrawing.layouts.options import LayoutOptions


def lay_out(graph: Graph, options: LayoutOptions) -> Drawing:
    generator = np.random.default_rng(options.seed)
    x, y = (generator.permutation(len(graph)).astype(np.int32) + 1 for _ in "xy")
    return Drawing(graph, x, y, method="random")
