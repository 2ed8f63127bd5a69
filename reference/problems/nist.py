"""MGH10, from NIST's Statistical Reference Datasets: Meyer's thermistor data, a hard fit."""

from dataclasses import replace

import numpy as np

from reference.problems.base import Matrix, Vector
from reference.problems.residuals import least_squares

TEMPERATURES = np.arange(50.0, 130.0, 5.0)
RESISTANCES = np.array(
    [34780, 28610, 23650, 19630, 16370, 13720, 11540, 9744, 8261, 7030, 6005, 5147, 4427, 3820, 3307, 2872.0]
)


def _residual(b: Vector) -> Vector:
    return np.asarray(b[0] * np.exp(b[1] / (TEMPERATURES + b[2])) - RESISTANCES)


def _jacobian(b: Vector) -> Matrix:
    shifted = TEMPERATURES + b[2]
    growth = np.exp(b[1] / shifted)
    return np.column_stack([growth, b[0] * growth / shifted, -b[0] * b[1] * growth / shifted**2])


# NIST's first start, and its certified values. The certified sum of squares is 2F.
MGH10 = replace(
    least_squares(_residual, _jacobian, name="MGH10"),
    start=np.array([2.0, 400_000.0, 25_000.0]),
    minimiser=np.array([5.6096364710e-03, 6.1813463463e03, 3.4522363462e02]),
    minimum=8.7945855171e01 / 2,
)
MGH10_SECOND_START = np.array([0.02, 4000.0, 250.0])
