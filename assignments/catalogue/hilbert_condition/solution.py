"""The master solution."""

import numpy as np


def kappa_hilbert() -> float:
    return float(np.linalg.cond(1 / (np.arange(8)[:, None] + np.arange(8) + 1)))
