"""Gradient, then Newton: its roles, and the names that students give it."""

from ..shared.descent.methods import descent_method
from ..shared.descent.sheet import DESCENT

hybrid = descent_method("hybrid", "hybrid", DESCENT)
