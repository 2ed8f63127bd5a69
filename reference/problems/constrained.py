"""Problems with constraints, and random quadratic programmes with a known solution."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from reference.constrained.program import QuadraticProgram
from reference.problems.base import Matrix, Problem, Vector
from reference.problems.laplacian import Obstacle
from reference.problems.quadratics import quadratic, random_quadratic


@dataclass(frozen=True, eq=False)
class ConstrainedProblem:
    """min f(x) with hᵢ(x) = 0 and gⱼ(x) ≤ 0. Each function is a Problem, and so has its derivatives."""

    objective: Problem
    equalities: tuple[Problem, ...] = ()
    inequalities: tuple[Problem, ...] = ()

    def h(self, x: Vector) -> Vector:
        return np.array([h.f(x) for h in self.equalities], dtype=float)

    def g(self, x: Vector) -> Vector:
        return np.array([g.f(x) for g in self.inequalities], dtype=float)

    def h_jacobian(self, x: Vector) -> Matrix:
        return np.array([h.gradient(x) for h in self.equalities], dtype=float).reshape(-1, len(x))

    def g_jacobian(self, x: Vector) -> Matrix:
        return np.array([g.gradient(x) for g in self.inequalities], dtype=float).reshape(-1, len(x))


def from_program(program: QuadraticProgram) -> ConstrainedProblem:
    """The same programme with h = Ax - b and g = Cx - f, for the optimality tests."""
    flat = np.zeros_like(program.H)

    def affine(rows: Matrix, sides: Vector) -> tuple[Problem, ...]:
        return tuple(quadratic(flat, row, -side) for row, side in zip(rows, sides, strict=True))

    return ConstrainedProblem(
        quadratic(program.H, program.g), affine(program.A, program.b), affine(program.C, program.f)
    )


@dataclass(frozen=True, eq=False)
class SolvedProgram(QuadraticProgram):
    """A programme with its solution, its multipliers and a feasible start."""

    x: Vector
    lam: Vector
    mu: Vector
    start: Vector


def random_program(
    rng: Generator,
    n: int = 4,
    equalities: int = 1,
    inequalities: int = 5,
    active: int = 2,
    condition: float = 10.0,
) -> SolvedProgram:
    """A strictly convex programme built round its KKT point, with μ ≥ 0.5 on the `active` constraints."""
    if not (0 <= active <= inequalities and 0 <= equalities <= n - active):
        raise ValueError("need 0 ≤ active ≤ inequalities, equalities ≥ 0 and equalities + active ≤ n")
    H, x = random_quadratic(rng, n, condition).A, rng.uniform(-2, 2, n)
    A, C = rng.standard_normal((equalities, n)), rng.standard_normal((inequalities, n))
    inward = rng.standard_normal(n)
    inward -= np.linalg.pinv(A) @ (A @ inward)
    C[C @ inward > 0] *= -1  # so that x + inward is feasible
    binding = rng.permutation(inequalities) < active
    lam, mu = rng.uniform(-2, 2, equalities), rng.uniform(0.5, 2, inequalities) * binding
    f = C @ x + rng.uniform(0.5, 2, inequalities) * ~binding
    return SolvedProgram(H, -(H @ x + lam @ A + mu @ C), A, A @ x, C, f, x, lam, mu, x + inward)


def obstacle_program(problem: Obstacle) -> SolvedProgram:
    """The same problem with -u ≤ -lower as its inequalities. μ is the obstacle's push on the string."""
    u, n = np.asarray(problem.minimiser), len(problem.b)
    mu = np.maximum(problem.gradient(u), 0.0) * (u == problem.lower)
    no_rows, none, start = np.empty((0, n)), np.empty(0), np.asarray(problem.start)
    return SolvedProgram(problem.A, problem.b, no_rows, none, -np.eye(n), -problem.lower, u, none, mu, start)
