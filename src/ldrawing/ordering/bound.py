"""A lower bound on the total span, in near-linear time."""

import numpy as np

from ldrawing.ordering.nets import Nets


def span_lower_bound(nets: Nets) -> int:
    """No order does better, whatever the constraints.

    A net spans at least its size less one. Besides, charge each net to its busiest member other
    than its first. The different first members charged to one such hub stand at least 1, 1, 2, 2,
    3, ... places from it, and at best the smallest nets get the nearest places.
    """
    sizes, firsts = nets.sizes.astype(np.int64), nets.members[nets.starts[:-1]]
    if not len(nets):
        return 0
    ranks = np.bincount(nets.members)[nets.members] << 32 | nets.members
    ranks[nets.starts[:-1]] = 0
    hubs = np.maximum.reduceat(ranks, nets.starts[:-1]) & 0xFFFFFFFF
    proper = np.flatnonzero(sizes > 1)
    charged = proper[np.unique(hubs[proper] << 32 | firsts[proper], return_index=True)[1]]
    charged = charged[np.argsort(hubs[charged] << 32 | sizes[charged])]
    turns = np.arange(len(charged)) - np.searchsorted(hubs[charged], hubs[charged])
    spans = sizes - 1
    spans[charged] = np.maximum(spans[charged], turns // 2 + 1)
    return int(spans.sum())
