"""Globalised Gauss-Newton: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm

from ..shared.fitting.roles import DAMPED, FITTING

damped_gauss_newton = Algorithm(
    "damped-gauss-newton",
    FITTING,
    names=rf"(gauss|gn).*({DAMPED})|(damp|glob).*(gauss|gn)",
    unless=r"dir|leven",
)
