"""What is true of J: its critical points, the steps at which each is lost, and where a run ends."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import Any

import numpy as np

from reference import Result, critical_point_kind, fixed_step, from_formula, newton
from reference.problems.base import Matrix, Problem, Vector

_GRID, _MARGIN = 151, 1.5  # critical points are sought a little beyond the box
_PATIENCE, _SETTLING = 2000, 300  # fixed steps
_SAME_POINT = 1e-2


@dataclass(frozen=True, eq=False)
class CriticalPoint:
    x: Vector
    value: float
    kind: str
    curvature: float  # the largest eigenvalue of the Hessian

    @property
    def threshold(self) -> float:
        """A minimum repels the fixed steps that are larger."""
        return 2 / self.curvature


@dataclass(frozen=True, eq=False)
class Landscape:
    problem: Problem
    box: float

    def slopes(self, points: Matrix, h: float = 1e-5) -> Matrix:
        """The gradient at many points at once, by differences."""
        f = self.problem.on_grid
        moves = h * np.eye(2)
        return np.column_stack([f(*(points + e).T) - f(*(points - e).T) for e in moves]) / (2 * h)

    def hessians(self, points: Matrix, h: float = 1e-4) -> Matrix:
        columns = [self.slopes(points + e, h) - self.slopes(points - e, h) for e in h * np.eye(2)]
        return np.stack(columns, axis=-1) / (2 * h)

    def _grid(self, reach: float, side: int) -> Matrix:
        ticks = np.linspace(-reach, reach, side)
        return np.stack(np.meshgrid(ticks, ticks), axis=-1).reshape(-1, 2)

    @cached_property
    def critical_points(self) -> list[CriticalPoint]:
        """The lowest first. Newton's method starts in each cell where both derivatives change sign."""
        grid = self._grid(_MARGIN * self.box, _GRID)
        cells = np.lib.stride_tricks.sliding_window_view(
            self.slopes(grid).reshape(_GRID, _GRID, 2), (2, 2), (0, 1)
        )
        crossed = ((cells.min(axis=(3, 4)) <= 0) & (cells.max(axis=(3, 4)) >= 0)).all(axis=2)
        found: list[CriticalPoint] = []
        for seed in grid.reshape(_GRID, _GRID, 2)[:-1, :-1][crossed][:500]:
            run = newton(self.problem, seed, tol=1e-10, max_iter=12)
            if run.converged and all(np.linalg.norm(run.x - each.x) > 1e-6 for each in found):
                hessian = self.problem.hessian(run.x)
                kind, curvature = critical_point_kind(hessian), np.linalg.eigvalsh(hessian)[-1]
                found.append(CriticalPoint(run.x, run.value, str(kind), float(curvature)))
        return sorted(found, key=lambda point: point.value)

    def in_box(self, kind: str) -> list[CriticalPoint]:
        return [
            each for each in self.critical_points if each.kind == kind and np.abs(each.x).max() <= self.box
        ]

    @cached_property
    def minima(self) -> list[CriticalPoint]:
        return self.in_box("minimum")

    @cached_property
    def safe_step(self) -> float:
        """2/L: under it, J falls at every step."""
        return float(2 / np.abs(np.linalg.eigvalsh(self.hessians(self._grid(self.box, 81)))).max())

    @cached_property
    def blow_up(self) -> float | None:
        """If J is a quadratic from afar, the step above which the iterates go to infinity."""
        centres = np.array([[1.0, 0.3], [-0.4, 1.0]])
        afar = np.concatenate([self.hessians(reach * centres, h=reach) for reach in (1e4, 1e5)])
        if not np.allclose(afar, afar[0], atol=1e-3) or (curvature := np.linalg.eigvalsh(afar[0])[-1]) < 1e-2:
            return None
        return float(2 / curvature)

    def at(self, x: Vector) -> CriticalPoint | None:
        return next((each for each in self.critical_points if np.linalg.norm(each.x - x) < _SAME_POINT), None)

    def settles(self, start: tuple[float, float], alpha: float) -> bool:
        """Whether the fixed step converges, given the time. Near a threshold, that depends on the start."""
        largest = max(each.threshold for each in self.critical_points if each.kind == "minimum")
        if alpha <= self.safe_step or alpha > largest:
            return alpha <= self.safe_step
        run = true_run(self, start, alpha, 1e-4, _SETTLING)
        # Just under a threshold, the iterates swing about the minimum for long; their middle is close to it.
        middle = run.iterates[-2:].mean(axis=0)
        held = (each for each in self.critical_points if each.kind == "minimum" and alpha < each.threshold)
        return run.converged or any(np.linalg.norm(each.x - middle) < _SAME_POINT for each in held)


@lru_cache(maxsize=512)  # a class tries the same few starts and steps
def true_run(
    land: Landscape, start: tuple[float, float], alpha: float | None, eps: float, cap: int
) -> Result:
    """Newton's method if there is no `alpha`."""
    if alpha is None:
        return newton(land.problem, start, tol=eps, max_iter=min(cap, 50))
    return fixed_step(land.problem, start, alpha, tol=eps, max_iter=min(cap, _PATIENCE))


def landscape_of(parameters: Mapping[str, Any]) -> Landscape:
    return _landscape(str(parameters["J"]), float(parameters["box"]))


@cache
def _landscape(formula: str, box: float) -> Landscape:
    return Landscape(from_formula(formula, ("x1", "x2")), box)
