"""The condition number of the Hilbert matrix: the check that stays with the instructor."""

import numpy as np

from ..shared.values.hidden_value import add_value_check
from . import hilbert_condition

_SHIFTED = np.linalg.cond(1 / (np.arange(8)[:, None] + np.arange(8) + 2))
add_value_check(hilbert_condition, {"indices-shifted": lambda _: _SHIFTED})
