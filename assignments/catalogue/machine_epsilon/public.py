"""Machine epsilon: the checks that students can run."""

from grader.author import Solver, expect

from . import machine_epsilon, rounding


def expect_epsilon(solver: Solver, bits: int) -> None:
    seen, expected = solver.run(rounding(bits)).result.number(), 2.0 ** (1 - bits)
    mistake = "halving-cut-short" if bits > 24 and seen > 2 * expected else None
    expect(
        abs(seen / expected - 1) < 1e-6,
        "wrong-epsilon",
        mistake=mistake,
        seen=seen,
        expected=expected,
        bits=bits,
    )


@machine_epsilon.check(points=3, harm="answer")
def finds_the_gap_above_one(solver: Solver) -> None:
    for bits in (11, 24):
        expect_epsilon(solver, bits)
