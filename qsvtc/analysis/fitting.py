"""Correct a nominal design so that it is right on the singular values that actually occur."""

import numpy as np

from qsvtc.analysis.goal import Goal
from qsvtc.arrays import Array

_DAMPING = np.geomspace(1e-9, 10, 21)


def corrected(nominal: Array, response: Array, wanted: Array, goal: Goal) -> Array:
    """Parameter vectors, one a row, from nearly exact on `goal.sigma` to `nominal` itself.

    `response @ parameters` are the amplitudes. Each row is a ridge regression towards `wanted` with
    more damping than the last: less accurate, but nearer to `nominal`, so its entries grow less.
    """
    weight = np.ones(len(goal.sigma)) if goal.state is None else goal.state
    left, strength, right = np.linalg.svd(weight[:, None] * response, full_matrices=False)
    miss = left.T @ (weight * (wanted - response @ nominal))
    gains = strength / (strength**2 + _DAMPING[:, None] * strength[0] ** 2)
    return np.vstack([nominal + (gains * miss) @ right, nominal])
