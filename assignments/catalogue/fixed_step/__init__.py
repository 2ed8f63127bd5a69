"""Gradient with a fixed step: its roles, and the names that students give it."""

from ..shared.descent.methods import descent_method
from ..shared.descent.sheet import DESCENT

fixed_step = descent_method("fixed-step", "fixed", DESCENT)
