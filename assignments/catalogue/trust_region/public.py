"""The loop: the checks that students can run."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from grader.author import (
    Loop,
    Run,
    Solver,
    add_loop_checks,
    circles,
    contours,
    expect,
    expect_above,
    expect_close,
    expect_equal,
    is_close,
    line,
    points,
    rule,
    show,
)
from grader.author.catalogue import expect_whole_path
from reference.problems.base import Matrix, Problem, Vector
from reference.problems.quadratics import quadratic

from ..shared.own_rules import FlaggedLoop, add_flag_check
from . import trust_region

ANGLES = np.linspace(0, 2 * np.pi, 360, endpoint=False)
COMPASS = np.column_stack([np.cos(ANGLES), np.sin(ANGLES)])
BOWL = quadratic(np.diag([1.0, 5.0]))
VALLEY = Problem(
    "curved valley",
    lambda x: float(5 * (x[1] - x[0] ** 2) ** 2 + (1 - x[0]) ** 2),
    lambda x: np.array([20 * x[0] * (x[0] ** 2 - x[1]) + 2 * (x[0] - 1), 10 * (x[1] - x[0] ** 2)]),
    lambda x: np.array([[60 * x[0] ** 2 - 20 * x[1] + 2, -20 * x[0]], [-20 * x[0], 10]]),
)
START = (-1.2, 1.0)


def searched_step(g: Vector, H: Matrix, radius: float) -> Vector:
    """Newton's step if it is a minimum within reach; otherwise the best of 360 points of the boundary."""
    if np.linalg.eigvalsh(H)[0] > 0 and np.linalg.norm(newton := np.linalg.solve(H, -g)) <= radius:
        return np.asarray(newton, float)
    return np.asarray(radius * COMPASS[np.argmin(COMPASS @ g + radius / 2 * (COMPASS @ H * COMPASS).sum(1))])


def half_step(g: Vector, H: Matrix, radius: float) -> Vector:
    return searched_step(g, H, radius) / 2


def smooth_update(radius: float, rho: float, step_norm: float) -> float:
    """It changes with each argument, even where ρ is outside [0, 1]."""
    inside = np.clip(rho, 0, 1)
    return float((radius + step_norm) * (0.27 + 0.5 * inside**2 + 0.02 * np.tanh(rho - inside)))


def minimise(
    solver: Solver, problem: Problem, x0: ArrayLike, radius: float, tol: float = 1e-3, cap: int = 50
) -> Run:
    derivatives = (problem.f, problem.gradient, problem.hessian)
    return solver.run(*derivatives, searched_step, smooth_update, np.array(x0), radius, tol, cap, budget=1500)


def path_of(run: Run, n: int = 2) -> Matrix:
    path = run.result.items(3)[0].array(None, n)
    expect(len(path), "empty-path", mistake="start-missing")
    return path


def ratios_of(run: Run) -> Vector:
    return run.result.items(3)[1].array(None)


def subproblems(run: Run) -> Matrix:
    """One row (g₁, g₂, Δ) an iteration, as the judge saw it. A call repeated at once counts once."""
    rows = np.array([[*g.array(2), radius.number()] for g, _, radius in run.calls(searched_step)])
    expect(len(rows), "never-called", name="subproblem")
    return np.asarray(rows[np.append(True, np.diff(rows, axis=0).any(axis=1))])


def expect_same_rows(seen: Matrix, expected: Matrix, key: str) -> None:
    for k, (row, right) in enumerate(zip(seen, expected, strict=False)):
        expect_close(row, right, key, tolerance=1e-6, k=k)


def wall(rho: float) -> Problem:
    """From 0 with Δ = 1, the step is (1, 0) and its ratio is `rho`."""
    return Problem(
        "wall",
        lambda x: float((1 - rho) * x[0] ** 4 - x[0] + x[1] ** 2),
        lambda x: np.array([4 * (1 - rho) * x[0] ** 3 - 1, 2 * x[1]]),
        lambda x: np.diag([12 * (1 - rho) * x[0] ** 2, 2]),
    )


@trust_region.check(points=2, harm="answer")
def reaches_the_minimum_of_a_quadratic(solver: Solver) -> None:
    last = path_of(minimise(solver, BOWL, (4.0, 2.0), 1.0))[-1]
    expect_close(last, [0, 0], "wrong-minimiser", tolerance=0.05)


works = reaches_the_minimum_of_a_quadratic


@trust_region.check(points=2, after=works)
def compares_the_actual_and_predicted_decreases(solver: Solver) -> None:
    run = minimise(solver, VALLEY, START, 1.0, cap=3)
    expect_close(ratios_of(run)[:1], ratios_of(run.reference)[:1], "wrong-first-ratio", tolerance=1e-6)


@trust_region.check(points=2, after=works)
def accepts_a_step_only_if_the_ratio_is_high_enough(solver: Solver) -> None:
    for rho, verdict in ((-2, "refuse"), (0.099, "refuse"), (0.101, "accept"), (3, "accept")):
        slopes = subproblems(minimise(solver, wall(rho), (0.0, 0.0), 1.0, cap=3))[:2, 0]
        expect((slopes[-1] != slopes[0]) == (verdict == "accept"), f"should-{verdict}", rho=rho)


@trust_region.check(points=1.5, after=works)
def takes_each_radius_from_update(solver: Solver) -> None:
    calls = minimise(solver, BOWL, (3.0, 4.0), 8.0).calls(smooth_update)
    for _, _, step_norm in calls[:1]:
        expect_close(step_norm.number(), 5, "wrong-step-norm", mistake="wrong-step-norm")
    for problem, x0, radius in ((BOWL, (4e4, 2e4), 5e3), (wall(-2), (0.0, 0.0), 1.0), (VALLEY, START, 3.0)):
        run = minimise(solver, problem, x0, radius, cap=4)
        expect_same_rows(subproblems(run)[:, 2], subproblems(run.reference)[:, 2], "wrong-radius")


@trust_region.check(points=1, after=works)
def records_every_iteration(solver: Solver) -> None:
    run = minimise(solver, VALLEY, START, 1.0)
    expect_whole_path(run)
    path, ratios = path_of(run), ratios_of(run)
    show_regions(path, subproblems(run)[:, 2], path_of(run.reference))
    show(
        "ratios",
        rule("y", 0.1, "bad", "acceptance"),
        rule("y", 1, "good", "exact-model"),
        line(np.arange(len(ratios)), np.maximum(ratios, -1), "student", markers=True),
    )
    expect_same_rows(path, path_of(run.reference), "wrong-iterate")
    expect_equal(len(ratios), len(path) - 1, "wrong-ratio-count", rows=len(path))
    expect_same_rows(ratios, ratios_of(run.reference), "wrong-ratio")


def show_regions(path: Matrix, radii: Vector, reference: Matrix) -> None:
    x_range, y_range, count = (-2.0, 2.0), (-1.0, 2.2), min(len(path), len(radii))
    show(
        "regions",
        contours(VALLEY.f, x_range, y_range),
        circles(path[:count, 0], path[:count, 1], radii[:count], "bound", "regions"),
        line(reference[:, 0], reference[:, 1], "reference"),
        line(path[:, 0], path[:, 1], "student", markers=True),
        points([1], [1], "good", "minimum"),
        x_range=x_range,
        y_range=y_range,
        equal_scales=True,
    )


def walk(solver: Solver, tol: float, cap: int) -> Run:
    """Along the axis, ‖∇f‖ is 8, 7, 5.46, 3.09 and then 0."""
    return minimise(solver, BOWL, (8.0, 0.0), 1.0, tol, cap)


@trust_region.check(points=1, after=works)
def stops_at_the_first_small_gradient(solver: Solver) -> None:
    for tol, x1 in ((6.0, 5.46), (7.5, 7)):
        expect_close(path_of(walk(solver, tol, 20))[-1], [x1, 0], "wrong-stop", tol=tol)
    # The gradient is (3, 4): no other norm than the Euclidean one gives 5.
    for tol, last in ((5.1, [3, 0.8]), (4.9, [0, 0])):
        run = minimise(solver, BOWL, (3.0, 0.8), 10.0, tol)
        expect_close(path_of(run)[-1], last, "wrong-stop", tol=tol)


@trust_region.check(points=0.5, after=works)
def respects_the_cap(solver: Solver) -> None:
    expect_close(path_of(walk(solver, 1e-3, 2))[-1], [5.46, 0], "wrong-cap", cap=2)
    refused_once = minimise(solver, wall(-2), (0.0, 0.0), 1.0, cap=1)
    expect_close(path_of(refused_once)[-1], [0, 0], "wrong-cap", cap=1)


@trust_region.check(points=0.5, after=works, harm="report")
def says_whether_it_converged(solver: Solver) -> None:
    for x0, tol, cap in (
        ((8.0, 0.0), 1e-3, 4),
        ((8.0, 0.0), 3.0, 3),
        ((3.0, 0.8), 5.1, 9),
        ((9.0, 2.0), 9.0, 1),
    ):
        run = minimise(solver, BOWL, x0, 1.0, tol, cap)
        norm = np.linalg.norm(BOWL.gradient(path_of(run)[-1]))
        expect_equal(run.result.items(3)[2].flag(), norm <= tol, "wrong-flag", norm=norm, tol=tol, cap=cap)


@trust_region.check(points=0.25, after=works)
def has_the_stated_defaults(solver: Solver) -> None:
    solver.require_declared()
    functions, x0 = (BOWL.f, BOWL.gradient, BOWL.hessian, half_step, smooth_update), np.array([2e-5, 0])
    given, omitted = (solver.run(*functions, x0, *rest, budget=1500) for rest in ((1.0, 1e-6, 200), ()))
    expect_equal(
        len(path_of(omitted)), len(path_of(given)), "default-differs", given="tol=1e-6, max_iter=200"
    )
    for _, _, radius in omitted.calls(half_step)[:1]:
        expect_close(radius.number(), 1, "wrong-first-radius")


@trust_region.check(points=0.5, after=works)
def starts_from_integers(solver: Solver) -> None:
    floats, integers = (path_of(minimise(solver, BOWL, x0, 1.0, cap=2))[-1] for x0 in ((4.0, 2.0), (4, 2)))
    expect_close(integers, floats, "wrong-from-integers", mistake="integer-truncation")


@trust_region.check(points=0.5, after=works)
def leaves_its_arguments_alone(solver: Solver) -> None:
    changed = walk(solver, 1e-3, 2).changed
    expect(not changed, "argument-changed", mistake="mutates-argument", name=", ".join(changed))


RULES = "subproblem update"


def usual_update(radius: float, rho: float, step_norm: float) -> float:
    return float(np.select([rho < 0.1, rho < 0.75], [radius / 3, radius], radius + step_norm))


def own_loop(
    problem: Problem, x0: ArrayLike, radius: float, subproblem: Callable[..., Vector] = searched_step
) -> Loop:
    arguments = (problem.f, problem.gradient, problem.hessian, subproblem, usual_update)
    return FlaggedLoop(arguments, np.array(x0), problem.gradient, {"radius": radius})


def curved_wall(rho: float) -> Problem:
    """From 0 with Δ = 1, any solver of the subproblem steps to (1, 0), predicts 0.6, and gets 0.6 ρ."""
    height = 0.6 * (1 - rho)
    return Problem(
        "curved wall",
        lambda x: float(height * x[0] ** 4 + 0.4 * x[0] ** 2 - x[0] + x[1] ** 2),
        lambda x: np.array([4 * height * x[0] ** 3 + 0.8 * x[0] - 1, 2 * x[1]]),
        lambda x: np.diag([12 * height * x[0] ** 2 + 0.8, 2]),
    )


OWN_RULES = own_loop(BOWL, (9.0, 3.0), 1.0)
own_works = add_loop_checks(trust_region, OWN_RULES, own=RULES)
add_flag_check(trust_region, OWN_RULES, RULES, own_works)


@trust_region.check(points=4, after=own_works, own=RULES)
def accepts_its_own_step_by_the_ratio(solver: Solver) -> None:
    for rho, verdict in ((-2, "refuse"), (0.099, "refuse"), (0.101, "accept"), (3, "accept")):
        last = own_loop(curved_wall(rho), (0.0, 0.0), 1.0).path(solver.with_own_rules(), 1)[-1]
        expect(is_close(last, [1, 0], 1e-6) == (verdict == "accept"), f"should-{verdict}", rho=rho)


@trust_region.check(points=0.75, after=accepts_its_own_step_by_the_ratio, own=RULES)
def counts_its_own_refusals(solver: Solver) -> None:
    last = own_loop(curved_wall(-2), (0.0, 0.0), 1.0).path(solver.with_own_rules(), 1)[-1]
    expect(solver.writes_own("cap") or not last.any(), "refusal-not-counted", x=last)


def second_trial(solver: Solver, problem: Problem, x0: ArrayLike) -> float:
    """The length of the second step that it tries, from Δ = 1."""
    run = own_loop(problem, x0, 1.0).run(solver.with_own_rules(), 2)
    tried = list(dict.fromkeys(map(tuple, np.vstack([x0, run.points(problem.f, 2)]).tolist())))
    expect_above(len(tried) - 1, 2, "loop-too-few-steps")
    origin = tried[1] if problem.f(np.array(tried[1])) < problem.f(np.array(x0)) else tried[0]
    return float(np.linalg.norm(np.subtract(tried[2], origin)))


@trust_region.check(points=2, after=own_works, own=RULES)
def adapts_its_own_radius(solver: Solver) -> None:
    shorter, longer = (
        second_trial(solver, curved_wall(-2), (0.0, 0.0)),
        second_trial(solver, BOWL, (40.0, 0.0)),
    )
    expect(1 / 16 - 1e-9 <= shorter <= 0.5 + 1e-9, "radius-after-refusal", length=shorter)
    expect(longer > 1 + 1e-9, "radius-after-success", length=longer)
