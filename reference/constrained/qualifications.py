"""Constraint qualifications: each ensures that a local minimiser has multipliers."""

import numpy as np
from numpy.typing import ArrayLike

from reference.constrained.kkt import active_constraints, farkas
from reference.constrained.subspaces import null_space, unit_rows
from reference.frame.arrays import as_matrix, as_vector, require_finite
from reference.problems.base import Matrix
from reference.problems.constrained import ConstrainedProblem


def linearised_cone(problem: ConstrainedProblem, x: ArrayLike, tol: float = 1e-8) -> tuple[Matrix, Matrix]:
    """E and G of T_L = {d : Ed = 0, Gd ≤ 0}, with unit rows. A gradient shorter than `tol` counts as zero."""
    x = as_vector(x, "x")
    E, G = problem.h_jacobian(x), problem.g_jacobian(x)[active_constraints(problem, x, tol)]
    require_finite(gradients=np.vstack([E, G]))
    E, G = (unit_rows(rows * (np.linalg.norm(rows, axis=1, keepdims=True) > tol)) for rows in (E, G))
    return E, G


def satisfies_licq(problem: ConstrainedProblem, x: ArrayLike, tol: float = 1e-8) -> bool:
    """The gradients of the equalities and of the active inequalities are independent."""
    return _independent(np.vstack(linearised_cone(problem, x, tol)), tol)


def satisfies_mfcq(problem: ConstrainedProblem, x: ArrayLike, tol: float = 1e-8) -> bool:
    """Mangasarian-Fromovitz: the ∇hᵢ are independent, and some d has ∇hᵢᵀd = 0 and every active ∇gⱼᵀd < 0."""
    E, G = linearised_cone(problem, x, tol)
    if not _independent(E, tol):
        return False
    # Such a d exists unless a convex combination of the active gradients vanishes on the null space of E.
    combinations = np.vstack([(G @ null_space(E, tol)).T, np.ones(len(G))])
    return farkas(combinations, np.eye(len(combinations))[-1], tol).solution is None


def is_slater_point(problem: ConstrainedProblem, x: ArrayLike, tol: float = 1e-8) -> bool:
    """h(x) = 0 and g(x) < 0. If h is affine and g convex, one such point qualifies every feasible point."""
    x = as_vector(x, "x")
    return bool((np.abs(problem.h(x)) <= tol).all() and (problem.g(x) < -tol).all())


def constraints_look_affine(problem: ConstrainedProblem, points: ArrayLike, tol: float = 1e-8) -> bool:
    """Every constraint has the same gradient at all the points. False is a proof; True is evidence."""
    sample = as_matrix(points, "points")
    if len(sample) < 2:
        raise ValueError("give at least two points, one a row")
    jacobians = np.array([np.vstack([problem.h_jacobian(x), problem.g_jacobian(x)]) for x in sample])
    return bool((np.ptp(jacobians, axis=0) <= tol * np.abs(jacobians).max(axis=(0, 2))[:, None]).all())


def _independent(rows: Matrix, tol: float) -> bool:
    return bool(null_space(rows, tol).shape[1] == rows.shape[1] - len(rows))
