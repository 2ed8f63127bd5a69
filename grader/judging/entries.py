"""Imports the algorithms of a catalogue."""

import importlib

from grader.author.algorithm import Algorithm
from grader.errors import InputError
from grader.labs.catalogue import package_of


def declared_algorithm(entries: str, name: str) -> Algorithm:
    """`entries` is the package of the catalogue. Checks are added as their modules are imported."""
    declared = vars(importlib.import_module(f"{entries}.{package_of(name)}")).values()
    for each in declared:
        if isinstance(each, Algorithm) and each.id == name:
            return each
    raise InputError(f'{package_of(name)}/__init__.py must declare `Algorithm("{name}", …)`')
