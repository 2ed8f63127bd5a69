"""The master solution."""

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linprog

Array = NDArray[np.float64]


def constraint_qualifications(jac_h: Array, jac_g: Array, g: Array) -> tuple[bool, bool]:
    active = jac_g[g >= -1e-8]

    def independent(rows: Array) -> bool:
        return len(rows) == 0 or bool(np.linalg.matrix_rank(rows) == len(rows))

    entering = linprog(
        np.zeros(jac_g.shape[1]),
        active,
        -np.ones(len(active)),
        jac_h,
        np.zeros(len(jac_h)),
        bounds=(None, None),
    )
    return independent(np.vstack([jac_h, active])), independent(jac_h) and bool(entering.success)
