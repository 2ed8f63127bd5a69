from grader.author import expect_equal
from grader.author.free_form import FreeSolver

from .public import J, descent


@descent.check()
def obeys_the_cap(solver: FreeSolver) -> None:
    expect_equal(len(solver.run(J, (1.0, 1.0), step=0.01, tolerance=1e-8, cap=7).iterates), 8, "differs")
