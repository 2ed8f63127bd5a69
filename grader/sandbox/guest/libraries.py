"""The heavy libraries that are imported before a hand-in runs, so that they cost it no time."""

import importlib
import re
import sys
from collections.abc import Iterable
from contextlib import suppress

from grader.intake.submission import Program

PYPLOT = "matplotlib.pyplot"
_SCIPY_PARTS = (
    "linalg",
    "optimize",
    "sparse",
    "sparse.linalg",
    "integrate",
    "interpolate",
    "special",
    "stats",
)
_LAZY_NUMPY = tuple(f"numpy.{part}" for part in ("f2py", "testing", "ma", "polynomial", "fft", "ctypeslib"))
ALLOWED = (PYPLOT, "pandas", "sympy", "scipy", *(f"scipy.{part}" for part in _SCIPY_PARTS), *_LAZY_NUMPY)


def needed(program: Program, plots: bool) -> list[str]:
    """A guess from the words in the code. What it misses is imported in the sandbox, only slower."""
    code = "\n".join(block.source for module in program.modules for block in module.blocks)
    imported = set(re.findall(r"\w+", " ".join(re.findall(r"(?m)^[ \t]*(?:import|from) [^#\n]*", code))))
    names = [name for name in ("pandas", "sympy", "scipy") if name in imported]
    if "scipy" in imported:
        words = imported | set(re.findall(r"\b(?:scipy|sp|sc)\.(\w+)", code))
        names += [f"scipy.{part}" for part in _SCIPY_PARTS if words.issuperset(part.split("."))]
    if sys.platform == "win32" and re.search(r"from +(numpy|pylab) +import +\*", code):
        names += _LAZY_NUMPY  # there, loading them can take longer than a statement may
    if plots:
        names.append(PYPLOT)
    return names


def draws(program: Program) -> bool:
    """Whether there are figures to capture."""
    sources = [(module, block.source) for module in program.modules for block in module.blocks]
    return any("matplotlib" in source or "pylab" in source for _, source in sources) and any(
        not module.has_saved_figures and _DRAWING.search(source) for module, source in sources
    )


_DRAWING = re.compile(
    r"\bplot|\.plot|subplot|contour|figure|scatter|show|savefig|quiver|semilog|loglog|hist\b|\bbar|pcolor"
)


def warm(names: Iterable[str]) -> None:
    for name in names:
        if name in ALLOWED:
            with suppress(Exception):  # the student's own import will meet the same error, and report it
                importlib.import_module(name)


def rehearse(name: str) -> None:
    """Do once what a library does on first use, so that no later hand-in pays for it."""
    with suppress(Exception):
        if name == PYPLOT:
            from grader.sandbox.guest import figures

            figures.rehearse()
        elif name == "sympy":
            sympy = importlib.import_module(name)
            x = sympy.Symbol("x")
            sympy.lambdify(x, sympy.simplify(sympy.hessian(sympy.exp(x) * x**2, [x])), "numpy")(1.0)
        elif name == "pandas":
            str(importlib.import_module(name).DataFrame({"x": [1.0], "name": ["a"]}))
