"""What the fixed step and Newton's method have in common: the cap, the flag and the last point."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from grader.author import ask_review, expect, expect_below, expect_equal, say
from grader.author.free_form import Descent, FreeSolver
from reference.problems.base import Problem, Vector

from .sheet import Sheet

# What overflow raises in `math` and `scipy.linalg`. A run that ends so has at least claimed no success.
OVERFLOWS = (
    "OverflowError",
    "ValueError",
    "FloatingPointError",
    "LinAlgError",
    "ZeroDivisionError",
    "RuntimeWarning",
)


@dataclass(frozen=True)
class Method:
    sheet: Sheet
    step: float
    move: Callable[[Problem, Vector], Vector]

    def run(self, solver: FreeSolver, *, tolerance: float = 1e-4, cap: int | None = None) -> Descent:
        """From close to the minimum, where both methods converge."""
        sheet = self.sheet
        run = solver.run(
            sheet.problem,
            sheet.near,
            step=self.step,
            tolerance=tolerance,
            cap=cap or sheet.cap,
            may_fail=True,
        )
        run.must_finish(if_endless=None if solver.obeys("cap") else "ignores-cap")
        return run


def last_point(run: Descent) -> Vector:
    return run.iterates[-1] if run.point is None else run.point


def lost_step(solver: FreeSolver) -> str:
    """The name for a last step that was computed, and is not in the result."""
    return "previous-iterate" if solver.reports_point else "wrong-path"


def expect_minimum(run: Descent, minimum: Vector, cap: int, accuracy: float = 0.01) -> None:
    """For a run with ε = 10⁻⁷. `accuracy` is wide, so that any sensible stopping test passes here."""
    if run.point is None:
        ask_review("no-point")
    distance, bound = float(np.linalg.norm(run.point - minimum)), accuracy + 2 * run.precision
    mistake = "wrong-stop-quantity" if not distance <= bound and run.steps < cap else None
    expect_below(
        distance,
        bound,
        "not-at-minimum",
        shown_as="as-distance",
        mistake=mistake,
        start=run.start,
        point=run.point,
        minimum=minimum,
    )


def expect_cap(solver: FreeSolver, method: Method) -> None:
    if solver.is_literal("cap"):
        expect(not solver.takes("cap"), "cap-is-constant", mistake="ignores-cap")
        return  # its own constant bounds the loop, and says nothing of how it is meant to count
    for cap in (3, 2):
        run = solver.run(
            method.sheet.problem, method.sheet.near, step=method.step, tolerance=1e-11, cap=cap, may_fail=True
        )
        run.must_finish(if_endless="ignores-cap")
        key, mistake = "cap-missed", "cap-off-by-one"
        if run.steps > cap + 1 or (run.steps > cap and not solver.obeys("cap")):
            key, mistake = "cap-ignored" if solver.takes("cap") else "no-cap", "ignores-cap"
        elif run.steps < cap - 1 or (run.steps < cap and not solver.obeys("cap")):
            key, mistake = "stops-early", "wrong-stop-quantity"
        elif run.steps < cap and run.looked_ahead and stops_one_short(solver, method):
            key, mistake = "last-step-lost", lost_step(solver)
        expect_equal(run.steps, cap, key, shown_as="as-iterations", mistake=mistake, cap=cap)


def stops_one_short(solver: FreeSolver, method: Method) -> bool:
    """Whether, with two tolerances, it stops just before the step that meets the stopping rule."""
    problem = method.sheet.problem
    lengths = [
        float(np.linalg.norm(method.move(problem, point))) for point in method.run(solver).iterates[:3]
    ]
    if len(lengths) < 3 or not lengths[1] > lengths[2]:
        return False
    tolerances = (min(1.5 * lengths[2], (lengths[1] + lengths[2]) / 2), 0.95 * lengths[1])
    runs = (method.run(solver, tolerance=tolerance) for tolerance in tolerances)
    return all(run.steps == 2 and run.looked_ahead for run in runs)


def require_flag(solver: FreeSolver) -> None:
    if not solver.has_flag and solver.script_mentions_convergence:
        ask_review("flag-in-script")
    expect(solver.has_flag, "no-flag", mistake="missing-flag")


def expect_flag(solver: FreeSolver, method: Method, succeeds_on_nan: Callable[[], bool]) -> None:
    require_flag(solver)
    if solver.obeys("cap"):
        capped = method.run(solver, tolerance=1e-11, cap=2)
        if np.linalg.norm(last_point(capped) - method.sheet.minimum) > 1e-7 and capped.steps >= 2:
            _expect_said(capped, False, "success-at-cap", "wrong-flag", cap=2)
    run = method.run(solver)
    if run.steps >= method.sheet.cap:
        return  # it never stops by itself, which is the stopping rule's affair
    _expect_said(run, True, "failure-at-minimum", "wrong-flag", steps=run.steps)
    if (
        solver.obeys("cap")
        and not solver.is_literal("cap")
        and np.linalg.norm(np.diff(run.iterates[-2:], axis=0)) <= 1e-4
    ):
        just_enough = method.run(solver, cap=run.steps)
        if just_enough.steps == run.steps and not just_enough.converged and not _tests_gradient(run):
            # `converged = n < n_max` is one mistake with two symptoms.
            mistake = "converged-on-nan" if succeeds_on_nan() else "wrong-flag"
            _expect_said(just_enough, True, "failure-at-last-iteration", mistake, steps=run.steps)


def _tests_gradient(run: Descent) -> bool:
    """A solver that stops on ‖∇J‖ needs one more turn of its loop to notice; that is charged elsewhere."""
    return run.looked_ahead and bool(np.linalg.norm(np.diff(run.iterates[-3:-1], axis=0)) <= 1e-4)


def _expect_said(run: Descent, converged: bool, key: str, mistake: str, **values: object) -> None:
    words = {True: say("converged"), False: say("not-converged")}
    expect(
        run.converged == converged,
        key,
        mistake=mistake,
        seen=words[bool(run.converged)],
        expected=words[converged],
        **values,
    )


def claims_success_on_nan(run: Descent) -> bool:
    return bool(run.converged) and not np.isfinite(last_point(run)).all()
