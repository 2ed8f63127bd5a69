"""The function of TP n°3, J = x1² + 1.5 x2² - 5 sin(2x1 + x2) + 5 sin(x1 - x2), in closed form."""

import math

import numpy as np

from reference.problems.base import Matrix, Problem, Vector

FORMULA = "x1^2 + 1.5*x2^2 - 5*sin(2*x1 + x2) + 5*sin(x1 - x2)"
LIPSCHITZ = 20 + math.sqrt(74)  # of ∇J: any α below 2/L decreases J


def _on_arrays(x1: Matrix, x2: Matrix) -> Matrix:
    return np.asarray(x1**2 + 1.5 * x2**2 - 5 * np.sin(2 * x1 + x2) + 5 * np.sin(x1 - x2))


def _gradient(x: Vector) -> Vector:
    a, b = np.cos(2 * x[0] + x[1]), np.cos(x[0] - x[1])
    return np.array([2 * x[0] - 10 * a + 5 * b, 3 * x[1] - 5 * a - 5 * b])


def _hessian(x: Vector) -> Matrix:
    a, b = np.sin(2 * x[0] + x[1]), np.sin(x[0] - x[1])
    return np.array([[2 + 20 * a - 5 * b, 10 * a + 5 * b], [10 * a + 5 * b, 3 + 5 * a - 5 * b]])


# All of them: m for a minimum, s for a saddle, M for the maximum. m7, m8, s7 and s8 lie outside [-4, 4]².
CRITICAL_POINTS = {
    "m1": (0.076378219465, 1.171129121282),
    "m2": (-1.948967089675, -0.455793548627),
    "m3": (1.730309946309, -1.766851550050),
    "m4": (3.812353881009, -0.247406874322),
    "m5": (2.086796153410, 2.716339647796),
    "m6": (-3.894073428807, -2.027273752565),
    "m7": (-5.494084295218, 0.641429457857),
    "m8": (5.665429672504, 1.222632215670),
    "s1": (-0.981071096062, 0.325611319898),
    "s2": (1.232351443888, -0.881849828942),
    "s3": (1.562555382477, 2.326365868122),
    "s4": (2.922313174217, -0.926432310276),
    "s5": (2.826242620099, 1.466979972318),
    "s6": (-3.537327764027, -1.740176531744),
    "s7": (-5.376260795799, 0.437614699933),
    "s8": (5.599550593491, 1.169650351047),
    "M1": (2.257023763128, 0.642127736518),
}

J = Problem(
    "J",
    lambda x: float(_on_arrays(x[0], x[1])),
    _gradient,
    _hessian,
    start=np.zeros(2),
    minimiser=np.array(CRITICAL_POINTS["m1"]),
    minimum=-7.229282281769,
    f_on_arrays=_on_arrays,
)
