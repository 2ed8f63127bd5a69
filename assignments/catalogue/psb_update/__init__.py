"""The PSB update: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm

from ..shared.secants.roles import update_interface

psb_update = Algorithm(
    "psb-update",
    update_interface("B"),
    names=r"(maj|update|mise|correc|formul).*psb|psb(update|maj)|^psb$|^powell",
    unless=r"dfp|bfgs|sr1",
    inside=("quasi-newton", "update"),
)
