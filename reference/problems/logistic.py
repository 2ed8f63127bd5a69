"""Logistic regression: a smooth convex problem that is no quadratic."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike

from reference.problems.base import Matrix, Problem, Vector


@dataclass(frozen=True, eq=False, kw_only=True)
class Logistic(Problem):
    """The labels y are -1 or 1. The Hessian's eigenvalues lie between `ridge` and `lipschitz`."""

    X: Matrix
    y: Vector
    ridge: float
    lipschitz: float


def sigmoid(z: Vector) -> Vector:
    """1/(1 + exp(-z)), without overflow."""
    return np.asarray(np.exp(-np.logaddexp(0.0, -z)))


def logistic_regression(X: ArrayLike, y: ArrayLike, ridge: float = 0.0) -> Logistic:
    """The mean of log(1 + exp(-yᵢxᵢᵀw)), plus ridge·‖w‖²/2, from w = 0.

    X has one example a row; add a column of ones for an intercept. A label of 0 is read as -1.
    Without a ridge, there is no minimiser if a hyperplane separates the two classes.
    """
    data, labels = np.array(X, dtype=float), np.array(y, dtype=float)
    if data.ndim != 2 or data.size == 0 or not np.isfinite(data).all():
        raise ValueError("X must be a matrix of finite numbers, with one example a row")
    m, n = data.shape
    if labels.shape != (m,) or not (set(labels) <= {0, 1} or set(labels) <= {-1, 1}):
        raise ValueError(f"y must hold {m} labels: either 0 and 1, or -1 and 1")
    if not 0 <= ridge < np.inf:
        raise ValueError(f"ridge must be finite and zero or more, not {ridge}")
    signs = np.where(labels > 0, 1.0, -1.0)
    Z = signs[:, None] * data

    def hessian(w: Vector) -> Matrix:
        weights = sigmoid(Z @ w) * sigmoid(-Z @ w)
        return np.asarray((Z.T * weights) @ Z / m + ridge * np.eye(n))

    return Logistic(
        f"logistic regression on {m} examples",
        lambda w: float(np.logaddexp(0.0, -Z @ w).mean() + ridge * np.dot(w, w) / 2),
        lambda w: ridge * np.asarray(w) - sigmoid(-Z @ w) @ Z / m,
        hessian,
        start=np.zeros(n),
        X=data,
        y=signs,
        ridge=ridge,
        lipschitz=float(np.linalg.norm(data, 2)) ** 2 / (4 * m) + ridge,
    )


def random_logistic(rng: Generator, n: int = 3, examples: int = 40, ridge: float = 0.01) -> Logistic:
    """Gaussian examples, whose labels are drawn from a logistic model."""
    X = rng.standard_normal((examples, n))
    return logistic_regression(X, rng.random(examples) < sigmoid(X @ rng.uniform(-2, 2, n)), ridge)
