"""A team's work in the order in which it was written: definitions, trials, a figure and some prose."""

from dataclasses import dataclass

from benchmarks.programs.formulas import CONSTRUCTOR, OBJECTIVE, formulas
from benchmarks.programs.interface import Interface
from benchmarks.programs.results import Results
from benchmarks.programs.solvers import Solver
from benchmarks.programs.team import Team, indent

_IMPORTS = {
    "np.": "import numpy as np",
    "plt.": "import matplotlib.pyplot as plt",
    "pd.": "import pandas as pd",
    "namedtuple(": "from collections import namedtuple",
    "SimpleNamespace(": "from types import SimpleNamespace",
    "minimize(": "from scipy.optimize import minimize",
}
_NOISE = {
    "input": "choix = float(input('Valeur du pas ? '))",
    "absent-file": "departs = np.loadtxt('departs.txt')",
    "absent-import": "import outils_du_cours",
    "failing-line": "print(resultat_precedent)",
}
_ANALYSIS = (
    "Le pas fixe converge tant que $\\alpha < 2/\\lambda_{\\max}$, puis la suite oscille.",
    "Le minimum atteint dépend du départ, car $J$ n'est pas convexe.",
    "Pour Newton, $\\lVert e_{n+1} \\rVert \\le C \\lVert e_n \\rVert^2$ près de la solution.",
    "Newton peut finir sur un col : on regarde les valeurs propres de $H$.",
    "Un petit pas demande beaucoup d'itérations.",
)


@dataclass(frozen=True)
class Cell:
    kind: str  # formula, solver, trial or prose
    source: str


def imports_for(cells: list[Cell]) -> str:
    code = "\n".join(cell.source for cell in cells if cell.kind != "prose")
    return "\n".join(line for use, line in _IMPORTS.items() if use in code)


def write_cells(team: Team, solvers: list[str]) -> list[Cell]:
    cells = [_cell("formula", block) for block in formulas(team)]
    if team.habits.noise in _NOISE:
        cells.insert(team.rng("noise").choice([0, len(cells)]), Cell("trial", _NOISE[team.habits.noise]))
    if team.mistake and team.mistake.id == "ignores-argument":
        cells.append(Cell("formula", "ALPHA = 0.01\nEPS = 1e-4"))
    if team.habits.result == "namedtuple":
        cells.append(_cell("solver", sorted({Results(team, task).declaration() for task in solvers})))
    cells += _as_methods(team, solvers) if team.habits.source == "attribute" else _as_functions(team, solvers)
    return [*cells, Cell("prose", "\n\n".join(team.rng("analysis").sample(_ANALYSIS, 3)))]


def _cell(kind: str, lines: list[str]) -> Cell:
    return Cell(kind, "\n".join(lines))


def _as_functions(team: Team, solvers: list[str]) -> list[Cell]:
    return [
        cell for task in solvers for cell in (_cell("solver", Solver(team, task).write()), _trial(team, task))
    ]


def _as_methods(team: Team, solvers: list[str]) -> list[Cell]:
    body = list(CONSTRUCTOR)
    for task in solvers:
        body += ["", *Solver(team, task).write()]
    functions = ", ".join(team.names[task] for task in ("objective", "gradient", "hessian"))
    return [
        _cell("solver", ["class Solveur:", *indent(body)]),
        Cell("trial", f"solveur = Solveur({functions})"),
        *(_trial(team, task) for task in solvers),
    ]


def _trial(team: Team, task: str) -> Cell:
    rng = team.rng(f"trial of {task}")
    x, y = f"{rng.uniform(-0.1, 0.3):.2f}", f"{rng.uniform(1, 1.3):.2f}"
    alpha = rng.choice(["0.01", "0.02", "0.05"])
    call = Interface(team, task).call(x, y, alpha=alpha, eps="1e-5", cap=rng.choice(["100", "200", "500"]))
    result = team.names[task] if team.habits.naming == "rebound" else "essai"
    lines = [f"{result} = {call}"]
    if task == "fixed_step":
        lines += _figure(team, result)
    elif team.habits.result != "prints":
        lines.append(f"print({result})")
    return _cell("trial", lines)


def _figure(team: Team, result: str) -> list[str]:
    rng, results = team.rng("figure"), Results(team, "fixed_step")
    axis = f"np.linspace(-4, 4, {rng.randrange(50, 150)})"
    lines = [
        f"U, V = np.meshgrid({axis}, {axis})",
        f"plt.{rng.choice(['contour', 'contour', 'contourf'])}"
        f"(U, V, {OBJECTIVE.format(x='U', y='V')}, {rng.randrange(12, 35)})",
    ]
    if results.readable:
        lines += [f"points = {results.rows(result)}", "plt.plot(points[:, 0], points[:, 1], 'r.-')"]
    return [*lines, "plt.xlabel('x1')", "plt.ylabel('x2')", "plt.title('Lignes de niveau')", "plt.show()"]
