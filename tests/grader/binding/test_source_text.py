import numpy as np
import pytest

from grader.binding.function_source import FunctionWriter
from grader.binding.source_text import Unwritable, fitted_text, value_text, vector_text
from reference import from_formula
from reference.unconstrained.nonlinear_cg import fletcher_reeves_beta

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
    assert read(fitted_text(lambda x: x @ A @ x / 2 - b @ x + 7, 2))(x) == 70.5
    assert read(fitted_text(lambda x: A @ x - b, 2))(x).tolist() == [12, 19]
    assert read(fitted_text(lambda x: A, 2))(x).tolist() == A.tolist()


@pytest.mark.parametrize(
    "function", [lambda x: x[0] ** 3, np.abs, lambda x, d: 1.0, lambda x: x + 1e-6 * x**3]
)
def test_any_other_function_is_not_written_wrongly(function):
    assert fitted_text(function, 2) == ""


class Valley:
    floor = np.array([1.0, 2])

    @classmethod
    def slope(cls, x: np.ndarray) -> np.ndarray:
        """Not part of the text."""
        return (x - cls.floor) ** 3


def copied(function, is_for_staff=False):
    writer, names = FunctionWriter(2, is_for_staff), {"np": np}
    text = writer.text(function)
    exec("\n".join([*writer.definitions, f"found = {text}"]), names)
    return names["found"]


def test_any_function_of_a_check_is_copied_with_what_it_reads():
    x, scale = np.array([3.0, 5]), 10
    pair = (lambda x: scale * Valley.slope(x) + b, lambda x, d=2: np.abs(x) ** d)
    assert [copied(each)(x).tolist() for each in pair] == [[81, 268], [9, 25]]


def test_a_formula_and_its_derivatives_are_spelt_out():
    problem, x = from_formula("x^3 * y - sin(y)", ["x", "y"]), np.array([-2.0, 0])
    seen = [np.asarray(copied(each)(x)).tolist() for each in (problem.f, problem.gradient, problem.hessian)]
    assert seen == [0, [0, -9], [[0, 12], [12, 0]]]


def test_code_that_solves_a_task_is_for_staff_alone():
    with pytest.raises(Unwritable):
        copied(fletcher_reeves_beta)
    assert copied(fletcher_reeves_beta, is_for_staff=True)(2 * b, b) == pytest.approx(4)
