"""The worked examples of the course, apart from TP n°3's J (`tp3`) and the polynomials (`numerics`)."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from reference.problems.base import Matrix, Problem, Vector
from reference.problems.constrained import ConstrainedProblem, SolvedProgram
from reference.problems.formula import from_formula
from reference.problems.quadratics import Quadratic, quadratic
from reference.problems.residuals import LeastSquares, from_residual_formulas, least_squares


def _example(formula: str, start: list[float], minimiser: list[float]) -> Problem:
    problem = from_formula(formula, "xy"[: len(start)])
    solution = np.array(minimiser, dtype=float)
    return replace(
        problem, start=np.array(start, dtype=float), minimiser=solution, minimum=problem.f(solution)
    )


def _constrained(objective: Problem, h: tuple[str, ...] = (), g: tuple[str, ...] = ()) -> ConstrainedProblem:
    equalities, inequalities = (tuple(from_formula(text, "xy") for text in texts) for texts in (h, g))
    return ConstrainedProblem(objective, equalities, inequalities)


def _program(**data: Any) -> SolvedProgram:
    no_rows = np.empty((0, len(data["g"])))
    empty = {"A": no_rows, "b": [], "lam": [], "C": no_rows, "f": [], "mu": []}
    return SolvedProgram(**{name: np.array(value, dtype=float) for name, value in (empty | data).items()})


def hilbert_matrix(n: int) -> Matrix:
    return 1.0 / (np.arange(1, n + 1)[:, None] + np.arange(n))


def hilbert_inverse(n: int) -> list[list[int]]:
    """Exactly: its entries are the integers uᵢuⱼ/(i + j - 1)."""
    if not 1 <= n <= 100:
        raise ValueError(f"n must be from 1 to 100, not {n}")
    u = {i: (-1) ** i * i * math.comb(n + i - 1, i - 1) * math.comb(n, i) for i in range(1, n + 1)}
    return [[u[i] * u[j] // (i + j - 1) for j in u] for i in u]


def hilbert_condition(n: int) -> float:
    """‖A‖‖A⁻¹‖, accurate even where float64 loses A's least eigenvalue. The Hessian A² has its square."""
    inverse = np.array(hilbert_inverse(n), dtype=float)
    return float(np.linalg.norm(hilbert_matrix(n), 2) * np.linalg.norm(inverse, 2))


def hilbert(n: int) -> LeastSquares:
    """½‖Ax - b‖² with A the Hilbert matrix and b = (1, …, n). The Hessian is A², hence the trouble."""
    exact = [sum(j * entry for j, entry in enumerate(row, 1)) for row in hilbert_inverse(n)]
    solution: Vector = np.array(exact, dtype=float)
    A, b = hilbert_matrix(n), np.arange(1.0, n + 1)
    problem = least_squares(lambda x: A @ x - b, lambda x: A.copy(), name=f"Hilbert {n}")
    return replace(problem, hessian=lambda x: A @ A, start=np.zeros(n), minimiser=solution, minimum=0.0)


DOUBLE_WELL = _example("(x - 2)^2 * (x + 2)^2 + y^2", [1, 1], [2, 0])
QUARTIC = _example("x^4 + 4*y^4 + 4*x*y", [1, 1], [2**-0.25, -(2**-0.75)])
GAUSSIAN_WELL = _example("-exp(-x^2)", [0.1], [0])
PARABOLA = _example("x^2", [2], [0])
ELLIPSE: Quadratic = quadratic([[1, 0], [0, 2]], [-1, -2], 0.5)
ZIGZAG: Quadratic = replace(quadratic([[1, 0], [0, 10]]), start=np.array([10.0, 1.0]))  # meets the rate bound
REPELLING_RESIDUALS = replace(
    from_residual_formulas("repelling residuals", ["x1 + 1", "-2*x1^2 + x1 - 1"], [0.01]),
    minimiser=np.zeros(1),
    minimum=1.0,
)

# Its local minima lie near the odd multiples of π.
COSINE_FLOOR = _constrained(from_formula("(y + 100)^2 + 0.01*x^2", "xy"), g=("cos(x) - y",))
# max(x², x), made smooth by its epigraph.
EPIGRAPH = _constrained(_example("y", [1, 2], [0, 0]), g=("x^2 - y", "x - y"))
# The constraint's gradient vanishes at the minimiser, which has no multiplier.
CUSP = _constrained(_example("x^2 + y^2", [2, 1], [1, 0]), h=("(x - 1)^3 - y^2",))
# The course gives these three sets without an objective: x is minimised here.
CIRCLE = _constrained(_example("x", [-1, 1], [-math.sqrt(2), 0]), h=("x^2 + y^2 - 2",))
CUBED_CIRCLE = _constrained(CIRCLE.objective, h=("(x^2 + y^2 - 2)^3",))
L1_BALL = _constrained(
    _example("x", [0, 0], [-1, 0]), g=("x + y - 1", "x - y - 1", "y - x - 1", "-x - y - 1")
)

# Maximise 6x + 5y within 10 machine hours and 15 tonnes.
FACTORY = _program(
    H=np.zeros((2, 2)),
    g=[-6, -5],
    C=[[2, 1], [1, 3], [-1, 0], [0, -1]],
    f=[10, 15, 0, 0],
    x=[3, 4],
    mu=[2.6, 0.8, 0, 0],
    start=[0, 0],
)
# (x - 1)² + (y - 2)², less its constant 5.
ACTIVE_SET_EXAMPLE = _program(
    H=2 * np.eye(2),
    g=[-2, -4],
    C=[[-1, 0], [0, -1], [1, 0], [1, 2]],
    f=[0, 0, 2, 4],
    x=[0.8, 1.6],
    mu=[0, 0, 0, 0.4],
    start=[2, 0],
)
# The course bounds the penalty's error but gives no numbers: these are the project's.
PENALTY_EXAMPLE = _program(
    H=np.diag([1, 2, 3]),
    g=[-1, -2, -4],
    A=[[1, 1, 1], [1, -1, 0]],
    b=[0, 0],
    x=[-1 / 3, -1 / 3, 2 / 3],
    lam=[2, -2 / 3],
    start=[0, 0, 0],
)
