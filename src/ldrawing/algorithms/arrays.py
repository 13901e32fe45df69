"""Small operations on arrays of vertex numbers."""

import numpy as np
from numpy.typing import NDArray

Indices = NDArray[np.int32]


def starts_of(sizes: np.ndarray) -> Indices:
    """Where each run begins when runs of these sizes are laid end to end, and where they end."""
    return np.concatenate([[0], np.cumsum(sizes)]).astype(np.int32)


def places_in(order: Indices) -> Indices:
    """Each vertex's place in the order, from 0."""
    places = np.empty(len(order), dtype=np.int32)
    places[order] = np.arange(len(order), dtype=np.int32)
    return places


def ranks_by(*keys: np.ndarray) -> Indices:
    """Each item's place, from 0, when sorted by the first key, then the next, then its number."""
    return places_in(np.lexsort(keys[::-1]).astype(np.int32))
