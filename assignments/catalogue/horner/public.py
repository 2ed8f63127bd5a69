"""Horner's scheme: the checks that students can run."""

import math

import numpy as np

from grader.author import Counted, Solver, expect, expect_below, expect_close, line, show

from . import horner

CUBIC = [5, -3, 1, 2]
CUBIC_VALUES = {2.0: 19.0, -1.5: 5.0, 0.5: 4.0, 0.0: 5.0}
MULTIPLE_ROOT = [float(math.comb(15, i) * (-2) ** (15 - i)) for i in range(16)]  # (x - 2)^15
SPARE_OPERATIONS = 5


def expect_few_operations(solver: Solver, a: list[float], x: float) -> None:
    degree, counted = len(a) - 1, Counted(x)
    # Code that tests `type(x)` may refuse a counted number, and is none the worse for it.
    operations = solver.run(a, counted, may_raise=True).count(counted)
    most = 2 * degree + SPARE_OPERATIONS
    expect_below(operations, most, "too-many-operations", mistake="sums-powers", degree=degree)


@horner.check(points=2)
def evaluates_a_cubic(solver: Solver) -> None:
    for x, value in CUBIC_VALUES.items():
        expect_close(solver.run(CUBIC, x).result.number(), value, "wrong-value", a=CUBIC, x=x)


@horner.check(points=0.5, after=evaluates_a_cubic)
def evaluates_low_degrees(solver: Solver) -> None:
    for a, value in (([7.0], 7.0), ([1.0, -2.0], -5.0)):
        expect_close(solver.run(a, 3.0).result.number(), value, "wrong-value", a=a, x=3.0)


@horner.check(points=1, after=evaluates_a_cubic)
def evaluates_an_array(solver: Solver) -> None:
    x = np.array(list(CUBIC_VALUES))
    for a in (CUBIC, np.array(CUBIC)):
        values = solver.run(a, x).result.array(len(x))
        expect_close(values, list(CUBIC_VALUES.values()), "wrong-value", a=a, x=x)


@horner.check(points=0.5, after=(evaluates_low_degrees, evaluates_an_array))
def evaluates_a_constant_on_an_array(solver: Solver) -> None:
    a, x = [7.5], np.array([-1.0, 0.0, 2.0])
    expect_close(solver.run(a, x).result.array(3), [7.5] * 3, "wrong-value", a=a, x=x)


@horner.check(points=0.5, after=evaluates_a_cubic)
def leaves_the_coefficients_alone(solver: Solver) -> None:
    for a, x in ((CUBIC, 2.0), (np.array(CUBIC, float), np.array([2.0, 3.0]))):
        changed = solver.run(a, x, may_raise=True).changed
        expect(not changed, "argument-changed", mistake="mutates-argument", name=", ".join(changed))


@horner.check(points=1, after=evaluates_a_cubic)
def keeps_the_noise_within_the_bound(solver: Solver) -> None:
    x = np.append(np.linspace(1.65, 2.35, 81), [1.1, 1.45])  # at the last two, p stands above the bound
    values = np.array([solver.run(MULTIPLE_ROOT, point).result.number() for point in x.tolist()])
    exact = (x - 2) ** 15
    show(
        "noise", line(x[:-2], values[:-2], "student"), line(x[:-2], exact[:-2], "reference", "factored-form")
    )
    bound = 30 * 2.0**-53 * (x + 2) ** 15
    worst = np.argmax(np.abs(values - exact) / bound)
    expect_below(abs(values[worst] - exact[worst]), bound[worst], "beyond-the-bound", x=x[worst])


@horner.check(points=8, after=evaluates_a_cubic)
def takes_two_operations_a_degree(solver: Solver) -> None:
    expect_few_operations(solver, MULTIPLE_ROOT, 1.5)
    # NumPy can hide operations from the count, but not that x^15 overflows where p(x) does not.
    run = solver.run([1.0] * 8 + [1e-200] * 8, 1e25, may_raise=True)
    overflows = run.error == "OverflowError" or not (
        run.error or np.isfinite(run.result.number(finite=False))
    )
    expect(not overflows, "power-overflows", mistake="sums-powers")
    expect(not run.error, "fails-on-large-numbers", error=run.error)
    expect_close(run.result.number(), 2e175, "wrong-large-value")
