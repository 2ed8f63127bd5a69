"""The lab's problem, in the forms that algorithms take. One that it lacks is refused, with the reason."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from grader.author import Parameters, Solver
from grader.author.catalogue import Algorithm, Inapplicable
from reference.problems.base import Matrix, Problem, Vector

from .formulas import Functions, function_of, scattered

_WORST_CONDITION = 1e6  # beyond which two right programs may give different iterates


def require(condition: object, reason: str) -> None:
    if not condition:
        raise Inapplicable(reason)


class Stated:
    def __init__(self, parameters: Parameters) -> None:
        posed, self.size = parameters.get("posed", {}), parameters.get("n", 2)
        self.J = function_of(parameters["J"], self.size)
        self._posed, self._solved = posed, parameters.get("solved", {})
        self.kinds = [kind for kind, _ in posed.get("constraints", ())]
        self.equalities, self.inequalities = (
            Functions([text for each, text in posed.get("constraints", ()) if each == kind], self.size)
            for kind in ("=", "<=")
        )

    def has(self, name: str) -> bool:
        return name in self._solved

    def known(self, name: str) -> Vector:
        """What the oracle found."""
        require(self.has(name), "no minimum of it was found")
        return np.array(self._solved[name], float)

    @property
    def start(self) -> Vector:
        return self.known("start")

    @property
    def step(self) -> float:
        """A safe fixed step from the start."""
        return float(self.known("step"))

    def free(self) -> Problem:
        """J, for a method that knows no constraint."""
        require(self.has("free_minimiser"), "no minimum of J without constraints was found")
        return self.J

    def line(self) -> tuple[Vector, Vector]:
        """The start, and the steepest descent from it, scaled so that a step of 1 is somewhat too long."""
        return self.start, -4 * self.step * self.free().gradient(self.start)

    def bracket(self) -> float:
        """A step along that line, past the first minimum."""
        x, d = self.line()
        ends = [sigma for sigma in 1.5 ** np.arange(-3.0, 30) if self.J.gradient(x + sigma * d) @ d > 0]
        require(
            ends and np.isfinite(self.J.f(x + ends[0] * d)), "J has no minimum along the steepest descent"
        )
        return float(f"{1.1 * ends[0]:.2g}")

    def is_convex_downhill(self) -> bool:
        """Along that line, and far beyond its minimum."""
        x, d = self.line()
        return all(d @ self.J.hessian(x + t * d) @ d > 0 for t in np.linspace(0, 4 * self.bracket() + 4, 60))

    def quadratic(self) -> tuple[Matrix, Vector]:
        """H and c, for ½xᵀHx + cᵀx."""
        zero = np.zeros(self.size)
        H = self.J.hessian(zero)
        require(
            all(np.allclose(self.J.hessian(x), H, 1e-12, 0) for x in scattered(self.size)),
            "J is not quadratic",
        )
        lowest, highest = np.linalg.eigvalsh(H)[[0, -1]]
        require(0 < highest < _WORST_CONDITION * lowest, "the Hessian of J is not safely positive definite")
        return H, self.J.gradient(zero)

    @cached_property
    def _residuals(self) -> Functions:
        return Functions(self._posed.get("residuals", ()), self.size)

    def residuals(self) -> Functions:
        require(len(self._residuals), "it gives no `residual`")
        self.free()
        condition = np.linalg.cond(self._residuals.jacobian(self.start))
        is_full = len(self._residuals) >= self.size and condition**2 < _WORST_CONDITION
        require(is_full, "the Jacobian is nearly singular at the start: give another `problem.start`")
        return self._residuals

    def rows(self, kind: str) -> tuple[Matrix, Vector]:
        """Of its constraints, which must all be linear and of that kind."""
        name = "equalities" if kind == "=" else "inequalities"
        require(set(self.kinds) == {kind}, f"it needs constraints that are all {name}")
        rows = (self.equalities if kind == "=" else self.inequalities).rows()
        if rows is None:
            raise Inapplicable("its constraints are not linear")
        return rows

    def bounds(self) -> tuple[Vector, Vector]:
        C, d = self.rows("<=")
        require((np.count_nonzero(C, axis=1) == 1).all(), "its constraints are not bounds on the variables")
        limits = d[:, None] / np.where(C == 0, 1, C)
        return np.where(C < 0, limits, -np.inf).max(axis=0), np.where(C > 0, limits, np.inf).min(axis=0)


def add_stated_check(algorithm: Algorithm) -> Callable[[Callable[[Solver, Stated], None]], None]:
    """It comes after the algorithm's first check."""

    def register(body: Callable[[Solver, Stated], None]) -> None:
        @algorithm.check(points=2, after=algorithm.checks[0])
        def works_on_the_stated_problem(solver: Solver, parameters: Parameters) -> None:
            body(solver, Stated(parameters))

    return register
