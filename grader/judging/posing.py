"""Tries each check on a lab's own problem with the solution, and leaves out those that it does not suit."""

from collections.abc import Collection, Iterator, Mapping

import numpy as np

from grader.author.case import Case, Failed, Inapplicable, current_case
from grader.author.solver import Solver
from grader.author.task import Check, Parameters, Task
from grader.judging.models import Models
from grader.labs.catalogue import POSED
from grader.labs.messages import Messages

LEFT_OUT = "left_out"  # a parameter, so that a kit has it too: by task, why


def is_on_the_problem(check: Check) -> bool:
    return f".{POSED}." in check.function.__module__


def unsuited(
    tasks: Mapping[str, Task], words: Mapping[str, Messages], parameters: Parameters, models: Models
) -> Iterator[tuple[str, str]]:
    for task_id, messages in words.items():
        for check in filter(is_on_the_problem, tasks[task_id].checks if task_id in tasks else ()):
            case, solution = Case(f"{task_id}.{check.id}/0", messages), models.solution(task_id)
            token = current_case.set(case)
            try:
                with np.errstate(all="ignore"):
                    check.function(solver=Solver(solution, solution, case), parameters=parameters)
            except Inapplicable as reason:
                yield task_id, str(reason)
            except Failed as failure:
                yield task_id, f"the solution itself fails on it: {failure}"
            finally:
                current_case.reset(token)


def leave_out(tasks: Mapping[str, Task], unsuitable: Collection[str]) -> None:
    for task in (tasks[task_id] for task_id in unsuitable):
        task.checks = [check for check in task.checks if not is_on_the_problem(check)]
