"""The words with which an instructor may bind each task of a lab by hand."""

from grader.binding.given import RoleWords
from grader.binding.instructed import words_of
from grader.judging.entries import declared_algorithm
from grader.labs.catalogue import new_package
from grader.labs.loading import Assignment


def role_words(assignment: Assignment) -> dict[str, RoleWords]:
    entries = new_package(assignment.catalogue.roots)
    return {
        task_id: words_of(declared_algorithm(entries, name).interface)
        for task_id, name in assignment.algorithms.items()
    }
