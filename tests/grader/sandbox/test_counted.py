import numpy as np
import pytest

from grader.sandbox.guest.calling.counted import counted
from grader.sandbox.guest.calling.plain import plain


@pytest.mark.parametrize(
    ("formula", "value", "operations"),
    [
        (lambda x: (2 * x + 1) * x - 4, 17.0, 4),
        (lambda x: 1 - 6 / x, -1.0, 2),
        (lambda x: 2**x + x**2, 17.0, 3),
        (lambda x: np.add(np.multiply(x, x), 1) / 2, 5.0, 3),
        (lambda x: np.abs(x) * 2, 6.0, 1),
        (lambda x: float(x) * 2, 6.0, 0),
    ],
)
def test_counts_the_arithmetic_and_keeps_its_result(formula, value, operations):
    reports = []
    result = plain(formula(counted(3.0, lambda: reports.append(1))))
    assert (result, type(result), len(reports)) == (value, float, operations)


def test_mixes_with_arrays():
    x = counted(3.0, lambda: None)
    values = np.ones(2)
    values *= x
    assert (values + x * np.arange(2)).tolist() == [3, 6]
