import math

import numpy as np
import pytest
from numpy.testing import assert_allclose

from reference import measures


@pytest.mark.parametrize("order", [1.5, 2, 3])
def test_the_order_is_read_above_the_rounding_floor(order):
    errors = [max(0.5 ** (order**k), 1e-16) for k in range(12)]
    assert measures.observed_order(errors) == pytest.approx(order)


def test_a_geometric_sequence_has_order_one_and_its_ratio_as_rate():
    errors = 3 * 0.8 ** np.arange(30)
    assert measures.observed_order(errors) == pytest.approx(1)
    assert measures.observed_rate(errors) == pytest.approx(0.8)


@pytest.mark.parametrize("errors", [[], [1], [1, 0, 0], [1, math.nan, 0.1, 0.01], [1, 1, 1, 1]])
def test_too_little_evidence_gives_nan(errors):
    assert math.isnan(measures.observed_order(errors))


def test_errors_in_both_norms():
    assert_allclose(measures.errors([[4, 5]], [1, 1]), [5])
    assert_allclose(measures.errors([[2, 2]], [1, 1], np.diag([1, 3])), [2])


def test_cosines_survive_zero_and_huge_vectors():
    assert_allclose(measures.cosines([[1e200, 0], [1e200, 1e200], [0, 0]]), [math.sqrt(0.5), 0])


def test_conjugate_is_not_orthogonal():
    directions, A = [[1, 0], [1, -2]], [[2, 1], [1, 2]]
    assert measures.conjugacy_defect(directions, A) < 1e-15
    assert measures.orthogonality_defect(directions) == pytest.approx(1 / math.sqrt(5))
    assert measures.conjugacy_defect(np.eye(2), A) == pytest.approx(0.5)
