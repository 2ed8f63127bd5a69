"""The master solution."""


def value() -> object:
    return ...
