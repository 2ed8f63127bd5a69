"""The tasks. Students can run and read the checks of this package."""

from grader.author import Task

cauchy_point = Task("cauchy_point")
truncated_cg = Task("truncated_cg")
next_radius = Task("next_radius")
trust_region = Task("trust_region")
