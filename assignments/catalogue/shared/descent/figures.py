"""The plots that more than one check draws."""

from collections.abc import Callable
from typing import Any

import numpy as np

from grader.author import contours, line, points, show
from reference.problems.base import Matrix

from .sheet import Sheet


def in_the_plane(sheet: Sheet) -> Callable[..., Any]:
    """The function of x₁ and x₂, with any other variable at the minimum."""
    return (
        sheet.problem.f if sheet.size == 2 else lambda point: sheet.problem.f(np.r_[point, sheet.minimum[2:]])
    )


def show_path(
    key: str, sheet: Sheet, path: Matrix, reference: Matrix | None, reach: float, **values: Any
) -> None:
    """A window of half-width `reach` around the minimum."""
    x, y = sheet.minimum[:2]
    window = (x - reach, x + reach), (y - 0.75 * reach, y + 0.75 * reach)
    layers = [] if reference is None else [line(reference[:, 0], reference[:, 1], "reference")]
    show(
        key,
        contours(in_the_plane(sheet), *window),
        *layers,
        line(path[:80, 0], path[:80, 1], "student", markers=True),
        points(path[0, 0], path[0, 1], "other", "start"),
        points([x], [y], "good", "minimum"),
        x_range=window[0],
        y_range=window[1],
        equal_scales=True,
        **values,
    )


def show_errors(key: str, sheet: Sheet, path: Matrix, reference: Matrix) -> None:
    errors = [np.maximum(np.linalg.norm(each - sheet.minimum, axis=1), 1e-16) for each in (reference, path)]
    show(
        key,
        line(np.arange(len(reference)), errors[0], "reference"),
        line(np.arange(len(path)), errors[1], "student", markers=len(path) < 60),
        log_y=True,
    )
