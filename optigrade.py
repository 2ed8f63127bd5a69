"""`from optigrade import check` in a notebook, and `python -m optigrade` in a terminal.

A user's own `grader.py` or `reference.py` may hide our packages. So the code that runs in a user's process
is reached from here by its path, as `optigrade.*`, and imports none of them.
"""

import os
import sys
from typing import TYPE_CHECKING

__all__ = ["check"]
__path__ = [os.path.join(os.path.dirname(os.path.abspath(__file__)), "grader", "frontends", "client")]

if TYPE_CHECKING:
    from grader.frontends.client.notebook import check
elif __name__ == "__main__":
    from optigrade.engine import command

    sys.exit(command())
else:
    from optigrade.notebook import check
