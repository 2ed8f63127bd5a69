"""Linear conjugate gradients: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm, Interface

from ..shared.conjugacy.roles import COEFFICIENT as COEFFICIENT
from ..shared.conjugacy.roles import OTHER_FORMS, PRODUCT, RIGHT_SIDE, system_probe
from ..shared.conjugacy.roles import columns as columns
from ..shared.roles import CAP, PATH, PLAIN_DESCENT, START, TOLERANCE

conjugate_gradient = Algorithm(
    "conjugate-gradient",
    Interface((PRODUCT, RIGHT_SIDE, START, TOLERANCE, CAP, *OTHER_FORMS), (PATH,), system_probe()),
    names=r"conjug|^(gc|cg)|(gc|cg)$",
    unless=rf"{PLAIN_DESCENT}|prec|pcg|gcp|nonlin|nl$|ncg|fletcher|polak|beta|optimal|pasfixe|jacobi",
)
