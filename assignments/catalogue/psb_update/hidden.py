"""The PSB update: the checks that stay with the instructor."""

from grader.author import Solver
from reference.unconstrained import quasi_newton as oracle

from ..shared.secants.hidden_replay import follows
from ..shared.secants.hidden_updates import add_secret_checks
from . import psb_update
from .public import psb_works

add_secret_checks(psb_update, psb_works, oracle.psb_update)


@psb_update.shown_inside
def gives_the_directions(loop: Solver) -> bool | None:
    return follows(loop, oracle.psb_update)
