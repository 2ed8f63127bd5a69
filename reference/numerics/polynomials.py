"""Polynomials. Coefficients come in increasing order: a[i] multiplies xⁱ."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from reference.frame.arrays import EPS, as_vector, require_finite
from reference.frame.result import Breakdown, Status
from reference.problems.base import Matrix


def horner(a: Sequence[Any], x: Any) -> Any:
    """y ← xy + a_i from y = a_d: 2d operations, in the arithmetic of x, which may be an array."""
    *lower, y = _coefficients(a)
    x = _operand(x)
    if not lower:
        return y + 0 * x
    for coefficient in reversed(lower):
        y = x * y + coefficient
    return y


def power_sum(a: Sequence[Any], x: Any) -> Any:
    """Σ a_i xⁱ, term by term."""
    x = _operand(x)
    return sum(coefficient * x**i for i, coefficient in enumerate(_coefficients(a)))


def factored(roots: Iterable[Any], x: Any) -> Any:
    """∏ (x - rᵢ), which stays accurate near a root."""
    x = _operand(x)
    return math.prod(x - root for root in roots)


def horner_error_bound(a: ArrayLike, x: ArrayLike) -> Any:
    """γ_2d Σ |a_i||x|ⁱ, with γ_k = ku/(1 - ku) and u = 2⁻⁵³."""
    sizes = np.abs(as_vector(a, "a")).tolist()
    ku = (len(sizes) - 1) * EPS
    return ku / (1 - ku) * horner(sizes, np.abs(x))


def expand(roots: Iterable[Any]) -> list[Any]:
    """The coefficients of ∏ (x - rᵢ); exact if the roots are integers or fractions."""
    a: list[Any] = [1]
    for root in roots:
        a = [lower - root * same for lower, same in zip([0, *a], [*a, 0], strict=True)]
    return a


def wilkinson(perturbation: float = 0.0) -> list[Fraction]:
    """∏ (x - i) for i = 1..20, minus perturbation·x¹⁹. Exact, as five coefficients do not fit float64."""
    a = [Fraction(coefficient) for coefficient in expand(range(1, 21))]
    a[19] -= Fraction(perturbation)
    return a


def companion(a: ArrayLike) -> Matrix:
    """First row -a_(d-1)/a_d … -a_0/a_d, ones below the diagonal."""
    a = as_vector(a, "a")
    require_finite(a=a)
    if len(a) < 2 or a[-1] == 0:
        raise ValueError("the degree must be at least 1, and the last coefficient must not be zero")
    matrix = np.eye(len(a) - 1, k=-1)
    matrix[0] = -a[-2::-1] / a[-1]
    return matrix


def roots(a: ArrayLike) -> NDArray[np.complex128]:
    """The eigenvalues of the companion matrix, sorted. They are only as good as the roots are conditioned."""
    return np.sort(np.linalg.eigvals(companion(a)).astype(np.complex128))


def refined_roots(a: Sequence[Any], max_iter: int = 200) -> NDArray[np.complex128]:
    """Simple roots to full precision however ill-conditioned: Weierstrass's iteration, with p(z) exact.

    Raises Breakdown if `max_iter` sweeps are not enough, as may happen at a multiple root.
    """
    z = roots(a)
    exact = [Fraction(c.item() if isinstance(c, np.generic) else c) for c in a]
    monic = [coefficient / exact[-1] for coefficient in exact]
    # Start off the real axis and apart, or a real guess could never become complex.
    z = z + 1e-3 * (np.abs(z) + EPS) * np.exp(1j * np.arange(1, len(z) + 1))
    for _ in range(max_iter):
        before = z.copy()
        for i in range(len(z)):
            z[i] -= _exact_value(monic, z[i]) / np.prod(z[i] - np.delete(z, i))
        if not np.isfinite(z).all():
            raise Breakdown(Status.NOT_FINITE)
        if (np.abs(z - before) <= 4 * EPS * np.abs(z)).all():
            z.imag[np.abs(z.imag) <= EPS * np.abs(z)] = 0.0
            return np.sort(z)
    raise Breakdown(Status.MAX_ITERATIONS)


def root_condition(a: Sequence[Any], root: Any, i: int) -> float:
    """|a_i rⁱ⁻¹ / p'(r)|: the relative change of a simple, non-zero root for a relative change of a_i."""
    slope = horner([k * coefficient for k, coefficient in enumerate(a)][1:], root)
    return float(abs(a[i] * root**i / (root * slope))) if root * slope else math.inf


def _exact_value(a: list[Fraction], z: complex) -> complex:
    x, y = Fraction(z.real), Fraction(z.imag)
    real = imaginary = Fraction(0)
    for coefficient in reversed(a):
        real, imaginary = real * x - imaginary * y + coefficient, real * y + imaginary * x
    return complex(real, imaginary)


def _coefficients(a: Sequence[Any]) -> Sequence[Any]:
    if np.ndim(a) != 1 or len(a) == 0:
        raise ValueError("a must be a non-empty list of coefficients")
    return a


def _operand(x: Any) -> Any:
    """Lists become arrays, and NumPy integers floats, since they would overflow in silence."""
    if isinstance(x, list | tuple):
        x = np.asarray(x)
    return x.astype(float) if isinstance(x, np.ndarray | np.integer) and x.dtype.kind in "iu" else x
