"""The Hilbert matrix: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm, Interface, Probe, Role

hilbert_study = Algorithm(
    "hilbert-study",
    Interface(
        (Role("n", "number", r"n|dim\w*|taille|ordre|size", usual=(2, 20), use="counted"),),
        (Role("condition", "number", r"\w*(cond|kappa)\w*|[ck]"), Role("error", "number", r"e|err\w*|ecart")),
        Probe({"n": 5}, {"n": 3}),
    ),
    names=r"hilbert",
    unless=r"matri|^hilbert$|trace|plot",
)
