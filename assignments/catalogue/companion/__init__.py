"""Companion matrix: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm, Interface, Probe, Role

companion = Algorithm(
    "companion",
    Interface(
        (Role("a", "vector", r"a|p|c|coef\w*|poly\w*"),),
        (Role("M", "matrix", shape=(3, 3)),),
        Probe({"a": [5.0, -3.0, 1.0, 2.0]}),
    ),
    names=r"compa(g|ni)",
    unless=r"racine|roots",
)
