"""Companion matrix: the checks that students can run."""

import numpy as np
from numpy.typing import ArrayLike

from grader.author import Solver, expect, expect_below, expect_close, points, show

from . import companion

ROOTS_1_2_4 = [-8.0, 14.0, -7.0, 1.0]
# The roots of w(x) - 2^-23 x^19 that have no negative imaginary part, computed with 60 digits.
REAL_ROOTS = [1, 2, 3, 4, 5, 6.00001, 6.99970, 8.00727, 8.91725, 20.84691]
UPPER_ROOTS = [
    10.09527 + 0.64350j,
    11.79363 + 1.65233j,
    13.99236 + 2.51883j,
    16.73074 + 2.81262j,
    19.50244 + 1.94033j,
]


def expect_eigenvalues(solver: Solver, a: list[float] | list[int] | np.ndarray, roots: ArrayLike) -> None:
    """`roots` are real and simple."""
    degree = len(a) - 1
    eigenvalues = np.sort(np.linalg.eigvals(solver.run(a).result.array(degree, degree)))
    expect_close(eigenvalues, np.sort(np.asarray(roots)), "wrong-eigenvalues", tolerance=1e-6, a=a)


@companion.check(points=2)
def has_the_roots_as_eigenvalues(solver: Solver) -> None:
    expect_eigenvalues(solver, ROOTS_1_2_4, [1, 2, 4])


@companion.check(points=1.5, after=has_the_roots_as_eigenvalues)
def follows_the_layout(solver: Solver) -> None:
    matrix = solver.run(ROOTS_1_2_4).result.array(3, 3)
    expected = [[7, -14, 8], [1, 0, 0], [0, 1, 0]]
    expect_close(matrix, expected, "wrong-layout", mistake="other-layout", a=ROOTS_1_2_4)


@companion.check(points=2, after=has_the_roots_as_eigenvalues)
def allows_any_leading_coefficient(solver: Solver) -> None:
    expect_eigenvalues(solver, [16.0, -28.0, 14.0, -2.0], [1, 2, 4])


@companion.check(points=1, after=has_the_roots_as_eigenvalues)
def allows_integer_coefficients(solver: Solver) -> None:
    for a in ([3, -7, 2], np.array([3, -7, 2])):
        expect_eigenvalues(solver, a, [0.5, 3])


@companion.check(points=0.5, after=has_the_roots_as_eigenvalues)
def allows_degree_one(solver: Solver) -> None:
    expect_eigenvalues(solver, [-4.0, 1.0], [4])


@companion.check(points=0.5, after=has_the_roots_as_eigenvalues)
def leaves_the_coefficients_alone(solver: Solver) -> None:
    for a in ([3.0, -7.0, 2.0], np.array([3.0, -7.0, 2.0])):
        changed = solver.run(a, may_raise=True).changed
        expect(not changed, "argument-changed", mistake="mutates-argument", name="a")


@companion.check(points=0.5, after=has_the_roots_as_eigenvalues)
def shows_wilkinsons_roots(solver: Solver) -> None:
    a = np.poly(np.arange(1.0, 21.0))[::-1].copy()
    a[19] -= 2.0**-23
    found = np.linalg.eigvals(solver.run(a.tolist()).result.array(20, 20))
    exact = np.concatenate([REAL_ROOTS, UPPER_ROOTS, np.conj(UPPER_ROOTS)])
    show(
        "wilkinson",
        points(np.arange(1, 21), np.zeros(20), "neutral", "unperturbed-roots"),
        points(exact.real, exact.imag, "reference", "perturbed-roots"),
        points(found.real, found.imag, "student", "your-eigenvalues"),
    )
    # Rounding alone moves these roots by a few hundredths.
    distances = np.abs(exact[:, None] - found).min(axis=1)
    expect_below(distances, 0.5, "root-missed", root=exact[np.argmax(distances)])
