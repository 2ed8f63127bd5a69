"""-u'' = load on ]0, 1[ with u(0) = u(1) = 0, by finite differences at n inner points; and an obstacle."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from reference.problems.base import Matrix, Vector
from reference.problems.quadratics import Quadratic, quadratic

Profile: TypeAlias = ArrayLike | Callable[[Vector], ArrayLike]  # a number, n values, or a function of t

MAX_POINTS = 2000  # the matrix is dense


def grid(n: int) -> Vector:
    """tᵢ = ih, for i from 1 to n and h = 1/(n + 1)."""
    if not 1 <= n <= MAX_POINTS:
        raise ValueError(f"n must be from 1 to {MAX_POINTS}, not {n}")
    return np.arange(1.0, n + 1) / (n + 1)


def laplacian_matrix(n: int) -> Matrix:
    """tridiag(-1, 2, -1)/h²."""
    identity = np.eye(len(grid(n)))
    return (2 * identity - np.eye(n, k=1) - np.eye(n, k=-1)) * (n + 1) ** 2


def laplacian_spectrum(n: int) -> Vector:
    """4 sin²(kπh/2)/h², increasing: from about π² to about 4/h²."""
    return np.asarray((2 * (n + 1) * np.sin(np.pi * grid(n) / 2)) ** 2)


def laplacian(n: int, load: Profile = 1.0) -> Quadratic:
    """½uᵀAu - loadᵀu, from u = 0."""
    problem = quadratic(laplacian_matrix(n), -_sampled(load, n, "load"))
    return replace(problem, name=f"Laplacian on {n} points", start=np.zeros(n))


@dataclass(frozen=True, eq=False, kw_only=True)
class Obstacle(Quadratic):
    """A quadratic to minimise over u ≥ lower. `minimiser` and `minimum` obey that constraint."""

    lower: Vector


def bump(t: Vector) -> Vector:
    """max(1.5 - 20(t - 0.6)², 0)."""
    return np.maximum(1.5 - 20 * (t - 0.6) ** 2, 0.0)


def obstacle(n: int, load: Profile = 1.0, lower: Profile = bump) -> Obstacle:
    """A loaded string that must stay above `lower`, from the feasible start max(lower, 0)."""
    free, floor = laplacian(n, load), _sampled(lower, n, "lower")
    u = _resting_string(free.A, -free.b, floor)
    name, start = f"obstacle on {n} points", np.maximum(floor, 0.0)
    return Obstacle(
        **vars(replace(free, name=name, start=start, minimiser=u, minimum=free.f(u))), lower=floor
    )


def _resting_string(A: Matrix, load: Vector, floor: Vector) -> Vector:
    """Pin every point, then free those that the obstacle pulls down. The string only rises, so this ends."""
    u, free = floor.copy(), np.zeros(len(floor), dtype=bool)
    while (pulled := ~free & (A @ u < load)).any():
        free |= pulled
        u[free] = np.linalg.solve(A[np.ix_(free, free)], load[free] - A[np.ix_(free, ~free)] @ floor[~free])
    return np.maximum(u, floor)


def _sampled(profile: Profile, n: int, name: str) -> Vector:
    values = np.array(profile(grid(n)) if callable(profile) else profile, dtype=float)
    if values.shape not in ((), (n,)) or not np.isfinite(values).all():
        raise ValueError(f"{name} must give one finite number, or {n} of them")
    return np.full(n, values)
