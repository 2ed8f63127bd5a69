"""The BFGS update: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm

from ..shared.secants.roles import update_interface

bfgs_update = Algorithm(
    "bfgs-update",
    update_interface("H"),
    names=r"(maj|update|mise|correc|formul).*bfgs|bfgs(update|maj)|^bfgs$",
    unless=r"psb|dfp|sr1",
    inside=("quasi-newton", "update"),
)
