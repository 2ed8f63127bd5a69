"""The tasks. Students can run and read the checks of this package."""

from grader.author import Task

psb_update = Task("psb_update")
dfp_update = Task("dfp_update")
bfgs_update = Task("bfgs_update")
quasi_newton = Task("quasi_newton")
newton_direction = Task("newton_direction")
newton_line_search = Task("newton_line_search")
