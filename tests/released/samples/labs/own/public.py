"""Students can run and read these checks."""

import numpy as np

from grader.author import Solver, Task, expect_close, expect_equal, line, show

newton_root = Task("newton_root")


def square_minus_two(x: float) -> float:
    return x * x - 2


def twice(x: float) -> float:
    return 2 * x


@newton_root.check(points=2)
def takes_newton_steps(solver: Solver) -> None:
    x, _ = solver.run(square_minus_two, twice, 1.0, max_iter=2).result.items(2)
    expect_close(x.number(), 17 / 12, "wrong-point")  # 1, 3/2, 17/12


@newton_root.check(points=1, after=takes_newton_steps)
def counts_its_iterations(solver: Solver) -> None:
    run = solver.run(square_minus_two, twice, 1.0, tol=1e-10)
    errors = np.abs(run.points(square_minus_two) - np.sqrt(2))
    show("errors", line(np.arange(len(errors)), errors, "student", markers=True), log_y=True)
    expect_equal(run.result.items(2)[1].integer(), 4, "wrong-count")
