"""The Polak-Ribière coefficient: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm

from ..shared.conjugacy.roles import COEFFICIENT
from ..shared.conjugacy.roles import OTHER_FORMS as OTHER_FORMS
from ..shared.conjugacy.roles import PRODUCT as PRODUCT
from ..shared.conjugacy.roles import RIGHT_SIDE as RIGHT_SIDE
from ..shared.conjugacy.roles import columns as columns
from ..shared.conjugacy.roles import system_probe as system_probe

polak_ribiere = Algorithm(
    "polak-ribiere",
    COEFFICIENT,
    names=r"polak|ribiere|(beta|coef\w*|^)prp?$",
    unless=r"fletcher|reeves|fr$|conjug|gc|cg|plus",
    inside=("nonlinear-cg", "beta"),
)
