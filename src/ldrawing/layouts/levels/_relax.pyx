"""Positions on one axis under hard and soft constraints, by Chambolle and Pock's method (2011)."""

import numpy as np


def relax(
    double[::1] positions, const int[:, ::1] ends, const double[:, ::1] terms, int rounds
):
    """Each constraint is on the distance from the middle of its first two `ends` to the third.

    Its `terms` are the distance that it wants, the least and the greatest force with which it
    pushes, and how far it gives under a force of 1.
    """
    cdef int i, j, count = ends.shape[0], n = positions.shape[0]
    cdef double middle, error, force, step
    if (ends.shape[1], terms.shape[0], terms.shape[1]) != (3, count, 4) or (
        count and not 0 <= np.min(ends) <= np.max(ends) < n
    ):
        raise ValueError("the constraints do not fit the positions")
    cdef double[::1] forces = np.zeros(count), pushes = np.zeros(n), steps = np.zeros(n)
    cdef double[::1] ahead = np.array(positions)
    with nogil:
        for i in range(count):
            steps[ends[i, 0]] += 0.5
            steps[ends[i, 1]] += 0.5
            steps[ends[i, 2]] += 1
        for j in range(n):
            steps[j] = 1 / steps[j] if steps[j] else 0
        for _ in range(rounds):
            for i in range(count):
                middle = (ahead[ends[i, 0]] + ahead[ends[i, 1]]) / 2
                error = terms[i, 0] + middle - ahead[ends[i, 2]]
                force = (forces[i] + error / 2) / (1 + terms[i, 3] / 2)
                force = min(max(force, terms[i, 1]), terms[i, 2])
                forces[i] = force
                pushes[ends[i, 0]] -= force / 2
                pushes[ends[i, 1]] -= force / 2
                pushes[ends[i, 2]] += force
            for j in range(n):
                step, pushes[j] = steps[j] * pushes[j], 0
                positions[j] += step
                ahead[j] = positions[j] + step
