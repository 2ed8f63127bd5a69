"""The tasks. Students can run and read the checks of this package."""

from grader.author import Task

kkt_residuals = Task("kkt_residuals")
second_order = Task("second_order")
equality_qp = Task("equality_qp")
active_set = Task("active_set")
quadratic_penalty = Task("quadratic_penalty")
