"""The zero-residual problems of Moré, Garbow and Hillstrom (1981), from their standard starts.

As everywhere in this library F = ½‖r‖², which is half the paper's objective.
"""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from reference.problems.residuals import LeastSquares, from_residual_formulas


def _problem(name: str, formulas: list[str], start: ArrayLike, root: ArrayLike | None = None) -> LeastSquares:
    minimiser = None if root is None else np.array(root, dtype=float)
    return replace(from_residual_formulas(name, formulas, start), minimiser=minimiser, minimum=0.0)


def _rosenbrock(name: str, n: int) -> LeastSquares:
    formulas = [r for i in range(1, n, 2) for r in (f"10*(x{i + 1} - x{i}^2)", f"1 - x{i}")]
    return _problem(name, formulas, [-1.2, 1] * (n // 2), np.ones(n))


def _powell_singular(name: str, n: int) -> LeastSquares:
    block = ["{0} + 10*{1}", "sqrt(5)*({2} - {3})", "({1} - 2*{2})^2", "sqrt(10)*({0} - {3})^2"]
    formulas = [r.format(*(f"x{i + j}" for j in range(4))) for i in range(1, n, 4) for r in block]
    return _problem(name, formulas, [3, -1, 0, 1] * (n // 4), np.zeros(n))


def _helical_valley(name: str) -> LeastSquares:
    # The angle of (x1, x2) in ]-π/2, 3π/2[, by the half-angle formula: no case is needed for x1 < 0.
    angle = "(pi/2 - 2*atan(x1 / (sqrt(x1^2 + x2^2) + x2)))"
    formulas = [f"10*(x3 - 5*{angle}/pi)", "10*(sqrt(x1^2 + x2^2) - 1)", "x3"]
    return _problem(name, formulas, [-1, 0, 0], [1, 0, 0])


def _fit(name: str, model: str, times: list[float], start: list[float], root: list[float]) -> LeastSquares:
    at_root = model
    for i, value in enumerate(root, 1):
        at_root = at_root.replace(f"x{i}", str(value))
    return _problem(name, [f"{model} - ({at_root})".format(t=t) for t in times], start, root)


def _gulf(name: str) -> LeastSquares:
    heights = {i / 100: 25 + (-50 * math.log(i / 100)) ** (2 / 3) for i in range(1, 11)}
    formulas = [f"exp(-(({y} - x2)^2)^(x3/2) / x1) - {t}" for t, y in heights.items()]
    return _problem(name, formulas, [5, 2.5, 0.15], [50, 25, 1.5])


def _variably_dimensioned(name: str, n: int) -> LeastSquares:
    total = " + ".join(f"{j}*(x{j} - 1)" for j in range(1, n + 1))
    formulas = [*(f"x{j} - 1" for j in range(1, n + 1)), total, f"({total})^2"]
    return _problem(name, formulas, 1 - np.arange(1, n + 1) / n, np.ones(n))


def _trigonometric(name: str, n: int) -> LeastSquares:
    total = " + ".join(f"cos(x{j})" for j in range(1, n + 1))
    formulas = [f"{n} - ({total}) + {i}*(1 - cos(x{i})) - sin(x{i})" for i in range(1, n + 1)]
    return _problem(name, formulas, np.full(n, 1 / n), np.zeros(n))


def _brown_almost_linear(name: str, n: int) -> LeastSquares:
    x = [f"x{j}" for j in range(1, n + 1)]
    formulas = [*(f"{xi} + {' + '.join(x)} - {n + 1}" for xi in x[:-1]), f"{'*'.join(x)} - 1"]
    return _problem(name, formulas, np.full(n, 0.5), np.ones(n))


def _boundary_value(name: str, n: int) -> LeastSquares:
    x, t = _padded(n), np.linspace(0, 1, n + 2)
    formulas = [
        f"2*{x[i]} - {x[i - 1]} - {x[i + 1]} + {t[1]}^2*({x[i]} + {t[i]} + 1)^3/2" for i in range(1, n + 1)
    ]
    return _problem(name, formulas, (t * (t - 1))[1:-1])


def _integral_equation(name: str, n: int) -> LeastSquares:
    t, indices = np.linspace(0, 1, n + 2), range(1, n + 1)
    formulas = [
        f"x{i} + "
        + " + ".join(f"{t[1] / 2 * t[min(i, j)] * (1 - t[max(i, j)])}*(x{j} + {t[j] + 1})^3" for j in indices)
        for i in indices
    ]
    return _problem(name, formulas, (t * (t - 1))[1:-1])


def _broyden_tridiagonal(name: str, n: int) -> LeastSquares:
    x = _padded(n)
    formulas = [f"(3 - 2*{x[i]})*{x[i]} - {x[i - 1]} - 2*{x[i + 1]} + 1" for i in range(1, n + 1)]
    return _problem(name, formulas, -np.ones(n))


def _broyden_banded(name: str, n: int) -> LeastSquares:
    formulas = [
        f"x{i}*(2 + 5*x{i}^2) + 1"
        + "".join(f" - x{j}*(1 + x{j})" for j in range(max(1, i - 5), min(n, i + 1) + 1) if j != i)
        for i in range(1, n + 1)
    ]
    return _problem(name, formulas, -np.ones(n))


def _padded(n: int) -> list[str]:
    return ["0", *(f"x{j}" for j in range(1, n + 1)), "0"]


def zero_residual_problems() -> dict[str, LeastSquares]:
    """By name. Freudenstein-Roth, Biggs and the trigonometric function also have minima above zero."""
    tenths = [i / 10 for i in range(1, 14)]
    freudenstein = ["-13 + x1 + ((5 - x2)*x2 - 2)*x2", "-29 + x1 + ((x2 + 1)*x2 - 14)*x2"]
    beale = [f"{y} - x1*(1 - x2^{i})" for i, y in enumerate([1.5, 2.25, 2.625], 1)]
    wood = ["10*(x2 - x1^2)", "1 - x1", "sqrt(90)*(x4 - x3^2)", "1 - x3"]
    wood += ["sqrt(10)*(x2 + x4 - 2)", "(x2 - x4)/sqrt(10)"]
    box = "exp(-{t}*x1) - exp(-{t}*x2) - x3*(exp(-{t}) - exp(-10*{t}))"
    biggs = "x3*exp(-{t}*x1) - x4*exp(-{t}*x2) + x6*exp(-{t}*x5)"
    problems = [
        _rosenbrock("rosenbrock", 2),
        _problem("freudenstein-roth", freudenstein, [0.5, -2], [5, 4]),
        _problem("powell-badly-scaled", ["1e4*x1*x2 - 1", "exp(-x1) + exp(-x2) - 1.0001"], [0, 1]),
        _problem("brown-badly-scaled", ["x1 - 1e6", "x2 - 2e-6", "x1*x2 - 2"], [1, 1], [1e6, 2e-6]),
        _problem("beale", beale, [1, 1], [3, 0.5]),
        _helical_valley("helical-valley"),
        _gulf("gulf"),
        _fit("box-3d", box, tenths[:10], [0, 10, 20], [1, 10, 1]),
        _powell_singular("powell-singular", 4),
        _problem("wood", wood, [-3, -1, -3, -1], [1, 1, 1, 1]),
        _fit("biggs-exp6", biggs, tenths, [1, 2, 1, 1, 1, 1], [1, 10, 1, 5, 4, 3]),
        _rosenbrock("extended-rosenbrock", 10),
        _powell_singular("extended-powell", 12),
        _variably_dimensioned("variably-dimensioned", 10),
        _trigonometric("trigonometric", 10),
        _brown_almost_linear("brown-almost-linear", 10),
        _boundary_value("discrete-boundary-value", 10),
        _integral_equation("discrete-integral-equation", 10),
        _broyden_tridiagonal("broyden-tridiagonal", 10),
        _broyden_banded("broyden-banded", 10),
    ]
    return {problem.name: problem for problem in problems}
