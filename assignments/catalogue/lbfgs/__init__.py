"""Limited-memory BFGS: its roles, and the names that students give it."""

from dataclasses import replace

from grader.author.catalogue import Algorithm, Interface, Role

from ..shared.roles import BESIDE_THE_START, CAP, GRADIENT, PATH, START, TOLERANCE, Bowl, F, iteration_probe

MEMORY = Role("memory", "number", r"m|.*(mem|hist|pair|couple).*", usual=(1, 30), use="counted")
_PROBE = iteration_probe(
    Bowl.minimum, others={"memory": 2, "cap": 5}, f=Bowl.f, gradient=Bowl.gradient, start=Bowl.start, memory=1
)
lbfgs = Algorithm(
    "lbfgs",
    # The third step is the first that depends on the memory.
    Interface(
        (F, GRADIENT, START, MEMORY, TOLERANCE, CAP, *BESIDE_THE_START),
        (PATH,),
        replace(_PROBE, values={**_PROBE.values, "cap": 3}),
    ),
    names=r"lbfgs|limit|memo",
    unless=r"^bfgs$|boucle|loop|direction|recurs",
)
