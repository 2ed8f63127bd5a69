"""The minimiser: the check that students can run."""

from ..shared.values.form import add_form_check
from . import minimiser

add_form_check(minimiser, lambda answer, parameters: [0.0] * parameters.get("n", 2))
