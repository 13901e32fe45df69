"""Builds a level of the search from a finer one, in linear time."""

import numpy as np

from libc.stdint cimport int32_t, uint64_t
from libc.string cimport memcmp

from ldrawing.algorithms._random cimport scramble


cdef inline object zeros(Py_ssize_t length):
    return np.zeros(length, dtype=np.int32)


def contract(level, clusters):
    """The fields of the level in which vertex v of `level` has become `clusters[v]`."""
    if len(clusters) != level.size or not 0 <= clusters.min() <= clusters.max() < level.size:
        raise ValueError("each vertex needs a cluster")
    cdef Py_ssize_t size = clusters.max() + 1
    widths = np.bincount(clusters, level.widths).astype(np.int32)
    # Transposing twice sorts each net and drops its repeated members.
    starts, members = level.members
    by_cluster = transpose((starts, clusters.take(members)), size)
    members, weights = merge_equal_nets(transpose(by_cluster, len(level.weights)), level.weights)
    membership = zeros(size)
    membership[clusters] = level.membership
    if len(level.parents):
        leave_lone_groups(membership, level.parents)
    earlier = later = zeros(size + 1), zeros(0)
    if len(level.later[1]):
        starts, sources = transpose((level.later[0], clusters.take(level.later[1])), size)
        later = transpose((starts, clusters.take(sources)), size)
        earlier = transpose(later, size)
    nets = transpose(members, size)
    return widths, weights, members, nets, membership, level.parents, earlier, later


cdef tuple transpose(lists, Py_ssize_t item_count):
    """For each item the lists that hold it, ascending and without repeats."""
    cdef const int32_t[::1] starts = lists[0], items = lists[1]
    new_starts_array, holders_array = zeros(item_count + 2), zeros(items.shape[0])
    cdef int32_t[::1] new_starts = new_starts_array, holders = holders_array
    cdef int32_t[::1] seen_in = zeros(item_count)
    cdef Py_ssize_t at, item
    cdef int32_t holder
    with nogil:
        for holder in range(starts.shape[0] - 1):
            for at in range(starts[holder], starts[holder + 1]):
                item = items[at]
                new_starts[item + 2] += seen_in[item] != holder + 1
                seen_in[item] = holder + 1
        for item in range(item_count):
            new_starts[item + 2] += new_starts[item + 1]
        for holder in range(starts.shape[0] - 1):
            for at in range(starts[holder], starts[holder + 1]):
                item = items[at]
                if seen_in[item] != -holder - 1:
                    seen_in[item] = -holder - 1
                    holders[new_starts[item + 1]] = holder
                    new_starts[item + 1] += 1
    return new_starts_array[:item_count + 1], holders_array[:new_starts[item_count]]


cdef merge_equal_nets(lists, const int32_t[::1] weights):
    """Drops the nets of one member, and lists the rest by first member, for the cache's sake."""
    cdef const int32_t[::1] starts = lists[0], members = lists[1]
    cdef Py_ssize_t count = weights.shape[0], mask = (2 << int(count).bit_length()) - 1
    arrays = zeros(count + 1), zeros(members.shape[0]), zeros(count)
    cdef int32_t[::1] new_starts = arrays[0], new_members = arrays[1], new_weights = arrays[2]
    cdef int32_t[::1] table = zeros(mask + 1)  # A kept net's number plus one.
    firsts = lists[1].take(lists[0][:count])
    cdef const int32_t[::1] by_first = transpose(
        (np.arange(count + 1, dtype=np.int32), firsts), firsts.max(initial=0) + 1
    )[1]
    cdef Py_ssize_t rank, net, at, size, cell, twin, kept = 0
    cdef uint64_t digest
    with nogil:
        for rank in range(count):
            net = by_first[rank]
            size = starts[net + 1] - starts[net]
            if size < 2:
                continue
            digest = 0
            for at in range(size):
                new_members[new_starts[kept] + at] = members[starts[net] + at]
                digest = (digest + members[starts[net] + at] + 1) * 0x9E3779B97F4A7C15ULL
            cell = scramble(digest) & mask
            while table[cell]:
                twin = table[cell] - 1
                if new_starts[twin + 1] - new_starts[twin] == size and not memcmp(
                    &new_members[new_starts[twin]], &members[starts[net]], size * sizeof(int32_t)
                ):
                    break
                cell = (cell + 1) & mask
            if not table[cell]:
                new_starts[kept + 1] = new_starts[kept] + size
                kept += 1
                table[cell] = kept
            new_weights[table[cell] - 1] += weights[net]
    return (arrays[0][:kept + 1], arrays[1][:new_starts[kept]]), arrays[2][:kept]


cdef leave_lone_groups(int32_t[::1] membership, const int32_t[::1] parents):
    """A group that has shrunk to one vertex constrains nothing: the vertex joins its parent."""
    cdef Py_ssize_t vertex, group, count = parents.shape[0]
    cdef int32_t[::1] sizes = zeros(count)
    for vertex in range(membership.shape[0]):
        if membership[vertex] >= 0:
            sizes[membership[vertex]] += 1
    for group in range(count - 1, -1, -1):
        if parents[group] >= 0:
            sizes[parents[group]] += sizes[group]
    for vertex in range(membership.shape[0]):
        while membership[vertex] >= 0 and sizes[membership[vertex]] == 1:
            membership[vertex] = parents[membership[vertex]]
