"""The DFP update: the checks that stay with the instructor."""

from grader.author import Solver
from reference.unconstrained import quasi_newton as oracle

from ..shared.secants.hidden_replay import follows
from ..shared.secants.hidden_updates import add_secret_checks
from . import dfp_update
from .public import dfp_works

add_secret_checks(dfp_update, dfp_works, oracle.dfp_update)


@dfp_update.shown_inside
def gives_the_directions(loop: Solver) -> bool | None:
    return follows(loop, oracle.dfp_update)
