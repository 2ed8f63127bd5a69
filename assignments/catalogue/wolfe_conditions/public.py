"""The Wolfe conditions: the checks that students can run."""

from grader.author import Solver, expect, expect_equal, say

from ..shared.lines.steps import C1, C2, TIE_CONSTANTS, TIES, along_the_line, leaves_x_and_d_alone
from . import wolfe_conditions


def expect_verdicts(solver: Solver, condition: int, verdicts: dict[float, bool]) -> None:
    for sigma, holds in verdicts.items():
        flag = along_the_line(solver, sigma, C1, C2).result.items(2)[condition - 1].flag()
        expect_equal(
            flag,
            holds,
            "wrong-verdict",
            where=say("on-the-parabola"),
            condition=condition,
            sigma=sigma,
            c1=C1,
            c2=C2,
        )


@wolfe_conditions.check(points=1)
def recognises_a_long_step(solver: Solver) -> None:
    expect_verdicts(
        solver, 1, {0.01: True, 0.5: True, 1.5: True, 2.05: True, 2.15: False, 2.9: False, 5.0: False}
    )


@wolfe_conditions.check(points=1)
def recognises_a_short_step(solver: Solver) -> None:
    expect_verdicts(solver, 2, {0.01: False, 0.2: False, 0.55: False, 0.65: True, 1.5: True, 2.05: True})


@wolfe_conditions.check(points=0.25, after=(recognises_a_long_step, recognises_a_short_step))
def accepts_equality(solver: Solver) -> None:
    for condition, sigma in TIES.items():
        flag = along_the_line(solver, sigma, *TIE_CONSTANTS).result.items(2)[condition - 1].flag()
        expect(flag, "equality-refused", mistake="strict-inequality", condition=condition, sigma=sigma)


wolfe_conditions.check(points=0.25, after=recognises_a_long_step)(leaves_x_and_d_alone)
