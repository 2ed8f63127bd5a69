"""The tasks. Students can run and read the checks of this package."""

from grader.author import Task

quadratic_descent = Task("quadratic_descent")
guaranteed_rate = Task("guaranteed_rate")
exact_step = Task("exact_step")
optimal_descent = Task("optimal_descent")
