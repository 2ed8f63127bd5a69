"""The Fletcher-Reeves coefficient: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm

from ..shared.conjugacy.roles import COEFFICIENT
from ..shared.conjugacy.roles import OTHER_FORMS as OTHER_FORMS
from ..shared.conjugacy.roles import PRODUCT as PRODUCT
from ..shared.conjugacy.roles import RIGHT_SIDE as RIGHT_SIDE
from ..shared.conjugacy.roles import columns as columns
from ..shared.conjugacy.roles import system_probe as system_probe

fletcher_reeves = Algorithm(
    "fletcher-reeves",
    COEFFICIENT,
    names=r"fletcher|reeves|(beta|coef\w*|^)fr$",
    unless=r"polak|ribiere|pr$|conjug|gc|cg",
    inside=("nonlinear-cg", "beta"),
)
