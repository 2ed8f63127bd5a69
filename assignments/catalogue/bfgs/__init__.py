"""The BFGS method: its roles, and the names that students give it."""

import numpy as np

from grader.author.catalogue import Algorithm, Interface, Role

from ..shared.roles import BESIDE_THE_START, CAP, GRADIENT, PATH, START, TOLERANCE, Bowl, F, iteration_probe

IDENTITY = Role("identity", "matrix", r"[bhw](0|init)", derive=lambda values: np.eye(len(values["start"])))
bfgs = Algorithm(
    "bfgs",
    Interface(
        (F, GRADIENT, START, TOLERANCE, CAP, IDENTITY, *BESIDE_THE_START),
        (PATH,),
        iteration_probe(Bowl.minimum, f=Bowl.f, gradient=Bowl.gradient, start=Bowl.start),
    ),
    names=r"bfgs|quasi",
    unless=r"lbfgs|limit|memo|maj|update|mise|dfp",
)
