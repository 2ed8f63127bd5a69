"""Checking a gradient: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm, Interface, Probe, Role

from ..shared.roles import GRADIENT, POINT, Bowl, F

derivative_check = Algorithm(
    "derivative-check",
    Interface(
        (F, GRADIENT, POINT, Role("h", "number", r"h|eps\w*|delta|dx|pas", usual=(1e-10, 0.5))),
        (Role("gap", "number"),),
        Probe({"f": Bowl.f, "gradient": Bowl.gradient, "x": Bowl.start, "h": 0.1}, {"h": 0.02}),
    ),
    names=r"verif|check|test|control|erreur|error",
    unless=r"taylor|hess|trace|plot",
)
