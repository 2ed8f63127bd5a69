"""The heavy ball: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm

from ..shared.momentum.roles import WITH_MOMENTUM

heavy_ball = Algorithm(
    "heavy-ball",
    WITH_MOMENTUM,
    names=r"heavy|boule|bille|pesant|lourd|polyak|moment|inerti",
    unless=r"nesterov|nag$|param|regl|tun",
)
