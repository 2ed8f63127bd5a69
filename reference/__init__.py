"""The algorithms of a course in numerical optimisation, with test problems and measures.

Names are imported on first use, so that SciPy loads only when needed and so that the student kit can ship
the problems and measures without any solver.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from reference.calculus.curvature import critical_point_kind
    from reference.constrained.active_set import active_set_qp, equality_qp
    from reference.constrained.duality import augmented_lagrangian, uzawa
    from reference.constrained.kkt import kkt_residuals
    from reference.constrained.penalty import quadratic_penalty
    from reference.constrained.projection import projected_gradient
    from reference.frame.loop import descend
    from reference.frame.result import Result, Status
    from reference.problems.base import Problem
    from reference.problems.constrained import ConstrainedProblem
    from reference.problems.formula import from_formula
    from reference.problems.quadratics import quadratic, random_quadratic
    from reference.problems.residuals import least_squares
    from reference.scipy_adapter import scipy_method
    from reference.unconstrained.gauss_newton import (
        gauss_newton,
        gauss_newton_line_search,
        gauss_newton_trust_region,
    )
    from reference.unconstrained.gradient import adaptive_step, fixed_step, optimal_step
    from reference.unconstrained.levenberg_marquardt import levenberg_marquardt
    from reference.unconstrained.limited_memory import lbfgs
    from reference.unconstrained.linear_cg import conjugate_directions, conjugate_gradient
    from reference.unconstrained.momentum import heavy_ball, nesterov
    from reference.unconstrained.newton import (
        gradient_then_newton,
        inexact_newton,
        newton,
        newton_line_search,
    )
    from reference.unconstrained.nonlinear_cg import fletcher_reeves, grad_conj, polak_ribiere
    from reference.unconstrained.quasi_newton import bfgs, dfp, psb
    from reference.unconstrained.trust_region import trust_region

__all__ = [
    "ConstrainedProblem",
    "Problem",
    "Result",
    "Status",
    "active_set_qp",
    "adaptive_step",
    "augmented_lagrangian",
    "bfgs",
    "conjugate_directions",
    "conjugate_gradient",
    "critical_point_kind",
    "descend",
    "dfp",
    "equality_qp",
    "fixed_step",
    "fletcher_reeves",
    "from_formula",
    "gauss_newton",
    "gauss_newton_line_search",
    "gauss_newton_trust_region",
    "grad_conj",
    "gradient_then_newton",
    "heavy_ball",
    "inexact_newton",
    "kkt_residuals",
    "lbfgs",
    "least_squares",
    "levenberg_marquardt",
    "nesterov",
    "newton",
    "newton_line_search",
    "optimal_step",
    "polak_ribiere",
    "projected_gradient",
    "psb",
    "quadratic",
    "quadratic_penalty",
    "random_quadratic",
    "scipy_method",
    "trust_region",
    "uzawa",
]

_EXPORTS = {
    "calculus.curvature": "critical_point_kind",
    "constrained.active_set": "active_set_qp equality_qp",
    "constrained.duality": "augmented_lagrangian uzawa",
    "constrained.kkt": "kkt_residuals",
    "constrained.penalty": "quadratic_penalty",
    "constrained.projection": "projected_gradient",
    "frame.loop": "descend",
    "frame.result": "Result Status",
    "problems.base": "Problem",
    "problems.constrained": "ConstrainedProblem",
    "problems.formula": "from_formula",
    "problems.quadratics": "quadratic random_quadratic",
    "problems.residuals": "least_squares",
    "scipy_adapter": "scipy_method",
    "unconstrained.gauss_newton": "gauss_newton gauss_newton_line_search gauss_newton_trust_region",
    "unconstrained.gradient": "adaptive_step fixed_step optimal_step",
    "unconstrained.levenberg_marquardt": "levenberg_marquardt",
    "unconstrained.limited_memory": "lbfgs",
    "unconstrained.linear_cg": "conjugate_directions conjugate_gradient",
    "unconstrained.momentum": "heavy_ball nesterov",
    "unconstrained.newton": "gradient_then_newton inexact_newton newton newton_line_search",
    "unconstrained.nonlinear_cg": "fletcher_reeves grad_conj polak_ribiere",
    "unconstrained.quasi_newton": "bfgs dfp psb",
    "unconstrained.trust_region": "trust_region",
}


def _load(name: str) -> object:
    for module, names in _EXPORTS.items():
        if name in names.split():
            globals()[name] = getattr(import_module(f"{__name__}.{module}"), name)
            return globals()[name]
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)


if not TYPE_CHECKING:  # a type checker would otherwise accept any name
    __getattr__ = _load
