"""The Gauss-Newton method: the checks that students can run."""

from grader.author import (
    Solver,
    add_loop_checks,
    expect_close,
)

from ..shared.fitting.methods import (
    CURVED,
    add_defaults_check,
    least_squares_step,
    takes_whole_steps,
)
from ..shared.own_rules import own_path
from . import gauss_newton

pure_works = add_loop_checks(gauss_newton, CURVED)
add_defaults_check(gauss_newton, pure_works)


@gauss_newton.check(points=4, after=pure_works)
def linearises_at_each_iterate(solver: Solver) -> None:
    CURVED.expect_as_the_solution(solver, 5)


gauss_newton.trait(takes_whole_steps)


@gauss_newton.check(points=4, after=pure_works, own="direction", harm="answer")
def takes_its_own_gauss_newton_steps(solver: Solver) -> None:
    residual, jacobian, _ = CURVED.arguments
    path = own_path(solver, CURVED, 3)
    for k, x in enumerate(path[:-1], 1):
        expect_close(
            path[k], x + least_squares_step(residual(x), jacobian(x)), "loop-wrong-iterate", k=k, x=x
        )
