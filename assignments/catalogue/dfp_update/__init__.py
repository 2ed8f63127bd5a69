"""The DFP update: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm

from ..shared.secants.roles import update_interface

dfp_update = Algorithm(
    "dfp-update",
    update_interface("B"),
    names=r"(maj|update|mise|correc|formul).*dfp|dfp(update|maj)|^dfp$|davidon",
    unless=r"psb|bfgs|sr1",
    inside=("quasi-newton", "update"),
)
