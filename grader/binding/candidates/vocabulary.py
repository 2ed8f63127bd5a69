"""What students' names usually mean, in French and English. Each role has its own words besides."""

import re
import unicodedata
from functools import lru_cache

MINIMISERS = frozenset(("minimize", "fmin", "fsolve", "root"))
DRAWING = frozenset(
    ("plot", "semilogy", "scatter", "contour", "contourf", "plot_surface", "figure", "subplots", "show")
)
_GREEK = str.maketrans(
    {
        "α": "alpha",
        "ε": "eps",
        "ϵ": "eps",
        "ρ": "rho",
        "η": "eta",
        "γ": "gamma",
        "β": "beta",
        "μ": "mu",
        "λ": "lambda",
        "σ": "sigma",
        "τ": "tau",
        "δ": "delta",
        "φ": "phi",
    }
)
_OBJECTIVE = (
    r"(f|j|fn|fx|jx|fct|fun|func|fonc|fonction|function|cost|cout|critere|obj|objecti(f|ve)|loss|energie)"
)
_MEANINGS = {
    "f": rf"(calcul|calc|eval|compute|ma|la|nom)?{_OBJECTIVE}({_OBJECTIVE}|tp3?|aminimiser|[0-9])?",
    "gradient": r".*(grad|nabla|deriv|jac|prime).*|(d1?|g)[fj]?x?|[fj]p|[fj]d",
    "hessian": r".*(hess|seconde?|nabla2).*|h[fj]?x?|(d2|dd)[fj]?|[fj]pp",
    "start": r"(x|u|p|z|v|xy|w|pt|point|theta)(0|o|n|k|ini|init|initial|start|dep|depart)?"
    r"|.*(start|depart|init|guess|origin).*",
    "x1": r"(x|x1|a)(0|o|i|ini|init|start|dep|depart)?|x01",
    "x3": r"(z|x3)(0|o|i|ini|init|start|dep|depart)?|x03",
    "x2": r"(y|x2|b)(0|o|i|ini|init|start|dep|depart)?|x02",
    "tolerance": r".*(eps|tol|prec|seuil|erreur|thresh|accura).*|e|err|delta|crit",
    "cap": r".*(max(?!pas|step|alpha)|iter|limit|budget|nbpas|steps).*|n|k|nb|nit|it|cap",
    # Settings that only some solvers have.
    "shrink": r".*(beta|reduc|shrink|factor|facteur|coef|decay|contract|dimin).*|rho|tau|q|r",
    "grow": r".*(grow|augm|expan|incr|boost).*",
    "armijo": r"c1?|sigma|.*armijo.*",
    "floor": r"(alpha|pas|step)min|min(alpha|pas|step)",
    "switch": r".*(switch|bascul|seuil|transition|grossier|approche|relais|coarse).*"
    r"|(eps|epsilon|tol|precision)(g|1|grad|gradient)",
    "display": r".*(verb|plot|affich|show|trac|debug|draw|print|display|graph|dessin|disp|bavard|callback).*",
    "increment": r"h|eps|epsilon|delta|dx|pas",
    # Functions and results.
    "opposite": r".*(moins|oppos|neg|direction|descente|secondmembre|residu).*",
    "helper": r".*(norm|dist|err|inv|moins|oppos|neg|direction|det|vap|eig|residu).*",
    "comparison": r".*(scipy|compar|verif|check|ref|test|control).*",
    "success": r"(has|a|est|is)?(converg|conv$|cv$|succe|reussi|ok$|trouve|found).*",
    "failure": r".*(diverg|echec|echou|fail|erreur|error|max|limit|depass|timeout"
    r"|probl|epuis|exhaust|non|not|pasde|pasconv).*",
    "solver": r".*(desc|grad|minimi|optim|methode|algo|solve).*",
}


@lru_cache(maxsize=4096)
def plain_name(name: str) -> str:
    last = name.rpartition(".")[2].lower().translate(_GREEK)
    return re.sub(r"[^a-z0-9]", "", unicodedata.normalize("NFKD", last))


def words_for(meaning: str) -> str:
    return _MEANINGS[meaning]


def means(name: str, meaning: str) -> bool:
    return matches(name, _MEANINGS[meaning])


@lru_cache(maxsize=16384)
def matches(name: str, words: str) -> bool:
    return bool(words) and re.fullmatch(words, plain_name(name)) is not None


def mentions(function: str, words: str) -> bool:
    """Anywhere in a function's name, or in that of its class."""
    return bool(words) and matches(function.replace(".", "_"), f".*(?:{words}).*")
