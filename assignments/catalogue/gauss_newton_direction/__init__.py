"""The Gauss-Newton direction: its roles, and the names that students give it."""

import numpy as np

from grader.author.catalogue import Algorithm, Interface, Probe, Role

gauss_newton_direction = Algorithm(
    "gauss-newton-direction",
    Interface(
        (Role("r", "vector", r"(r|res\w*|f)(k|x)?"), Role("J", "matrix", r"(j|jac\w*|a)(k|x)?")),
        (Role("d", "vector", r"[dps]\w{0,8}", shape=(2,)),),
        Probe({"r": np.array([-1.0, 2, -4]), "J": np.array([[1.0, 0.5], [1, -1], [3, 2]])}),
    ),
    names=r"dir|^pas(de)?(gauss|gn)",
    unless=r"leven",
    inside=("gauss-newton", "direction"),
)
