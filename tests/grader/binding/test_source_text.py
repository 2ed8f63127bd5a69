import numpy as np
import pytest

from grader.binding.source_text import Unwritable, function_text, value_text, vector_text

pytestmark = pytest.mark.quick
A, b = np.array([[4.0, 1], [1, 3]]), np.array([1.0, -2])


def read(text):
    return eval(text, {"np": np})


@pytest.mark.parametrize("value", [0.1, 3, None, (1.5,), [1, 2], A, np.arange(3), np.zeros((0, 2)), np.inf])
def test_a_value_reads_back_with_its_type(value):
    back = read(value_text(value))
    assert type(back) is type(value)
    assert np.array_equal(back, value)
    assert np.asarray(back).dtype == np.asarray(value).dtype


def test_a_vector_is_written_in_the_form_that_was_passed():
    shapes = {form: np.shape(read(vector_text(form, b))) for form in ("array", "column", "row", "matrix")}
    assert shapes == {"array": (2,), "column": (2, 1), "row": (1, 2), "matrix": (2, 1)}


def test_a_quadratic_and_its_derivatives_are_found_from_their_values():
    x = np.array([2.0, 5])
    assert read(function_text(lambda x: x @ A @ x / 2 - b @ x + 7, 2))(x) == 70.5
    assert read(function_text(lambda x: A @ x - b, 2))(x).tolist() == [12, 19]
    assert read(function_text(lambda x: A, 2))(x).tolist() == A.tolist()


@pytest.mark.parametrize(
    "function", [lambda x: x[0] ** 3, np.abs, lambda x, d: 1.0, lambda x: x + 1e-6 * x**3]
)
def test_any_other_function_is_not_written_wrongly(function):
    with pytest.raises(Unwritable):
        function_text(function, 2)
