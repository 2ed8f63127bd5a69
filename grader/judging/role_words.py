"""The words with which an instructor may bind each task of a lab by hand."""

import importlib

from grader.author.algorithm import Algorithm
from grader.binding.given import RoleWords
from grader.binding.instructed import words_of
from grader.labs.catalogue import new_package, package_of
from grader.labs.loading import Assignment


def role_words(assignment: Assignment) -> dict[str, RoleWords]:
    entries = new_package(assignment.catalogue.roots)
    return {
        task_id: words_of(each.interface)
        for task_id, name in assignment.algorithms.items()
        for each in vars(importlib.import_module(f"{entries}.{package_of(name)}")).values()
        if isinstance(each, Algorithm) and each.id == name
    }
