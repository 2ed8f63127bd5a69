"""The tasks. Students can run and read the checks of this package."""

from grader.author import Task

decay_residual = Task("decay_residual")
gauss_newton_direction = Task("gauss_newton_direction")
gauss_newton = Task("gauss_newton")
damped_gauss_newton = Task("damped_gauss_newton")
