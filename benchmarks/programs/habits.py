"""The choices that the statement leaves to a team."""

from dataclasses import dataclass
from itertools import count
from random import Random

# A value that is repeated is drawn more often.
CHOICES = {
    "point": "array array array list column matrix scalars scalars",
    "start": "vector vector scalars",
    "call": "vector vector scalars",
    "derivative": "array array list tuple column",
    "source": "argument argument argument global global attribute object inline differences joint",
    "order": "sheet shuffled shuffled",
    "optional": "none none defaults keywords",
    "loop": "while while while-true for-break for-else",
    "distance": "move points",
    "result": "tuple tuple tuple tuple dict dict object namedtuple dataframe string prints",
    "path": "none points points rows columns coordinates dataframe dicts pairs",
    "last": "given in-path",
    "flag": "numpy numpy bool failure words printed",
    "adaptation": "halving guarded armijo growing",
    "solve": "solve inverse",
    "hybrid": "loop composed",
    "naming": "plain plain plain misleading reused rebound",
    "noise": "none none none input absent-file absent-import failing-line plot-inside progress",
    "layout": "script script guarded notebook notebook modules",
}

NAMES = {
    "objective": "J f cout fonction critere",
    "gradient": "gradJ grad_f d1J DJ df nabla gradient",
    "hessian": "hessJ hessienne d2J HJ d2f Hess",
    "fixed_step": "gradient_pas_fixe descente GPF methode_gradient algo1 grad_fixe minimiser question2",
    "adaptive_step": "gradient_adaptatif descente2 GPA pas_variable algo2 gradient_ameliore question3",
    "newton": "newton Newton methode_newton algo3 newton_raphson question4",
    "hybrid": "hybride gradient_newton mixte bonus algo4",
    "f": "f J function cost fun",
    "grad": "gradJ grad_f d1J DJ df fp g",
    "hess": "hess d2J HJ fpp Hf",
    "start": "x0 X0 x_init start depart",
    "alpha": "alpha pas step rho h t gamma",
    "eps": "epsilon tol eps precision",
    "cap": "max_iter n_max nmax itermax N",
}


@dataclass(frozen=True)
class Habits:
    point: str
    start: str
    call: str
    derivative: str
    source: str
    order: str
    optional: str
    loop: str
    distance: str
    result: str
    path: str
    last: str
    flag: str
    adaptation: str
    solve: str
    hybrid: str
    naming: str
    noise: str
    layout: str


def draw_habits(rng: Random, needs: dict[str, str]) -> Habits:
    """Habits that fit together, each among the values that `needs` allows."""
    allowed = {key: needs.get(key, values).split() for key, values in CHOICES.items()}
    for attempt in count():
        # These two are kept through many redraws, or the values with most constraints would be rare.
        if attempt % 500 == 0:
            kept = {key: rng.choice(allowed[key]) for key in ("point", "result")}
        habits = Habits(**{key: rng.choice(values) for key, values in allowed.items()} | kept)
        if _coherent(habits):
            break
    return habits


def _coherent(habits: Habits) -> bool:
    upright = habits.point in ("column", "matrix")
    silent = habits.result in ("string", "prints")
    rules = [  # (if, then)
        (upright, habits.call == "vector" and habits.derivative == "column"),
        (habits.point == "scalars", habits.call == "scalars"),
        (habits.point in ("list", "scalars"), habits.derivative != "column"),
        (silent, habits.path == "none" and habits.flag == "words"),
        (habits.result == "dataframe", habits.path == "dataframe" and habits.last == "in-path"),
        (habits.path == "none", habits.last == "given"),
        (habits.naming in ("reused", "rebound"), habits.layout != "modules" and habits.source != "attribute"),
    ]
    return all(consequence for condition, consequence in rules if condition)


def draw_names(rng: Random, habits: Habits) -> dict[str, str]:
    names = {role: rng.choice(choices.split()) for role, choices in NAMES.items()}
    if habits.naming == "misleading":
        names |= rng.choice(
            [
                {"alpha": "Tolerance"},
                {"fixed_step": "gradient", "gradient": "derivee"},
                {"fixed_step": "descente", "adaptive_step": "gradient_fixe"},
                {"alpha": "a", "eps": "b", "cap": "c"},
            ]
        )
    if habits.naming == "reused":
        names["adaptive_step"] = names["fixed_step"]
    return names
