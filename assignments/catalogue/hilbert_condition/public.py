"""The condition number of the Hilbert matrix: the check that students can run."""

from ..shared.values.form import add_form_check
from . import hilbert_condition

add_form_check(hilbert_condition)
