"""The roles that most algorithms have, with the words that students use for them."""

from collections.abc import Callable
from typing import Any

import numpy as np

from grader.author.catalogue import Arguments, Probe, Role, words_for
from reference.problems.base import Vector

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)
STEP_WORDS = (
    r"(alpha|alph|alfa|pas|step|rho|gamma|eta|mu|tau|lr|learningrate|taux|lambda)"
    r"(0|ini|init|initial|fixe|size|depart|start|grad)?|[ahst]0?|init(ial)?(step|alpha)"
)
# The name of a plain gradient descent, which students keep from an earlier lab to compare with.
PLAIN_DESCENT = (
    r"^(methode|algo|descente|du|de)*grad(ient)?(descent|descente|simple|a|pas|fixe|constant)*\d?$"
)

F = Role("f", "field", words_for("f"))
GRADIENT = Role("gradient", "field", words_for("gradient"), parameter="grad", order=1)
HESSIAN = Role("hessian", "field", words_for("hessian"), parameter="hess", order=2)
START = Role("start", "vector", words_for("start"), parameter="x0")
TOLERANCE = Role(
    "tolerance",
    "number",
    words_for("tolerance"),
    "tol",
    usual=(1e-300, 1e-3),
    possible=(1e-300, 0.1),
    use="compared",
)
CAP = Role("cap", "number", words_for("cap"), "max_iter", usual=(10, 1e18), possible=(5, 1e12), use="counted")
POINT = Role("x", "vector", r"(x|u|p|z|theta|param\w*|point|pt)(k|0|n|courant)?")
DIRECTION = Role("d", "vector", r"(d|p|w|dir|direction|descente)(k|0|n)?")
STEP_RULE = Role(
    "step", "rule", r".*(step|pas|rech|search|wolfe|armijo|lineaire).*|ls|rl|sigma|alpha", takes=("x", "d")
)
PATH, CONVERGED = Role("path", "path"), Role("converged", "flag", optional=True)


def _potential(values: Arguments) -> Callable[[Vector], float]:
    """The integral of the gradient along the ray from 0: exact for a polynomial of degree 16."""
    gradient = values["gradient"]
    return lambda x: float(_WEIGHTS @ [gradient(point) for point in np.outer((1 + _NODES) / 2, x)] @ x / 2)


F_FROM_GRADIENT = F.but(derive=_potential)
# Students often pass the dimension, or the solution so as to record the error.
DIMENSION = Role(
    "dimension", "number", r"n|dim|dimension|taille", derive=lambda values: len(values["start"]), usual=(1, 9)
)
SPARE_POINT = Role(
    "solution",
    "vector",
    r".*(star|exact|sol|etoile|opt|ref|vrai).*|xs|xe",
    derive=lambda values: np.ones(len(values["start"])),
)
BESIDE_THE_START = (DIMENSION, SPARE_POINT)
ALONG_THE_LINE = (
    Role(
        "value", "number", r"[fj](x|k|0|val|xk)|phi0|valeur", derive=lambda values: values["f"](values["x"])
    ),
    Role(
        "slope",
        "number",
        r".*(pente|slope).*|d?phi(p|prime)0|dphi0|gd",
        derive=lambda values: values["gradient"](values["x"]) @ values["d"],
    ),
    Role(
        "gradient-at-x",
        "vector",
        r"(g|grad|gradf|gradient|df)(x|k|0|xk)?",
        derive=lambda values: values["gradient"](values["x"]),
    ),
)


def negated(role: Role) -> Role:
    return role.but(
        name=f"minus-{role.name}",
        parameter=role.declared_name,
        derive=lambda values: -values[role.name],
        replaces=(role.name,),
        convention=True,
    )


def as_function(role: Role) -> Role:
    """For code that takes a function, and the point, where the statement takes its value there."""
    return Role(
        f"{role.name}-function",
        "function",
        role.words,
        takes=("x",),
        derive=lambda values: lambda *_: values[role.name],
        replaces=(role.name,),
    )


def iteration_probe(
    minimum: Any, coarse: float = 0.05, others: Arguments | None = None, **values: Any
) -> Probe:
    return Probe(
        values | {"tolerance": 1e-9, "cap": 2},
        others={"tolerance": coarse, "cap": 4, **(others or {})},
        converging={"tolerance": 1e-4, "cap": 60},
        minimum=tuple(minimum),
    )


class Bowl:
    """A convex function of three variables, with nothing special about its minimum or its start."""

    minimum, start = np.array([0.7, -1.1, 1.9]), np.array([1.6, -0.3, 1.2])
    _A = np.array([[3.0, 1, 0], [1, 4, -1], [0, -1, 2]])

    @classmethod
    def f(cls, x: Vector) -> float:
        e = x - cls.minimum
        return float(e @ cls._A @ e / 2 + np.sum(e**4) / 4)

    @classmethod
    def gradient(cls, x: Vector) -> Vector:
        return np.asarray(cls._A @ (x - cls.minimum) + (x - cls.minimum) ** 3)

    @classmethod
    def hessian(cls, x: Vector) -> Vector:
        return np.asarray(cls._A + np.diag(3 * (x - cls.minimum) ** 2))

    @staticmethod
    def step(x: Vector, d: Vector) -> float:
        """Not the best, but it changes with both x and d."""
        return float(1 / (5 + x @ x / 4 + abs(d[0]) / 4))
