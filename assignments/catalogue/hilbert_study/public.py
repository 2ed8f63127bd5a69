"""The Hilbert matrix: the checks that students can run."""

from grader.author import Solver, expect_close

from . import hilbert_study


def expect_condition(solver: Solver, n: int, expected: float) -> None:
    expect_close(solver.run(n).result.items(2)[0].number(), expected, "wrong-condition", tolerance=1e-3, n=n)


@hilbert_study.check(points=3, harm="answer")
def gives_the_condition_number(solver: Solver) -> None:
    for n, condition in ((2, 19.2815), (4, 15513.7)):
        expect_condition(solver, n, condition)
