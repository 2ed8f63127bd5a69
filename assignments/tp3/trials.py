"""The runs that a team made: from its recorded calls, and from the paths that it drew."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from grader.author.findings import ALWAYS_RECORDED, Curve, Study, curves
from reference import Result
from reference.problems.base import Matrix, Vector

from .landscape import CriticalPoint, Landscape, landscape_of, true_run

SOLVERS = ("fixed_step", "adaptive_step", "newton", "hybrid")
_ALIGNED = 5e-3  # the sine between a drawn step and a method's direction
_AT_REST = 1e-5  # a shorter step has no direction to speak of
_MOST_RUNS = 12  # of a method, that are made again here


@dataclass(frozen=True, eq=False)
class Trial:
    task: str
    start: tuple[float, float]
    alpha: float | None = None  # of a fixed step
    eps: float | None = None
    cap: int | None = None


@dataclass(frozen=True, eq=False)
class DrawnRun:
    points: Matrix
    curve: Curve
    trial: Trial

    @property
    def comes_to_rest(self) -> bool:
        return bool(np.linalg.norm(self.points[-1] - self.points[-2]) < 1e-3)


def _follows(steps: Matrix, directions: Matrix) -> Any:
    cross = steps[:, 0] * directions[:, 1] - steps[:, 1] * directions[:, 0]
    return np.abs(cross) < _ALIGNED * np.linalg.norm(steps, axis=1) * np.linalg.norm(directions, axis=1)


def runs_in(land: Landscape, points: Matrix) -> Iterator[tuple[Matrix, Trial]]:
    """The stretches of a curve whose steps follow the gradient or Newton's direction, up or down.

    A curve holds several if a loop drew one run after another, point by point.
    """
    steps, slopes = np.diff(points, axis=0), land.slopes(points[:-1])
    lengths = np.linalg.norm(steps, axis=1)
    moves = lengths > _AT_REST
    by_gradient = _follows(steps, slopes)
    by_newton = _follows(np.einsum("kij,kj->ki", land.hessians(points[:-1]), steps), slopes)
    edges = np.flatnonzero(np.diff(np.r_[False, by_gradient | by_newton | ~moves, False]))
    latest = 1  # where a run may begin: further along a curve, a few steps can be aligned by chance
    for first, last in zip(edges[::2], edges[1::2], strict=True):
        taken = first + np.flatnonzero(moves[first:last])
        if len(taken) < 2 or first > latest:
            continue
        early = taken[:20]
        alphas = -np.sum(steps[early] * slopes[early], axis=1) / np.sum(slopes[early] ** 2, axis=1)
        is_fixed = by_gradient[taken].all() and np.allclose(alphas, alphas[0], rtol=1e-2)
        task = "fixed_step" if is_fixed else "adaptive_step" if by_gradient[taken].all() else "hybrid"
        task = "newton" if by_newton[taken].all() else task
        alpha = float(f"{alphas[0]:.4g}") if task == "fixed_step" else None
        yield points[first : last + 1], Trial(task, _pair(points[first]), alpha)
        if lengths[last - 1] < 1e-2:  # else what follows may be more of the same run
            latest = last + 2


def _pair(point: Any) -> tuple[float, float]:
    x, y = np.asarray(point, dtype=float).ravel().tolist()
    return x, y


def _number(value: Any) -> float | None:
    return float(value) if isinstance(value, int | float | np.number) and 0 < value < np.inf else None


def _recorded(task: str, call: Mapping[str, Any]) -> Trial | None:
    try:
        start = _pair(call["X0"])
    except (KeyError, TypeError, ValueError):
        return None
    alpha, cap = _number(call.get("alpha")) if task == "fixed_step" else None, _number(call.get("n_max"))
    is_finite = np.isfinite(start).all()
    return (
        Trial(task, start, alpha, _number(call.get("eps")), int(cap) if cap else None) if is_finite else None
    )


@dataclass(eq=False)
class Trials:
    study: Study
    land: Landscape

    def _runs_in(self, points: Matrix) -> list[tuple[Matrix, Trial]]:
        """A faulty solver's steps follow no rule of ours, but its path begins where their call did."""
        if runs := list(runs_in(self.land, points)):
            return runs
        first, second = _pair(points[0]), _pair(points[1])
        is_faulty = "failed" in self.study.outcomes.values()
        leaves_a_start = first in self._starts and second not in self._starts.keys() - {first}
        if is_faulty and leaves_a_start and not self._are_marks(points):
            return [(points, self._starts[first])]
        return []

    def _are_marks(self, points: Matrix) -> bool:
        """Starts and ends, with nothing between them."""
        if len(points) >= 500 or not all(_pair(x) in self._starts or self.land.at(x) for x in points):
            return False
        is_short_run = not self.land.at(points[0]) and all(map(self.land.at, points[1:]))
        return not is_short_run or len(np.unique(points, axis=0)) < 3

    def is_run(self, points: Matrix) -> bool | None:
        """None if it may be one: thinned out, say, or from a solver whose calls are not known."""
        if self._runs_in(points):
            return True
        is_sound = "failed" not in self.study.outcomes.values() and all(map(self.are_all_known, SOLVERS))
        is_typed = is_sound and np.array_equal(points, np.round(points, 2)) and len(points) < 12
        return (
            False if self._are_marks(points) or (is_typed and _pair(points[0]) not in self._starts) else None
        )

    @cached_property
    def _starts(self) -> dict[tuple[float, float], Trial]:
        """With the step, if only one was tried from there."""
        starts: dict[tuple[float, float], Trial] = {}
        for trial in self.recorded:
            starts[trial.start] = Trial(trial.task, trial.start) if trial.start in starts else trial
        return starts

    @cached_property
    def _curves(self) -> list[Curve]:
        return [curve for curve in curves(self.study) if len(curve.points) > 2 and not curve.axes.log_y]

    @cached_property
    def drawn(self) -> list[DrawnRun]:
        runs = ((curve, run) for curve in self._curves for run in self._runs_in(curve.points))
        return [DrawnRun(points, curve, trial) for curve, (points, trial) in runs]

    @cached_property
    def strays(self) -> list[Curve]:
        """The curves on level lines that may be runs, but were not recognised."""
        known = {id(run.curve) for run in self.drawn}
        others = (curve for curve in self._curves if curve.axes.reliefs and id(curve) not in known)
        return [c for c in others if self.is_run(c.points) is None and not self.is_run(c.points[:, ::-1])]

    @cached_property
    def recorded(self) -> list[Trial]:
        """A recursive solver calls itself from the next point, with a lower cap: that is no new run."""
        calls = ((task, call) for task in SOLVERS for call in self.study.calls.get(task, ()))
        trials = [trial for task, call in calls if (trial := _recorded(task, call))]
        return [
            trial
            for before, trial in zip([None, *trials], trials, strict=False)
            if not (before and before.task == trial.task and before.cap == (trial.cap or 0) + 1)
        ]

    def of(self, task: str) -> list[Trial]:
        """A drawn path may lack its start, so that it only stands in for calls that were not recorded."""
        recorded = [trial for trial in self.recorded if trial.task == task]
        drawn = [run for run in self.drawn if run.trial.task == task]
        if len(recorded) >= ALWAYS_RECORDED:
            return recorded + [run.trial for run in drawn]
        is_read = recorded and (task != "fixed_step" or all(trial.alpha for trial in recorded))
        if is_read or (task in self.study.calls and self.are_all_known(task)):
            # A step may also reach the solver through an object or a global, which a call does not show.
            steps = [trial.alpha or 0 for trial in recorded]
            unsteady = (run.trial for run in drawn if not run.comes_to_rest)
            return recorded + [t for t in unsteady if t.alpha and not np.isclose(steps, t.alpha, 1e-2).any()]
        # An adaptive step that never had to change looks like a fixed one.
        others = {trial.start for trial in self.recorded if trial.task != task}
        return [run.trial for run in drawn if recorded or run.trial.start not in others] or recorded

    def chosen_starts(self, task: str) -> list[tuple[float, float]]:
        """Without the points that one method handed over to another, near the end."""

        def is_handed_over(start: tuple[float, float]) -> bool:
            is_near = any(np.linalg.norm(each.x - start) < 0.1 for each in self.land.critical_points)
            return task == "newton" and is_near and not np.array_equal(start, np.round(start, 4))

        starts = dict.fromkeys(trial.start for trial in self.of(task))
        return [start for start in starts if not is_handed_over(start)]

    def are_all_known(self, task: str) -> bool:
        if self.study.outcomes.get(task) == "missing":
            return True
        recorded = [trial for trial in self.recorded if trial.task == task]
        is_read = task in self.study.calls and len(recorded) == len(self.study.calls[task]) < ALWAYS_RECORDED
        return is_read and self.study.ran_whole and (task != "fixed_step" or all(t.alpha for t in recorded))

    @cached_property
    def sides(self) -> tuple[list[float], list[float]]:
        """The fixed steps that converge from one of their starts, and those that fail from one."""
        starts: dict[float, list[tuple[float, float]]] = {}
        for trial in self.of("fixed_step"):
            if trial.alpha and trial.alpha > 0:
                starts.setdefault(trial.alpha, []).append(trial.start)
        spread = sorted(starts)[:: 1 + len(starts) // 24]
        fates = {alpha: {self.land.settles(start, alpha) for start in starts[alpha][:3]} for alpha in spread}
        return [a for a in spread if True in fates[a]], [a for a in spread if False in fates[a]]

    def true_runs(self, task: str) -> list[Result]:
        """What a right solver does with their arguments. A fixed step that cannot converge is not run."""
        trials = [
            each
            for each in self.of(task)
            if task == "newton" or (each.alpha and each.alpha > 0 and each.alpha in self.sides[0])
        ]
        keys = dict.fromkeys((each.start, each.alpha, each.eps or 1e-6, each.cap or 2000) for each in trials)
        return [true_run(self.land, *key) for key in list(keys)[:_MOST_RUNS]]

    def reached(self, task: str) -> list[CriticalPoint]:
        """A long run of Newton's method is chaotic, and theirs need not end where ours does."""
        runs = [
            run
            for run in self.true_runs(task)
            if run.converged and (task != "newton" or run.iterations <= 12)
        ]
        ends: list[Vector] = [run.x for run in runs] + [
            run.points[-1] for run in self.drawn if run.trial.task == task
        ]
        return list(dict.fromkeys(point for end in ends if (point := self.land.at(end))))


@lru_cache(maxsize=1)
def trials_of(study: Study) -> Trials:
    return Trials(study, landscape_of(study.parameters))
