"""½‖r‖² as Gauss-Newton's methods see it, with JᵀJ for the Hessian. The counts are of r and of J."""

from dataclasses import replace
from typing import TypeVar

import numpy as np

from reference.frame.arrays import EPS, as_matrix, as_vector, norm
from reference.frame.loop import Options
from reference.frame.point import Move
from reference.frame.result import Counts, Result, Status
from reference.frame.stopping import State, small_gradient
from reference.problems.base import Matrix, Problem, Vector
from reference.problems.residuals import LeastSquares

AnyResult = TypeVar("AnyResult", bound=Result)

NOISE_MARGIN = 10.0  # the rounding in r is only estimated
PROBES = np.array([3e-10, 1e-9])  # relative steps


def gauss_newton_direction(r: Vector, J: Matrix) -> Vector:
    """d = -J⁺r: the shortest minimiser of ‖r + Jd‖, which is -(JᵀJ)⁻¹Jᵀr if J has full column rank."""
    sizes = np.abs(J).max(axis=0)
    if sizes.all():  # so that the units of the variables do not decide the rank
        d, _, rank, _ = np.linalg.lstsq(J / sizes, -r)
        if rank == len(d):
            return np.asarray(d / sizes)
    return np.asarray(np.linalg.lstsq(J, -r)[0], dtype=float)


class Linearised:
    """Remembers r and J, which the value, the gradient and the direction share."""

    def __init__(self, source: LeastSquares) -> None:
        if not isinstance(source, LeastSquares):
            raise TypeError("Gauss-Newton needs residuals: build the problem with least_squares()")
        self.source, self.counts = source, Counts()
        self.problem = Problem(source.name, self._value, self._gradient, hessian_product=self._product)
        self._residual: dict[bytes, Vector] = {}
        self._model: dict[bytes, tuple[Vector, Matrix]] = {}

    def watching(self, options: Options) -> Options:
        """The options, with a stopping rule that also ends a run that wanders in the rounding of Jᵀr."""
        stop = options.get("stop", small_gradient)

        def stop_or_wander(state: State, tol: float) -> bool:
            return stop(state, tol) or (state.last is not None and self._wanders(state.last))

        return options | {"stop": stop_or_wander}

    def concluded(self, result: AnyResult) -> AnyResult:
        """The result with our counts. A run that stalls because nothing is left to gain has converged."""
        with np.errstate(all="ignore"):
            solved = result.status is Status.STALLED and self._is_solved_to_rounding(result.x)
        return replace(result, status=Status.CONVERGED if solved else result.status, counts=self.counts)

    def _wanders(self, move: Move) -> bool:
        tiny = move.step != 0 and norm(move.s) <= 1e-8 * norm(move.end.x)
        if not tiny or norm(move.end.gradient) < norm(move.start.gradient):
            return False
        r, J = self.model_at(move.end.x)
        return _gradient_is_noise(r, J, self._noise(move.end.x, r, J))

    def _is_solved_to_rounding(self, x: Vector) -> bool:
        """The decrease that the model promises is lost in the rounding of F, or Jᵀr is lost in its own."""
        r, J = self.model_at(x)
        noise, gain = self._noise(x, r, J), J @ gauss_newton_direction(r, J)
        return bool(gain @ gain <= (2 * np.abs(r) + noise) @ noise) or _gradient_is_noise(r, J, noise)

    def _noise(self, x: Vector, r: Vector, J: Matrix) -> Vector:
        """The rounding in each residual. Second differences over so short a step hold nothing else."""
        ahead, behind = (np.array([self._residual_at(x + t * x) for t in PROBES * sign]) for sign in (1, -1))
        seen = np.nan_to_num(np.abs(ahead + behind - 2 * r), posinf=0.0).max(axis=0)
        return np.asarray(NOISE_MARGIN * np.maximum(seen, EPS * (np.abs(r) + np.abs(J) @ np.abs(x))))

    def _residual_at(self, x: Vector) -> Vector:
        if (key := x.tobytes()) not in self._residual:
            self.counts.f += 1
            self._residual = {key: as_vector(self.source.residual(x.copy()), "the residual")}
        return self._residual[key]

    def model_at(self, x: Vector) -> tuple[Vector, Matrix]:
        if (key := x.tobytes()) not in self._model:
            self.counts.gradient += 1
            r = self._residual_at(x)
            self._model = {
                key: (r, as_matrix(self.source.jacobian(x.copy()), "the Jacobian", len(r), len(x)))
            }
        return self._model[key]

    def _value(self, x: Vector) -> float:
        r = self._residual_at(x)
        return float(r @ r) / 2

    def _gradient(self, x: Vector) -> Vector:
        r, J = self.model_at(x)
        return J.T @ r

    def _product(self, x: Vector, v: Vector) -> Vector:
        _, J = self.model_at(x)
        return J.T @ (J @ v)


def _gradient_is_noise(r: Vector, J: Matrix, noise: Vector) -> bool:
    return bool((np.abs(J.T @ r) <= np.abs(J.T) @ noise).all())
