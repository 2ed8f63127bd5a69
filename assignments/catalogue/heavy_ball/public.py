"""The heavy ball: the checks that students can run."""

from ..shared.momentum.loop import add_momentum_checks
from . import heavy_ball

works = add_momentum_checks(heavy_ball)
