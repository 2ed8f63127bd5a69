"""The BFGS update: the checks that stay with the instructor."""

from grader.author import Solver
from reference.unconstrained import quasi_newton as oracle

from ..shared.secants.hidden_replay import follows
from ..shared.secants.hidden_updates import add_secret_checks
from . import bfgs_update
from .public import bfgs_works

add_secret_checks(bfgs_update, bfgs_works, oracle.bfgs_update)


@bfgs_update.shown_inside
def gives_the_directions(loop: Solver) -> bool | None:
    return follows(loop, oracle.bfgs_update)
