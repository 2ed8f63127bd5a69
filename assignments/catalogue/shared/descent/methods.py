"""The one interface of the methods that are run on the lab's own function."""

from collections.abc import Callable, Sequence
from functools import partial

from grader.author import Parameters
from grader.author.catalogue import Algorithm, Fit, Interface, Inventory, Location, Probe, Role, chained_calls
from grader.author.free_form import FreeSolver

from ..roles import CAP, CONVERGED, GRADIENT, HESSIAN, PATH, START, STEP_WORDS, TOLERANCE, F
from .appraisal import DescentAppraiser
from .attribution import NAMES, attempts_at, guess_kind

ROLES = (
    F.but(optional=True),
    GRADIENT.but(optional=True),
    START.but(parameter="X0"),
    Role("step", "number", STEP_WORDS, "alpha", usual=(1e-3, 2), possible=(1e-5, 10), use="multiplied"),
    TOLERANCE.but(parameter="eps"),
    CAP.but(parameter="n_max"),
    HESSIAN.but(optional=True),
)


def descent_interface(probe: Probe | Callable[[Parameters], Probe]) -> Interface:
    watched = ("gradient", "hessian")
    return Interface(
        ROLES, (PATH, CONVERGED), probe, watched=watched, solver=FreeSolver, appraiser=DescentAppraiser()
    )


def descent_method(id: str, kind: str, interface: Interface) -> Algorithm:
    return Algorithm(
        id,
        interface,
        names=NAMES[kind],
        attempts=partial(attempts_at, kind),
        looks_like=lambda name, code: guess_kind(name, code) == kind,
        in_script=_chained if kind == "hybrid" else None,
    )


def _chained(inventory: Inventory, fits: Sequence[Fit]) -> Location | None:
    """Where the script starts Newton's method from a point that a gradient method found."""
    firsts, seconds = (
        {fit.candidate.name for fit in fits if fit.label in each}
        for each in (("fixed", "adaptive"), ("newton",))
    )
    return chained_calls(inventory, firsts, seconds)
