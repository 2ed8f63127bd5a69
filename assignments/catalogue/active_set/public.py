"""Active-set method: the checks that students can run."""

from itertools import groupby

import numpy as np
from numpy.typing import ArrayLike

from grader.author import (
    Run,
    Solver,
    contours,
    expect,
    expect_below,
    expect_close,
    line,
    points,
    polygon,
    show,
)
from grader.author.catalogue import Inapplicable
from reference.problems.base import Matrix, Vector
from reference.problems.quadratics import quadratic

from ..shared.constraints.conditions import floats
from . import active_set

History = list[tuple[Vector, list[int]]]
BUDGET = 300
SMALL = 1e-5
DISTANCE = quadratic(2 * np.eye(2), [-2, -4])
C, d = floats([[-1, 0], [0, -1], [1, 0], [1, 2]], [0, 0, 2, 4])
CORNERS = np.array([[2, 0], [2, 1], [0.8, 1.6]])  # the path from (2, 0)


def project(H: Matrix, c: Vector, A: Matrix, b: Vector) -> tuple[Vector, Vector]:
    """Stands in for `solve_qp` on this example alone, where H = 2I makes it a projection."""
    rows, centre = np.reshape(A, (-1, 2)), -np.ravel(c) / 2
    shift = np.linalg.pinv(rows) @ (np.ravel(b) - rows @ centre)
    return centre + shift, -2 * shift @ np.linalg.pinv(rows)


def solve(solver: Solver, x0: ArrayLike, working0: list[int]) -> Run:
    return solver.with_own_rules().run(
        DISTANCE.A, DISTANCE.b, C, d, np.array(x0), working0, project, budget=BUDGET
    )


def require_first_set(solver: Solver) -> None:
    if solver.writes_own("working0"):
        raise Inapplicable


def history_of(run: Run, n: int) -> History:
    pairs = [entry.items(2) for entry in run.result.items(3)[2].items()[:BUDGET]]
    expect(pairs, "empty-history")
    return [(x.array(n), sorted(j.integer() for j in working.items())) for x, working in pairs]


def working_sets(first: list[int], history: History) -> list[list[int]]:
    """Without repeats, and from `first` whether or not it is recorded: that is marked once, elsewhere."""
    return [working for working, _ in groupby([sorted(first), *(working for _, working in history)])]


def expect_feasible(history: History, C: Matrix, d: Vector) -> None:
    for x, _ in history:
        expect_below(C @ x - d, 1e-7, "infeasible", x=x, j=int(np.argmax(C @ x - d)))


@active_set.check(points=2, harm="answer")
def finds_the_solution(solver: Solver) -> None:
    expect_close(solve(solver, (0.5, 0.5), []).result.items(3)[0].array(2), CORNERS[-1], "wrong-solution")


@active_set.check(points=2, after=finds_the_solution)
def leaves_a_wrong_corner(solver: Solver) -> None:
    for x0, working0 in (((2.0, 0.0), [1, 2]), ((0.0, 2.0), [3, 0])):
        expect_close(solve(solver, x0, working0).result.items(3)[0].array(2), CORNERS[-1], "wrong-solution")


@active_set.check(points=0.5, after=finds_the_solution)
def is_blocked_without_moving(solver: Solver) -> None:
    """The last constraint is active at the start, but is not in the working set."""
    expect_close(
        solve(solver, (0.0, 2.0), []).result.items(3)[0].array(2), CORNERS[-1], "wrong-from-the-edge"
    )


@active_set.check(points=0.5, after=leaves_a_wrong_corner)
def works_at_a_small_scale(solver: Solver) -> None:
    """Steps and multipliers shrink with the problem, but stay far above the statement's threshold."""
    x0, solution = SMALL * CORNERS[0], SMALL * CORNERS[-1]
    run = solver.with_own_rules().run(
        DISTANCE.A, SMALL * DISTANCE.b, C, SMALL * d, x0, [1, 2], project, budget=BUDGET
    )
    expect_close(run.result.items(3)[0].array(2), solution, "wrong-when-small", tolerance=SMALL / 100)


@active_set.check(points=1, after=finds_the_solution)
def gives_one_multiplier_a_constraint(solver: Solver) -> None:
    mu = solve(solver, (0.5, 0.5), []).result.items(3)[1].array(4)
    expect_close(mu, [0, 0, 0, 0.4], "wrong-multipliers")


@active_set.check(points=1)
def stays_feasible(solver: Solver) -> None:
    history = history_of(solve(solver, (2.0, 0.0), [1, 2]), 2)
    path, x_range, y_range = np.array([x for x, _ in history]), (-0.5, 2.5), (-0.4, 2.4)
    show(
        "path",
        contours(DISTANCE.f, x_range, y_range),
        polygon([0, 2, 2, 0], [0, 0, 1, 2], "good", "feasible-set"),
        line(CORNERS[:, 0], CORNERS[:, 1], "reference"),
        line(path[:, 0], path[:, 1], "student", markers=True),
        points([1], [2], "other", "free-minimum"),
        x_range=x_range,
        y_range=y_range,
        equal_scales=True,
    )
    expect_feasible(history, C, d)
    expect(np.abs(path - CORNERS[0]).max() > 0.1, "never-moves")


@active_set.check(points=1.5, after=finds_the_solution)
def changes_one_constraint_at_a_time(solver: Solver) -> None:
    require_first_set(solver)
    for first, expected in (([2, 1], [[1, 2], [2], [2, 3], [3]]), ([], [[], [3]])):
        seen = working_sets(first, history_of(solve(solver, (2.0, 0.0), first), 2))
        expect(seen == expected, "wrong-working-sets", seen=str(seen[:8]), expected=str(expected))


@active_set.check(points=1, after=finds_the_solution, harm="report")
def records_the_start_of_each_iteration(solver: Solver) -> None:
    require_first_set(solver)
    history = history_of(solve(solver, (0.5, 0.5), []), 2)
    seen = [(np.round(x, 4).tolist(), working) for x, working in history]
    expected = [([0.5, 0.5], []), ([0.8571, 1.5714], [3]), ([0.8, 1.6], [3])]
    expect(seen == expected, "wrong-history", seen=str(seen[:5]), expected=str(expected))


@active_set.check(points=0.5, after=finds_the_solution)
def starts_from_integers(solver: Solver) -> None:
    seen = solve(solver, (1, 1), []).result.items(3)[0].array(2)
    expect_close(seen, CORNERS[-1], "wrong-from-integers", mistake="integer-truncation")


@active_set.check(points=0.5, after=finds_the_solution)
def leaves_its_arguments_alone(solver: Solver) -> None:
    changed = solve(solver, (0.5, 0.5), []).changed
    expect(not changed, "argument-changed", mistake="mutates-argument", name=", ".join(changed))
