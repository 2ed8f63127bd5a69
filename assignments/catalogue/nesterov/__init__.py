"""Nesterov's method: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm

from ..shared.momentum.roles import WITH_MOMENTUM

nesterov = Algorithm(
    "nesterov", WITH_MOMENTUM, names=r"nesterov|nag$|acceler", unless=r"heavy|boule|polyak|param|regl|tun"
)
