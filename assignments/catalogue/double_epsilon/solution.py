"""The master solution."""


def eps_machine() -> float:
    return 2.0**-52
