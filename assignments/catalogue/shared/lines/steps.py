"""The Wolfe conditions and the two searches, on a line where everything can be worked by hand.

With f = x1² + x2², x = (2, 1) and d = (-1, -1), φ(σ) = 5 - 6σ + 2σ².
So (W1) holds up to σ = 3(1 - c1), and (W2) from σ = 1.5(1 - c2).
"""

from typing import Any

import numpy as np

from grader.author import Run, Solver, expect
from reference.problems.base import Vector

X, D = np.array([2.0, 1.0]), np.array([-1.0, -1.0])
C1, C2 = 0.3, 0.6
# Short binary fractions: each condition is an equality at its step, with no rounding at all.
TIE_CONSTANTS, TIES = (0.25, 0.5), {1: 2.25, 2: 0.75}
BUDGET = 1000


def f(x: Vector) -> float:
    return float(x @ x)


def grad(x: Vector) -> Vector:
    return 2 * x


def along_the_line(solver: Solver, *constants: float, **options: Any) -> Run:
    return solver.run(f, grad, X, D, *constants, budget=BUDGET, **options)


def leaves_x_and_d_alone(solver: Solver) -> None:
    changed = along_the_line(solver, 4.0).changed
    expect(not changed, "argument-changed", mistake="mutates-argument", name=", ".join(changed))
