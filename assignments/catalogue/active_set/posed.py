"""Active-set method: the check on a lab's own problem."""

import numpy as np

from grader.author import Solver
from reference.problems.base import Matrix, Vector

from ..shared.posed.runs import expect_solution
from ..shared.posed.stated import Stated, add_stated_check, require
from . import active_set


@add_stated_check(active_set)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    def solve_qp(H: Matrix, c: Vector, A: Matrix, b: Vector) -> tuple[Vector, Vector]:
        rows = np.reshape(A, (-1, stated.size))
        matrix = np.block([[np.asarray(H), rows.T], [rows, np.zeros((len(rows), len(rows)))]])
        both = np.asarray(np.linalg.lstsq(matrix, np.append(-np.ravel(c), b))[0], float)
        return both[: stated.size], both[stated.size :]

    (H, c), (C, d) = stated.quadratic(), stated.rows("<=")
    require(stated.has("inside"), "no point meets its constraints strictly")
    run = solver.with_own_rules().run(H, c, C, d, stated.known("inside"), [], solve_qp, budget=3000)
    # The statement promises that there is no tie: at each point, only the working set is active.
    for entry in run.reference.result.items(3)[2].items():
        x, working = entry.items(2)
        count = np.count_nonzero(C @ x.array(stated.size) - d > -1e-7)
        require(count <= len(working.items()) + 1 and count <= stated.size, "the method meets a tie on it")
    expect_solution(run, stated)
