"""The epsilon of double precision: the check that students can run."""

from ..shared.values.form import add_form_check
from . import double_epsilon

add_form_check(double_epsilon)
