"""The Polak-Ribière coefficient: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm

from ..shared.conjugacy.roles import COEFFICIENT, OTHER_FORMS as OTHER_FORMS, PRODUCT as PRODUCT, RIGHT_SIDE as RIGHT_SIDE, columns as columns, system_probe as system_probe

polak_ribiere = Algorithm(
    "polak-ribiere",
    COEFFICIENT,
    names=r"polak|ribiere|(beta|coef\w*|^)prp?$",
    unless=r"fletcher|reeves|fr$|conjug|gc|cg|plus",
    inside=("nonlinear-cg", "beta"),
)
