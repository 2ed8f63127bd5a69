"""Uzawa's method: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm, Role

from ..shared.duality.roles import dual_interface

uzawa = Algorithm(
    "uzawa",
    dual_interface(Role("C", "matrix", r"[cbg]"), Role("d", "vector", r"[dfehg]")),
    names=r"u[zs]awa",
    unless=r"augment|limit|max",
)
