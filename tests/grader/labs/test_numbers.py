import numpy as np
import pytest

from grader.labs.numbers import digits_to_tell_apart, in_words

pytestmark = pytest.mark.quick


@pytest.mark.parametrize(
    ("value", "french", "english"),
    [
        (np.array([1.34, -1.0]), "(1,34\u00a0; −1)", "(1.34, −1)"),
        (1e-6, "10⁻⁶", "10⁻⁶"),
        (-2.5e12, "−2,5×10¹²", "−2.5×10¹²"),
        (-0.0, "0", "0"),
        (float("nan"), "NaN", "NaN"),
        (np.bool_(True), "vrai", "true"),
        (1 - 0.5j, "1 − 0,5i", "1 − 0.5i"),
        ("a `b`", "a 'b'", "a 'b'"),
    ],
)
def test_values_are_written_as_each_reader_would(value, french, english):
    assert (in_words(value, "fr"), in_words(value, "en")) == (french, english)


def test_two_different_values_never_look_alike():
    digits = digits_to_tell_apart(1.00000012, 1.00000034)
    assert in_words(1.00000012, "en", digits) != in_words(1.00000034, "en", digits)
