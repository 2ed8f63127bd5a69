"""The DFP update: the checks that students can run."""

from ..shared.secants.updates import add_update_checks
from . import dfp_update

dfp_works = add_update_checks(dfp_update)
