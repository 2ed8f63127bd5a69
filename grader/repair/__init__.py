"""Finds the faulty line of a failed task, and proves it with a fix. It never changes a mark."""

import os


def is_switched_on() -> bool:
    """The variable reaches the front ends that take no flag: the notebook, pytest and Gradescope."""
    return os.environ.get("OPTIGRADE_LOCATE", "").lower() not in ("0", "no", "off", "false")
