"""Gradient with an adaptive step: its roles, and the names that students give it."""

from ..shared.descent.methods import descent_method
from ..shared.descent.sheet import DESCENT

adaptive_step = descent_method("adaptive-step", "adaptive", DESCENT)
