"""These checks stay with the instructor. `rng` is seeded from the course secret."""

from numpy.random import Generator

from grader.author import Solver, expect_close

from .public import newton_root, takes_newton_steps


@newton_root.check(points=3, after=takes_newton_steps)
def finds_a_secret_root(solver: Solver, rng: Generator) -> None:
    # Increasing, and concave left of its root: from there, Newton's method converges and f stays negative.
    root = rng.uniform(-3, -1)
    run = solver.run(lambda x: x**3 - root**3, lambda x: 3 * x**2, root - rng.uniform(1, 2))
    expect_close(run.result.items(2)[0].number(), root, "wrong-root")
