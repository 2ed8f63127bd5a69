"""The Levenberg-Marquardt method: its roles, and the names that students give it."""

from dataclasses import replace

from grader.author.catalogue import Algorithm, Interface, Role

from ..shared.fitting.roles import FITTING, JACOBIAN, RESIDUAL
from ..shared.roles import BESIDE_THE_START, CAP, PATH, START, TOLERANCE

_PROBE = FITTING.probe_for({})
DAMPING = Role(
    "damping",
    "number",
    r"(l|lam|lamb|lambda|lambd|lmbda|lbd|mu)(0|ini|init)?|.*(damp|amort).*",
    derive=lambda values: 1.0,
    usual=(1e-6, 1e3),
)
levenberg_marquardt = Algorithm(
    "levenberg-marquardt",
    Interface(
        (RESIDUAL, JACOBIAN, START, TOLERANCE, CAP, DAMPING, *BESIDE_THE_START),
        (PATH,),
        replace(_PROBE, values={name: value for name, value in _PROBE.values.items() if name != "direction"}),
    ),
    names=r"leven|marq|^lm",
    unless=r"dir|^pas|step$",
)
