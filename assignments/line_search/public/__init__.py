"""The tasks. Students can run and read the checks of this package."""

from grader.author import Task

golden_section = Task("golden_section")
parabolic_search = Task("parabolic_search")
wolfe_conditions = Task("wolfe_conditions")
backtracking = Task("backtracking")
wolfe_search = Task("wolfe_search")
