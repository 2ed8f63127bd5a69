"""A formula with no function of its own is credited from the loop that holds it, or left to a person."""

from msgspec.structs import replace

from grader.author.task import Task
from grader.binding.outcome import Inside, Unbound
from grader.judging.attempt import Bench
from grader.judging.verdicts import blank_task, unbound_task
from grader.model.result import TaskResult


def credited(bench: Bench, task: Task, inside: Inside) -> TaskResult:
    checkbook, shows = bench.checkbook, task.algorithm and task.algorithm.is_shown_by
    say, host = checkbook.messages.say, inside.rivals[0].candidate
    answers = [bench.ask(inside.host, shows, each.solver) if shows else None for each in inside.rivals]
    if True in answers:
        host = inside.rivals[answers.index(True)].candidate
        blank, words = blank_task(checkbook, task), say("credited-inside", name=host.name)
        checks = tuple(replace(check, outcome="passed") for check in blank.checks)
        return replace(
            blank, outcome="passed", checks=checks, understood=words, where=host.where, function=host.name
        )
    if None not in answers:
        return unbound_task(checkbook, task, inside.otherwise)
    reason = say("perhaps-inside" if bench.secret is None else "written-inside", name=host.name)
    return unbound_task(checkbook, task, Unbound("needs_review", reason, host.where))
