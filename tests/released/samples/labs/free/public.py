import numpy as np

from grader.author import Task, expect_close
from grader.author.free_form import DescentFinder, FormulaFinder, FreeFormula, FreeSolver, Probes
from reference.problems.formula import from_formula

J = from_formula("x1**2 + 2*x2**2 + x1**4/10", ("x1", "x2"))
PROBES = Probes(J, start=(1.5, -1.0), near=(0.4, 0.3), minimum=(0.0, 0.0), step=0.1, cap=300)

gradient = Task("gradient", finder=lambda parameters: FormulaFinder(1, PROBES))
descent = Task("descent", finder=lambda parameters: DescentFinder("fixed", PROBES))


@gradient.check()
def is_exact(solver: FreeFormula) -> None:
    point = np.array([1.0, 2.0])
    expect_close(solver.at([point])[0], J.gradient(point), "differs", tolerance=1e-4)


@descent.check(points=2)
def first_step(solver: FreeSolver) -> None:
    run = solver.run(J, (1.0, 1.0), step=0.1, tolerance=1e-8, cap=5)
    expect_close(run.iterates[1], [0.76, 0.6], "differs")
