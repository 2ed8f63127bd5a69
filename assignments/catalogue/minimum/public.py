"""The minimum value: the check that students can run."""

from ..shared.values.form import add_form_check
from . import minimum

add_form_check(minimum)
