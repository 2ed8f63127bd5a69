"""Nesterov's method: the checks that students can run."""

from ..shared.momentum.loop import add_momentum_checks
from . import nesterov

works = add_momentum_checks(nesterov)
