"""The multipliers and sensitivity: the check that students can run."""

from ..shared.values.form import add_form_check
from . import multipliers

add_form_check(multipliers, lambda answer, parameters: [0.0] * len(parameters["posed"]["constraints"]))
