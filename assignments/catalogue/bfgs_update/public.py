"""The BFGS update: the checks that students can run."""

from ..shared.secants.updates import add_update_checks
from . import bfgs_update

bfgs_works = add_update_checks(bfgs_update)
