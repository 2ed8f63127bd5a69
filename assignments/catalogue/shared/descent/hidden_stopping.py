"""For a lab whose methods stop on the norm of the gradient."""

import numpy as np
from numpy.typing import ArrayLike

from grader.author import expect
from grader.author.free_form import FreeSolver
from reference.problems.base import Matrix, Problem


def expect_gradient_stop(
    solver: FreeSolver, problem: Problem, start: ArrayLike, step: float, path: Matrix, about: float
) -> None:
    """`path` is the reference's, and goes on well past a gradient of norm `about`."""
    slopes = np.array([problem.gradient(point) for point in path])
    lengths = np.linalg.norm(slopes, axis=1)
    last = int(np.argmax(lengths < about))
    tolerance = float(f"{np.sqrt(lengths[last - 1] * lengths[last]):.3g}")
    firsts = [int(np.argmax(np.linalg.norm(slopes, norm, axis=1) <= tolerance)) for norm in (1, 2, np.inf)]
    run = solver.run(problem, start, step=step, tolerance=tolerance, cap=len(path) + 5)
    # A loop may test the gradient that it has just stepped along.
    is_right = run.steps in firsts or run.steps - 1 in firsts
    expect(
        is_right,
        "stops-off-the-gradient",
        mistake="wrong-stop-test",
        shown_as="as-iterations",
        seen=run.steps,
        expected=run.steps if is_right else last,
        precision=tolerance,
    )
