"""What the fixed step and Newton's method report, and how they treat their arguments.

Each is judged against the solver's own steps, so that a wrong step is not charged again here.
"""

from collections.abc import Callable

import numpy as np

from grader.author import Parameters, ask_review, expect, expect_close, expect_equal, is_close, remark, say
from grader.author.catalogue import Algorithm
from grader.author.free_form import Descent, FreeSolver

from .loop import OVERFLOWS, Method
from .sheet import Sheet, sheet_of


def _finite_runs(solver: FreeSolver, method: Method) -> list[Descent]:
    """One stopped by the cap and one by the tolerance, unless it overflowed or never ended."""
    sheet = method.sheet
    runs = [
        solver.run(
            sheet.problem,
            sheet.near,
            step=method.step,
            tolerance=1e-4,
            cap=cap,
            may_fail=True,
        )
        for cap in (2, sheet.cap)
    ]
    for run in runs:
        if not run.is_endless and run.error not in OVERFLOWS:
            run.must_finish()
    finished = [run for run in runs if run.finished]
    if not finished:
        runs[0].must_finish(if_endless="ignores-cap")
    # A point that no longer moves hides how many turns the loop made.
    return [run for run in finished if np.isfinite(run.iterates).all() and not _has_stalled(run)]


def _has_stalled(run: Descent) -> bool:
    return run.steps > 1 and bool(np.abs(run.iterates[-1] - run.iterates[-2]).max() < 1e-13)


def _expect_count(solver: FreeSolver, method: Method) -> None:
    runs = _finite_runs(solver, method)
    if runs and all(run.count is None and run.path is None for run in runs):
        if all(run.point is None for run in runs):
            ask_review("no-point")
        expect(False, "no-count", mistake="missing-count")
    for run in runs:
        if run.count is not None:
            # A last step that was computed and dropped is charged elsewhere, be it counted or not.
            dropped = run.looked_ahead and run.count == run.steps + 1 and _drops_last_step(solver, method)
            expect(
                run.count == run.steps or dropped,
                "wrong-count",
                mistake="wrong-count",
                shown_as="as-iterations",
                seen=run.count,
                expected=run.steps,
            )


def _drops_last_step(solver: FreeSolver, method: Method) -> bool:
    points = method.run(solver).iterates
    lengths = np.linalg.norm(np.diff(points[-3:], axis=0), axis=1)
    return not (len(lengths) == 2 and lengths[0] > 1e-4 >= lengths[1])


def _expect_path(solver: FreeSolver, method: Method) -> None:
    for run in _finite_runs(solver, method):
        if run.path is None:
            continue
        path, true, tolerance = run.path, run.iterates, max(1e-9, 2 * run.precision)
        spare = (
            len(path) == len(true) + 1
            and (run.looked_ahead or run.steps == len(true))
            and (path[-1] != path[-2]).any()
        )
        key = "path-differs"
        if len(path) > 1 and (path[1:] == path[-1]).all() and len(true) > 2:
            key = "path-aliased"
        elif not is_close(path[0], true[0], tolerance):
            key = "path-without-start"
        elif len(path) > 1 and (path[0] == path[1]).all():
            key, spare = "path-start-doubled", False
        elif is_close(path, true[:-1], tolerance):
            key = "path-without-end"
        matches = is_close(path[:-1] if spare else path, true, tolerance)
        expect(
            matches,
            key,
            mistake="wrong-path",
            seen=say("points", count=len(path)),
            expected=say("points", count=len(true) + (spare and matches)),
            start=true[0],
            first=path[0],
            last=path[-1],
            steps=run.steps,
        )


def _expect_start_unchanged(solver: FreeSolver, method: Method) -> None:
    changed = _first_steps(solver, method, method.sheet.near).changed_start
    expect(
        not changed,
        "start-changed",
        seen=say("changed" if changed else "unchanged"),
        expected=say("unchanged"),
        mistake="mutates-start",
        start=method.sheet.near,
    )


def _first_steps(solver: FreeSolver, method: Method, start: tuple[float, ...]) -> Descent:
    return solver.run(method.sheet.problem, start, step=method.step, tolerance=1e-4, cap=2, may_fail=True)


def _expect_integer_start(solver: FreeSolver, method: Method) -> None:
    start = tuple(round(coordinate) or 1 for coordinate in method.sheet.start)
    usual, whole = (
        _first_steps(solver, method, tuple(map(float, start))),
        _first_steps(solver, method, start),
    )
    if whole.error and not usual.error:
        # `X -= …` on the caller's own array is one mistake, whose other symptom is a changed start.
        mistake = "mutates-start" if usual.changed_start else "integer-truncation"
        expect(False, "integer-start-fails", mistake=mistake, start=start, error=whole.error)
    if usual.finished:
        whole.must_finish()
    second = [run.iterates[:2][-1] for run in (whole, usual)]
    expect_close(second[0], second[1], "integer-start-truncates", mistake="integer-truncation", start=start)


def _expect_arguments_heeded(solver: FreeSolver) -> None:
    ignored = [
        name for role, name in solver.ignored.items() if not (role == "cap" and solver.is_literal("cap"))
    ]
    expect_equal(
        len(ignored),
        0,
        "argument-ignored",
        shown_as="as-ignored",
        mistake="ignores-argument",
        name=ignored[0] if ignored else "",
    )
    if not all(map(solver.takes, ("start", "tolerance", "cap"))):
        remark("prefer-arguments")


def _add_checks(task: Algorithm, method_for: Callable[[Sheet], Method], points: float) -> None:
    @task.hidden_check(points)
    def counts_its_iterations(solver: FreeSolver, parameters: Parameters) -> None:
        _expect_count(solver, method_for(sheet_of(parameters)))

    @task.hidden_check(points)
    def records_its_path(solver: FreeSolver, parameters: Parameters) -> None:
        _expect_path(solver, method_for(sheet_of(parameters)))

    @task.hidden_check(points)
    def leaves_the_start_alone(solver: FreeSolver, parameters: Parameters) -> None:
        _expect_start_unchanged(solver, method_for(sheet_of(parameters)))

    @task.hidden_check(points)
    def accepts_an_integer_start(solver: FreeSolver, parameters: Parameters) -> None:
        _expect_integer_start(solver, method_for(sheet_of(parameters)))

    @task.hidden_check(points)
    def uses_its_arguments(solver: FreeSolver) -> None:
        _expect_arguments_heeded(solver)
