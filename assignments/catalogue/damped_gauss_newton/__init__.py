"""Globalised Gauss-Newton: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm

from ..shared.fitting.roles import DAMPED, FITTING
from ..shared.roles import PLAIN_DESCENT

damped_gauss_newton = Algorithm(
    "damped-gauss-newton",
    FITTING,
    names=rf"(gauss|gn).*({DAMPED})|(damp|glob).*(gauss|gn)",
    unless=rf"{PLAIN_DESCENT}|dir|leven",
)
