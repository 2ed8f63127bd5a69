"""The condition number at the minimum: the check that students can run."""

from ..shared.values.form import add_form_check
from . import condition_number

add_form_check(condition_number)
