"""Cost of a product of three matrices: its roles, and the names that students give it."""

from grader.author.catalogue import Algorithm, Interface, Probe, Role

SIZES = tuple(Role(name, "number", name) for name in "nmpq")
ALL_SIZES = Role(
    "sizes",
    "vector",
    r"dim\w*|taille\w*|sizes?",
    derive=lambda values: tuple(values[name] for name in "nmpq"),
    replaces=tuple("nmpq"),
)
chain_cost = Algorithm(
    "chain-cost",
    Interface(
        (*SIZES, ALL_SIZES),
        (Role("left", "number"), Role("right", "number")),
        Probe({"n": 3, "m": 5, "p": 11, "q": 17}),
        separable=True,
    ),
    names=r"cout|cost|parenth|chain",
    unless=r"strassen|horner",
)
