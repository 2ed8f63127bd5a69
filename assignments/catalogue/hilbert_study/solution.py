"""The master solution."""

import numpy as np


def hilbert_study(n: int) -> tuple[float, float]:
    H = 1 / (np.arange(n)[:, None] + np.arange(n) + 1)
    ones = np.ones(n)
    x = np.linalg.solve(H, H @ ones)
    return float(np.linalg.cond(H)), float(np.linalg.norm(x - ones) / np.linalg.norm(ones))
