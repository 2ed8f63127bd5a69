import math
from fractions import Fraction

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from reference.line_search.scalar import bisection
from reference.numerics import floating, polynomials, products
from reference.problems.course import hilbert_matrix
from tests.reference.seeds import for_random_draws


class Counted:
    """A number that counts the operations made on it."""

    def __init__(self, tally):
        self.tally = tally

    def _operation(name):
        return lambda self, other: self.tally.append(name) or self

    __mul__ = _operation("*")
    __add__ = __sub__ = _operation("+")


def test_machine_epsilon():
    assert floating.machine_epsilon(np.float32) == 2.0**-23
    assert floating.machine_epsilon() == 2.0**-52


@pytest.mark.parametrize(("n", "chi"), [(3, 274635.506), (5, 2.27154471e11), (7, 2.25974122e17)])
def test_the_courses_chi_is_the_square_of_hilberts_condition_number(n, chi):
    assert floating.condition_number(hilbert_matrix(n)) ** 2 == pytest.approx(chi, rel=1e-6)


def test_relative_conditioning():
    assert floating.relative_condition(np.sqrt, 1e-8) == pytest.approx(0.5)
    assert floating.relative_condition(lambda x: x - 1, 1.001) == pytest.approx(1001)
    assert polynomials.root_condition([-4, 0, 1], 2, 0) == 0.5


def test_horner_takes_2d_operations():
    tally = []
    polynomials.horner([Counted(tally)] * 8, Counted(tally))
    assert sorted(tally) == ["*"] * 7 + ["+"] * 7


def test_the_three_evaluations_agree_in_exact_arithmetic():
    roots, x = [1, -2, 5], Fraction(7, 3)
    a = polynomials.expand(roots)
    assert a == [10, -7, -4, 1]
    assert polynomials.horner(a, x) == polynomials.power_sum(a, x) == polynomials.factored(roots, x)
    assert_allclose(polynomials.horner([0] * 30 + [1], np.array([10])), [1e30])


def test_noise_near_a_multiple_root_is_bounded_and_defeats_bisection():
    a, grid = polynomials.expand([2] * 15), np.linspace(1.6, 2.4, 8001)
    assert a == [math.comb(15, i) * (-2) ** (15 - i) for i in range(16)]
    noisy, exact = polynomials.horner(a, grid), polynomials.factored([2] * 15, grid)
    assert (abs(noisy - exact) <= polynomials.horner_error_bound(a, grid)).all()
    assert polynomials.horner_error_bound(a, 2.0) == pytest.approx(30 * 2.0**-53 * 4**15)
    assert np.count_nonzero(np.diff(np.sign(noisy))) > 1000
    assert abs(bisection(lambda x: polynomials.horner(a, x), 1.6, 2.5).x - 2) > 0.01
    assert bisection(lambda x: (x - 2) ** 15, 1.6, 2.5).x == pytest.approx(2, abs=1e-12)


def test_wilkinsons_roots():
    real = [1, 2, 3, 4.000000000261, 4.999999927552, 6.000006943952, 6.999697233936, 8.007267603450]
    real += [8.917250248517, 20.846908101482]
    upper = [10.095266145130 + 0.643500903864j, 11.793633881079 + 1.652329728161j]
    upper += [13.992358137236 + 2.518830069630j, 16.730737466091 + 2.812624894270j]
    upper += [19.502439400494 + 1.940330346664j]
    found = polynomials.refined_roots(polynomials.wilkinson(2**-23))
    assert_allclose(found[found.imag == 0], real, atol=2e-12, rtol=0)
    assert_allclose(found[found.imag > 0], upper, atol=2e-12, rtol=0)
    assert_allclose(found[found.imag < 0], np.conj(upper), atol=2e-12, rtol=0)
    assert_allclose(polynomials.refined_roots(polynomials.wilkinson()), range(1, 21), rtol=1e-15)
    assert polynomials.wilkinson()[0] == math.factorial(20)


def test_the_companion_matrix_has_the_roots_as_eigenvalues():
    assert_array_equal(polynomials.companion([12, -10, 2]), [[5, -6], [1, 0]])
    assert_allclose(polynomials.roots([12, -10, 2]), [2, 3])
    with pytest.raises(ValueError, match="last coefficient"):
        polynomials.companion([1, 2, 0])


def test_the_cost_of_the_courses_chain():
    assert products.chain_costs(10, 100, 10, 100) == (40_000, 400_000)
    assert products.chain_costs(10, 100, 10, 100, exact=True) == (38_900, 389_000)


def test_strassen_makes_the_operations_that_its_cost_says():
    tally = []
    matrix = np.full((4, 4), Counted(tally))
    products.strassen(matrix, matrix)
    assert (tally.count("*"), tally.count("+")) == products.strassen_cost(4) == (49, 198)
    saves = [sum(products.strassen_cost(n)) < products.product_cost(n, n, n, exact=True) for n in (512, 1024)]
    assert saves == [False, True]


@for_random_draws()
def test_strassen_and_blocks_give_the_product(rng):
    n, m, p, size = rng.integers(1, 8, 4)
    A, B = rng.integers(-9, 9, (n, m)), rng.integers(-9, 9, (m, p))
    assert_array_equal(products.strassen(A, B), A @ B)
    assert_array_equal(products.block_product(A, B, size), A @ B)


def test_factors_that_do_not_fit_are_refused():
    with pytest.raises(ValueError, match=r"\(2, 2\) and \(3, 3\)"):
        products.strassen(np.eye(2), np.eye(3))
