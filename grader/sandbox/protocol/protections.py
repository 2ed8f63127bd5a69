"""The names of the protections, as a result records them. Importing this costs nothing."""

from collections.abc import Iterable

__all__ = ["PROTECTIONS", "missing", "warning"]

# What each one prevents student code from doing.
PROTECTIONS = {
    "process": "run inside the grader's process or inherit its environment",
    "time": "run for ever",
    "memory": "take all the memory",
    "disk": "fill the disk",
    "read": "read the checks, the secret or other hand-ins",
    "write": "write outside its scratch folder",
    "network": "open a network connection",
    "signals": "signal other processes",
    "programs": "start other programs",
}
EVERYWHERE = ("process", "time", "memory", "disk")  # the judge itself sees to these


def missing(protections: Iterable[str]) -> tuple[str, ...]:
    held = set(protections)
    return tuple(name for name in PROTECTIONS if name not in held)


def warning(protections: Iterable[str]) -> str | None:
    """One line for the instructor, or None if every protection is in force."""
    dangers = [PROTECTIONS[name] for name in missing(protections)]
    if not dangers:
        return None
    return f"the sandbox is weaker here: student code could {'; '.join(dangers)} (see `optigrade doctor`)"
