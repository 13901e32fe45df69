"""Lower bounds on what is left to pay once an order has begun with a given set of vertices.

The first few vertices, the *hubs*, are told apart, and the others are only counted. That leaves
few enough states to solve them all, from the largest sets backward.
"""

import numpy as np

from libc.stdint cimport int32_t, int64_t, uint16_t, uint64_t

from ldrawing.ordering.exact._bits cimport SHARE_UNIT, count_bits

cdef enum:
    NEVER = 0xFFFF


def estimate(masks, Py_ssize_t hubs, Py_ssize_t horizon, const int32_t[::1] stop):
    """Two tables, which leave groups out of account.

    Entry [A, j] of the first is for a set of the hubs A and j other vertices: the cuts of the sets
    that follow it, up to `horizon` vertices, sum to at least that. Entry k of the second is at
    most the cut of any set of k vertices.
    """
    cdef Py_ssize_t others = masks.size - hubs
    if not (0 < hubs < 32 and 0 <= others and masks.size <= 64):
        raise ValueError("the hubs must be some of at most 64 vertices")
    if sum(masks.weights) * masks.size >= NEVER or any(net >> masks.size for net in masks.nets):
        raise ValueError("the nets are too heavy, or hold more than the vertices")
    tables = (
        np.full((1 << hubs, others + 1), NEVER, dtype=np.uint16),
        np.full(masks.size + 1, NEVER, dtype=np.uint16),
    )
    cdef uint16_t[:, ::1] ahead = tables[0]
    cdef uint16_t[::1] least_cuts = tables[1]
    cdef uint64_t[::1] earlier = np.array(masks.earlier, dtype=np.uint64)
    cdef Cuts bounds = Cuts(masks, hubs)
    cdef uint64_t full = (<uint64_t>1 << hubs) - 1, inside
    cdef uint16_t[65] cuts
    cdef uint16_t[65] with_cut
    cdef Py_ssize_t step, hub, j, held
    cdef int32_t following
    cdef uint16_t* smaller
    with nogil:
        for step in range(<Py_ssize_t>full + 1):
            if stop[0]:
                break
            inside, following = full - step, NEVER
            held = count_bits(inside)
            bounds.fill(inside, cuts)
            for j in range(others, -1, -1):
                ahead[inside, j] = min(ahead[inside, j], following) if held + j < horizon else 0
                with_cut[j] = following = min(ahead[inside, j] + cuts[j], NEVER)
                least_cuts[held + j] = min(least_cuts[held + j], cuts[j])
            for hub in range(hubs):
                if inside >> hub & 1 and not earlier[hub] & full & ~inside:
                    smaller = &ahead[inside ^ <uint64_t>1 << hub, 0]
                    for j in range(others + 1):
                        smaller[j] = min(smaller[j], with_cut[j])
    return tables


cdef class Cuts:
    """A net whose hubs are all on one side is cut if another member is on the other side, and so
    by at least the share of its other members that are."""

    cdef uint64_t[::1] hubs_of
    cdef int32_t[::1] weights
    cdef int64_t[:, ::1] shares

    def __init__(self, masks, hubs):
        self.hubs_of = np.array([net & (1 << hubs) - 1 for net in masks.nets], dtype=np.uint64)
        self.weights = np.array(masks.weights, dtype=np.int32)
        shares = np.zeros((len(masks.nets), masks.size - hubs), dtype=np.int64)
        for row, net, weight in zip(shares, masks.nets, masks.weights):
            members = [vertex - hubs for vertex in range(hubs, masks.size) if net >> vertex & 1]
            row[members] = weight * SHARE_UNIT // max(len(members), 1)
        self.shares = shares

    cdef void fill(self, uint64_t inside, uint16_t* cuts) noexcept nogil:
        """`cuts[j]` is at most the cut of the hubs `inside` with any j other vertices."""
        cdef Py_ssize_t others = self.shares.shape[1], net, at, j
        cdef int64_t[65] changes
        cdef int64_t cut = 0, change
        cdef uint64_t own
        for at in range(others + 1):
            changes[at] = 0
        for net in range(self.hubs_of.shape[0]):
            own = self.hubs_of[net]
            if own & inside and own & ~inside:
                cut += self.weights[net] * <int64_t>SHARE_UNIT
            elif own & inside:
                for at in range(others):
                    cut += self.shares[net, at]
                    changes[at] -= self.shares[net, at]
            elif own:
                for at in range(others):
                    changes[at] += self.shares[net, at]
        for at in range(1, others):
            change, j = changes[at], at
            while j and changes[j - 1] > change:
                changes[j] = changes[j - 1]
                j -= 1
            changes[j] = change
        for j in range(others + 1):
            cuts[j] = (cut + SHARE_UNIT - 1) // SHARE_UNIT
            cut += changes[j]
