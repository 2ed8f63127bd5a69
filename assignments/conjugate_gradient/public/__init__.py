"""The tasks. Students can run and read the checks of this package."""

from grader.author import Task

conjugate_gradient = Task("conjugate_gradient")
preconditioned_cg = Task("preconditioned_cg")
fletcher_reeves = Task("fletcher_reeves")
polak_ribiere = Task("polak_ribiere")
nonlinear_cg = Task("nonlinear_cg")
