"""The Fletcher-Reeves coefficient: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm

from ..shared.conjugacy.roles import COEFFICIENT, OTHER_FORMS as OTHER_FORMS, PRODUCT as PRODUCT, RIGHT_SIDE as RIGHT_SIDE, columns as columns, system_probe as system_probe

fletcher_reeves = Algorithm(
    "fletcher-reeves",
    COEFFICIENT,
    names=r"fletcher|reeves|(beta|coef\w*|^)fr$",
    unless=r"polak|ribiere|pr$|conjug|gc|cg",
    inside=("nonlinear-cg", "beta"),
)
