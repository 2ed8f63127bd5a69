"""The minimiser: the check that stays with the instructor."""

import numpy as np

from grader.author import Parameters
from reference.problems.base import Vector

from ..shared.posed.stated import Stated
from ..shared.values.hidden_value import add_value_check
from . import minimiser


def is_as_low(x: Vector, parameters: Parameters) -> bool:
    """There may be several minimisers. The slack is what an error of 0.1% could cost at the one we know."""
    stated = Stated(parameters)
    best, J = stated.known("minimiser"), stated.J
    error = 1e-3 * (np.abs(best).max() or 1)
    if np.abs(x - best).max() < 100 * error:  # it is that one, found too roughly
        return False
    slack = error * np.abs(J.gradient(best)).sum() + error**2 * np.abs(J.hessian(best)).sum() / 2
    breaches = [*np.abs(stated.equalities.values(x)), *stated.inequalities.values(x)]
    return bool(J.f(x) <= J.f(best) + slack and np.max([0, *breaches]) <= 5 * error)


add_value_check(minimiser, is_also_right=is_as_low)
