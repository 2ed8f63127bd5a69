"""The roles of a linear system, and of two successive gradients."""

from typing import Any

import numpy as np

from grader.author.catalogue import Interface, Probe, Role

from ..roles import BESIDE_THE_START, iteration_probe, negated


def columns(name: str) -> Any:
    """The matrix of a linear function."""
    return lambda values: np.column_stack([values[name](unit) for unit in np.eye(len(values["start"]))])


PRODUCT = Role(
    "product", "field", r".*(apply|matvec|prod|operat|mult|applique).*|a|av|ax|op", "apply_A", order=1
)
RIGHT_SIDE = Role("b", "vector", r"b|rhs|f|.*second.*membre.*|y")
OTHER_FORMS = (
    Role("A", "matrix", r"a|mat\w*|q|k", derive=columns("product"), replaces=("product",)),
    negated(RIGHT_SIDE),
    *BESIDE_THE_START,
)
_A = np.diag([4.0, 3, 7, 12]) - np.eye(4, k=1) - np.eye(4, k=-1)
_SOLUTION = np.array([0.7, -1.1, 1.9, 0.4])


def system_probe(**more: Any) -> Probe:
    start = np.array([1.6, -0.3, 1.2, -0.8])
    return iteration_probe(_SOLUTION, 2.0, product=lambda v: _A @ v, b=_A @ _SOLUTION, start=start, **more)


_G = r"(g|grad|gradient|gradf|r)"
COEFFICIENT = Interface(
    (
        Role("g_new", "vector", rf"{_G}k?(new|n|nouv\w*|next|suiv\w*|plus1?|p1?|1|apres)|(nouv\w*|new){_G}"),
        Role("g", "vector", rf"{_G}k?(old|anc\w*|prec\w*|prev\w*|0|m1|moins1|avant)?|(anc\w*|old){_G}"),
    ),
    (Role("beta", "number"),),
    Probe({"g_new": np.array([3.0, -1, 0.5]), "g": np.array([1.0, 2, -1.5])}),
)
