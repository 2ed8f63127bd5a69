"""The BFGS method: the checks that students can run."""

from grader.author import Solver

from ..shared.roles import Bowl
from ..shared.whole_bfgs.loop import Recipe, add_search_checks, expect_directions, scale, searching
from . import bfgs

FIRST_MATRICES: tuple[Recipe, ...] = (lambda pairs: (pairs, 1.0), lambda pairs: (pairs, scale(*pairs[0])))
works = add_search_checks(bfgs)


@bfgs.check(points=5, after=works, harm="answer")
def follows_the_bfgs_directions(solver: Solver) -> None:
    expect_directions(solver, searching(Bowl, Bowl.start), 4, FIRST_MATRICES)
