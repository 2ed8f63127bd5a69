"""The Gauss-Newton method: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm

from ..shared.fitting.roles import DAMPED, FITTING
from ..shared.roles import PLAIN_DESCENT

gauss_newton = Algorithm(
    "gauss-newton", FITTING, names=r"gauss|^gn", unless=rf"{PLAIN_DESCENT}|{DAMPED}|dir|leven"
)
