"""Nonlinear conjugate gradients: its roles, and the names that students give it."""

import numpy as np

from grader.author.catalogue import Algorithm, Interface, Role

from ..shared.roles import (
    BESIDE_THE_START,
    CAP,
    F_FROM_GRADIENT,
    GRADIENT,
    PATH,
    PLAIN_DESCENT,
    START,
    STEP_RULE,
    TOLERANCE,
    Bowl,
    iteration_probe,
)

BETA = Role("beta", "rule", r".*(beta|coef|formul|method|variant).*", takes=("g_new", "g"))
RESTART = Role(
    "restart", "number", r".*(restart|redem|period|reinit|relanc|reset).*|p", optional=True, usual=(1, 50)
)
nonlinear_cg = Algorithm(
    "nonlinear-cg",
    Interface(
        (GRADIENT, STEP_RULE, BETA, START, RESTART, TOLERANCE, CAP, F_FROM_GRADIENT, *BESIDE_THE_START),
        (PATH,),
        iteration_probe(
            Bowl.minimum,
            others={"restart": 1},
            gradient=Bowl.gradient,
            step=Bowl.step,
            beta=lambda g_new, g: float(np.abs(g_new).sum() / np.abs(g).sum() / 3),
            start=Bowl.start,
            restart=None,
        ),
    ),
    names=r"nonlin|ncg|(gc|cg)nl|nl(gc|cg)",
    unless=rf"{PLAIN_DESCENT}|optimal|pasfixe|bfgs|newton",
)
