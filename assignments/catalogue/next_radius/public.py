"""Updating the radius: the checks that students can run."""

from grader.author import Solver, expect

from . import next_radius

ROUNDING = 1e-12


def expect_between(solver: Solver, radius: float, rho: float, step: float, low: float, high: float) -> None:
    seen = solver.run(radius, rho, step).result.number()
    within = low * (1 - ROUNDING) <= seen <= high * (1 + ROUNDING)
    expect(within, "radius-outside", seen=seen, radius=radius, rho=rho, step=step, low=low, high=high)


def expect_growth(solver: Solver, radius: float, rho: float) -> None:
    seen = solver.run(radius, rho, radius).result.number()
    expect(seen > radius, "radius-not-grown", seen=seen, radius=radius, rho=rho)


@next_radius.check(points=1)
def shrinks_after_a_failure(solver: Solver) -> None:
    for rho in (0.099, -3.0):
        expect_between(solver, 8.0, rho, 8.0, 0.5, 4)


@next_radius.check(points=1, after=shrinks_after_a_failure)
def does_not_grow_after_a_fair_step(solver: Solver) -> None:
    for rho in (0.749, 0.1):
        expect_between(solver, 8.0, rho, 8.0, 4, 8)


@next_radius.check(points=1)
def grows_after_a_success_at_the_boundary(solver: Solver) -> None:
    for rho in (5.0, 0.75):
        expect_growth(solver, 8.0, rho)
