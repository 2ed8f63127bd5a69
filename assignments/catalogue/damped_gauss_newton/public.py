"""Globalised Gauss-Newton: the checks that students can run."""

import numpy as np

from grader.author import Loop, Solver, add_loop_checks
from reference.problems.base import Vector

from ..shared.fitting.methods import CURVED, add_defaults_check, overshooting, takes_whole_steps
from . import damped_gauss_newton


def expect_step(solver: Solver, loop: Loop, factor: float) -> None:
    loop.expect_path(solver.with_own_rules(), np.outer([1, factor], loop.x0))


damped_works = add_loop_checks(damped_gauss_newton, CURVED)
add_defaults_check(damped_gauss_newton, damped_works)


@damped_gauss_newton.check(points=4, after=damped_works)
def halves_a_step_that_is_too_long(solver: Solver) -> None:
    expect_step(solver, overshooting(solver, 3), 1 - 3 / 2)
    expect_step(solver, overshooting(solver, 20), 1 - 20 / 16)


@damped_gauss_newton.check(points=2, after=halves_a_step_that_is_too_long)
def asks_for_armijos_decrease(solver: Solver) -> None:
    # The Jacobian that leads to a direction also scales the slope, which moves the limit to 1.9999.
    refused = 1.99995 if solver.has_own_rules else 1.99985
    for length, sigma in ((refused, 1 / 2), (1.9997, 1), (1.99 * 2**9, 2**-9), (1.5 * 2**29, 2**-29)):
        expect_step(solver, overshooting(solver, length), 1 - sigma * length)


@damped_gauss_newton.check(points=1.5, after=halves_a_step_that_is_too_long)
def stays_in_the_domain(solver: Solver) -> None:
    for outside in (np.nan, np.inf):

        def residual(x: Vector, outside: float = outside) -> Vector:
            return np.where(x > 0, x, outside)

        expect_step(solver, overshooting(solver, 3, residual), 1 - 3 / 4)


@damped_gauss_newton.trait
def shortens_a_step(solver: Solver) -> bool:
    return not takes_whole_steps(solver)
