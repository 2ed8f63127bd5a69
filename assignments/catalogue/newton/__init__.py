"""Newton's method: its roles, and the names that students give it."""

from ..shared.descent.methods import descent_method
from ..shared.descent.sheet import DESCENT

newton = descent_method("newton", "newton", DESCENT)
