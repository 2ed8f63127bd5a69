"""The tasks. Students can run and read the checks of this package."""

from grader.author import Task

horner = Task("horner")
companion = Task("companion")
chain_cost = Task("chain_cost")
strassen = Task("strassen")
