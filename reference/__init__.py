"""The algorithms of a course in numerical optimisation, with test problems and measures.

Names are imported on first use, so that SciPy loads only when needed and so that the student kit can ship
the problems and measures without any solver.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from reference.calculus.curvature import critical_point_kind
    from reference.frame.loop import descend
    from reference.frame.result import Result, Status
    from reference.problems.base import Problem
    from reference.problems.formula import from_formula
    from reference.problems.quadratics import quadratic, random_quadratic
    from reference.unconstrained.gradient import adaptive_step, fixed_step
    from reference.unconstrained.newton import gradient_then_newton, newton

__all__ = [
    "Problem",
    "Result",
    "Status",
    "adaptive_step",
    "critical_point_kind",
    "descend",
    "fixed_step",
    "from_formula",
    "gradient_then_newton",
    "newton",
    "quadratic",
    "random_quadratic",
]

_EXPORTS = {
    "calculus.curvature": "critical_point_kind",
    "frame.loop": "descend",
    "frame.result": "Result Status",
    "problems.base": "Problem",
    "problems.formula": "from_formula",
    "problems.quadratics": "quadratic random_quadratic",
    "unconstrained.gradient": "adaptive_step fixed_step",
    "unconstrained.newton": "gradient_then_newton newton",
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
