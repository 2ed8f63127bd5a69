"""The fixed step: its iterates, its stopping rule and its limits, on J and on secret problems."""

from functools import lru_cache
from itertools import product

import numpy as np
from numpy.random import Generator

import reference
from grader.author import Parameters, ask_review, expect
from grader.author.free_form import FreeSolver
from reference.problems.base import Problem, Vector
from reference.problems.quadratics import quadratic

from ..public import Sheet, fixed_step, sheet_of
from ..public.fixed import follows_the_gradient
from ..public.loop import expect_minimum, lost_step
from ..public.steps import expect_gradient_steps
from . import MOST_DRAWS, reference_descent, secret_problem, start_in


@fixed_step.check(points=0.25)
def follows_the_gradient_elsewhere(solver: FreeSolver, parameters: Parameters, rng: Generator) -> None:
    sheet = sheet_of(parameters)
    if not solver.obeys("step"):
        ask_review("step-not-found")
    for _ in range(2):
        problem, step = secret_problem(solver, sheet, rng, "gradient")
        for _ in range(MOST_DRAWS):
            if _is_telling(problem, start := start_in(sheet, rng), step):
                break
        run = solver.run(problem, start, step=step, tolerance=1e-9, cap=12, budget=600, may_fail=True)
        expect_gradient_steps(run, problem, step, 12)


def _is_telling(problem: Problem, start: Vector, step: float) -> bool:
    """Whether each known mistake gives a clearly different first step."""
    slope = problem.gradient(start)
    coupling = step * abs(problem.hessian(start)[0, 1]) * np.abs(slope).min() / np.linalg.norm(slope)
    is_coupled = coupling > 0.02 or problem.hessian(start)[0, 1] == 0
    return bool(is_coupled and abs(np.log(np.linalg.norm(slope))) > 0.4)


@lru_cache(maxsize=8)
def _valleys(step: float, x1: int, x2: int) -> list[tuple[Problem, Vector]]:
    """Quadratics with their minimum at (x1, x2), and starts whose last steps go along each axis, each way."""
    valleys: list[tuple[Problem, Vector]] = []
    for axis, sign in product((0, 1), (1, -1)):
        slow = np.roll([1.0, 0.02], axis)
        A = (0.9 * np.eye(2) - 0.5 * np.outer(slow, slow)) / step
        valleys.append((quadratic(A, -A @ (x1, x2)), (x1, x2) + sign * np.roll([2.0, 1.0], axis)))
    return valleys


def _converging_start(sheet: Sheet, rng: Generator, tolerance: float) -> tuple[Vector, reference.Result]:
    for _ in range(MOST_DRAWS):
        start = start_in(sheet, rng)
        run = reference_descent(sheet.problem, start[0], start[1], sheet.step, tolerance, sheet.cap // 2)
        if run.converged and run.iterations > 12:
            return start, run
    return np.array(sheet.start), reference_descent(
        sheet.problem, *sheet.start, sheet.step, tolerance, sheet.cap
    )


@fixed_step.check(points=0.5, after=follows_the_gradient)
def stops_on_the_step_length(solver: FreeSolver, parameters: Parameters, rng: Generator) -> None:
    sheet = sheet_of(parameters)
    if solver.is_watched("gradient"):
        step = round(rng.uniform(0.02, 0.05), 3)
        cases = _valleys(step, *rng.integers(6, 10, 2).tolist())  # far from 0, to expose a relative test
    else:
        step, cases = sheet.step, [(sheet.problem, _converging_start(sheet, rng, 1e-7)[0]) for _ in range(4)]
    for problem, start in cases:
        moves = reference_descent(problem, start[0], start[1], step, 1e-6, sheet.cap).steps
        lengths = np.linalg.norm(moves, axis=1)
        last = int(np.argmax(lengths < rng.uniform(1e-4, 3e-4)))
        # Halfway between two steps, so that neither rounding nor `<` for `≤` matters.
        tolerance = float(f"{np.sqrt(lengths[last - 1] * lengths[last]):.3g}")
        # The statement leaves the norm open.
        allowed = {
            1 + int(np.argmax(np.linalg.norm(moves, norm, axis=1) <= tolerance)) for norm in (1, 2, np.inf)
        }
        run = solver.run(problem, start, step=step, tolerance=tolerance, cap=sheet.cap)
        is_short = run.steps == last and run.looked_ahead
        expect(
            run.steps in allowed,
            "last-step-not-taken" if is_short else "stops-elsewhere",
            mistake=lost_step(solver) if is_short else "wrong-stop-quantity",
            seen=run.steps,
            shown_as="as-iterations",
            expected=run.steps if run.steps in allowed else last + 1,
            precision=tolerance,
            step=step,
            length=lengths[last],
        )


@fixed_step.check(points=0.25, after=follows_the_gradient)
def finds_each_minimum(solver: FreeSolver, parameters: Parameters, rng: Generator) -> None:
    sheet = sheet_of(parameters)
    for _ in range(3):
        start, right = _converging_start(sheet, rng, 1e-7)
        run = solver.run(sheet.problem, start, step=sheet.step, tolerance=1e-7, cap=sheet.cap)
        expect_minimum(run, right.x, sheet.cap)
