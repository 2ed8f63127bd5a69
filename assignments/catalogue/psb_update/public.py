"""The PSB update: the checks that students can run."""

import numpy as np

from grader.author import Solver, expect_close

from ..shared.secants.updates import add_update_checks, updated
from . import psb_update

psb_works = add_update_checks(psb_update)


@psb_update.check(points=1, after=psb_works)
def may_become_indefinite(solver: Solver) -> None:
    s = np.array([1.0, 0])
    for y, expected in (([1.0, 2], [[1, 2], [2, 1]]), ([-1.0, 2], [[-1, 2], [2, 1]])):
        expect_close(updated(solver, np.eye(2), s, np.array(y)), expected, "wrong-update", s=s, y=y)
