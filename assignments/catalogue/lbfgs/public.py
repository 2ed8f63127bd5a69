"""Limited-memory BFGS: the checks that students can run."""

from grader.author import Solver

from ..shared.roles import Bowl
from ..shared.whole_bfgs.loop import Recipe, add_search_checks, expect_directions, scale, searching
from . import lbfgs

works = add_search_checks(lbfgs, memory=3)


def last_pairs(memory: int) -> tuple[Recipe, ...]:
    return (lambda pairs: (pairs[-memory:], scale(*pairs[-1])), lambda pairs: (pairs[-memory:], 1.0))


@lbfgs.check(points=4, after=works, harm="answer")
def follows_the_two_loops(solver: Solver) -> None:
    expect_directions(solver, searching(Bowl, Bowl.start, memory=5), 4, last_pairs(5))


@lbfgs.check(points=1, after=follows_the_two_loops)
def forgets_the_oldest_pair(solver: Solver) -> None:
    expect_directions(solver, searching(Bowl, Bowl.start, memory=2), 5, last_pairs(2))
