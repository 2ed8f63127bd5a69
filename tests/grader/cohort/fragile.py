"""A renderer that misbehaves in a worker, according to the team's name."""

import os
import time
from pathlib import Path


def render(result, language):
    has_died = Path(result.members[0]) / "has died"
    if result.team == "dies always" or (result.team == "dies once" and not has_died.exists()):
        if result.team == "dies once":
            has_died.touch()
        os._exit(9)
    if result.team == "hangs":
        time.sleep(120)
    return f"the report of {result.team}"
