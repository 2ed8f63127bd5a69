"""A theorem that bounds the error at each iterate."""

import numpy as np

from grader.author import expect_above, expect_below, line, show
from reference.problems.base import Vector


def expect_within(errors: Vector, bounds: Vector, plot: str) -> None:
    errors, ks = errors[: len(bounds)], np.arange(len(bounds))
    show(plot, line(ks, bounds, "bound", "theorem"), line(ks[: len(errors)], errors, "student"), log_y=True)
    for k, (error, bound) in enumerate(zip(errors, bounds, strict=False)):
        expect_below(error, 1.001 * bound, "above-the-theorem", k=k)
    expect_above(len(errors) - 1, len(bounds) - 2, "loop-too-few-steps")
