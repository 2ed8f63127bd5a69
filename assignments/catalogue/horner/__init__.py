"""Horner's scheme: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm, Interface, Probe, Role

horner = Algorithm(
    "horner",
    Interface(
        (Role("a", "vector", r"a|p|c|coef\w*|poly\w*"), Role("x", "number", r"[xtz]0?|xs|points?")),
        (Role("value", "number"),),
        Probe({"a": [5.0, -3.0, 1.0, 2.0], "x": 1.7}),
    ),
    names=r"horner",
    unless=r"naif|naiv|borne|bound|puiss|deriv|erreur",
)
