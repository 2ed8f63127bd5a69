"""A value that the author gives: the check that students can run."""

from ..shared.values.form import add_form_check
from . import value

add_form_check(value, lambda answer, parameters: answer.expected)
