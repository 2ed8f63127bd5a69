"""The two loops, with the true Gauss-Newton direction."""

import numpy as np

from grader.author import Loop
from reference.problems.base import Vector
from reference.unconstrained.gauss_newton import gauss_newton_direction

from .hidden_pieces import decay, decay_jacobian
from .methods import fitting

TIMES, TRUTH = np.linspace(0, 4, 21), np.array([3.0, 1.2, 0.5])
REPELLING = fitting(
    lambda x: np.array([x[0] + 1, -2 * x[0] ** 2 + x[0] - 1]),
    lambda x: np.array([[1], [1 - 4 * x[0]]]),
    gauss_newton_direction,
    np.array([0.001]),
)


def decay_fit(noise: float, x0: list[float]) -> tuple[Loop, Vector]:
    """The noise is orthogonal to the Jacobian at TRUTH, which so stays the minimiser."""
    tangents, wobble = np.linalg.qr(decay_jacobian(TRUTH, TIMES)).Q, noise * np.sin(np.arange(21.0) ** 2)
    y = decay(TRUTH, TIMES) + wobble - tangents @ (tangents.T @ wobble)
    loop = fitting(
        lambda x: decay(x, TIMES) - y,
        lambda x: decay_jacobian(x, TIMES),
        gauss_newton_direction,
        np.array(x0),
    )
    return loop, y
