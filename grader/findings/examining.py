"""Puts the findings on a result's manual tasks. Whatever goes wrong here, the marks stay as they are."""

import itertools
import re
import traceback
from collections.abc import Sequence
from functools import cache

import numpy as np
from msgspec.structs import replace

from grader.findings import figures, runs
from grader.findings.lab import Inquiry, lab_findings
from grader.findings.prose import sentences_of
from grader.findings.study import Answer, OwnCalls, Study
from grader.intake.submission import Submission
from grader.labs.loading import Assignment
from grader.model.findings import Finding
from grader.model.result import Result, TaskResult
from grader.model.text import LANGUAGES, Text
from grader.sandbox.protocol.contract import Loaded

_GENERAL = [
    ("figure-drawn", Text("Le code trace une figure", "The code draws a figure"), figures.figure_drawn),
    ("axes-labelled", Text("Les axes sont nommés", "The axes are named"), figures.axes_labelled),
    ("legend", Text("Il y a une légende", "There is a legend"), figures.legend),
    (
        "log-scale",
        Text("L'erreur est en échelle logarithmique", "The error is on a log scale"),
        figures.log_scale,
    ),
]
_RUNS = Inquiry(
    "own-runs", Text("Le script essaie ses fonctions", "The script tries its functions"), runs.own_runs
)
_FAILED = Answer("unknown", Text("Le correcteur n'a pas pu l'établir.", "The grader could not find out."))


def inquiries_of(assignment: Assignment) -> dict[str, list[Inquiry]]:
    """By manual task. Those on figures go to the task that is named after figures, or else to the first."""
    manual = [task_id for task_id, task in assignment.manifest.tasks.items() if task.manual]
    if not manual:
        return {}
    drawn = next((task_id for task_id in manual if re.search("fig|plot|graph", task_id)), manual[0])
    own = lab_findings(assignment).inquiries
    general = [Inquiry(*each, drawn) for each in _GENERAL if all(each[0] != other.id for other in own)]
    general += [_RUNS] * all(other.id != _RUNS.id for other in own)
    by_task: dict[str, list[Inquiry]] = {task_id: [] for task_id in manual}
    for inquiry in (*own, *general):
        by_task[inquiry.task if inquiry.task in manual else manual[-1]].append(inquiry)
    return by_task


def with_findings(
    result: Result, assignment: Assignment, submission: Submission, loaded: Loaded, calls: OwnCalls
) -> Result:
    """The manual tasks are added for their findings alone: scoring gives them the rest."""
    notes = [result.staff_note]

    def finding(inquiry: Inquiry) -> Finding:
        try:
            answer = inquiry.look(study)
            return Finding(
                inquiry.id, answer.verdict, answer.evidence, answer.where, inquiry.title, answer.paths
            )
        except Exception:
            notes.append(traceback.format_exc())
            return Finding(inquiry.id, _FAILED.verdict, _FAILED.evidence, title=inquiry.title)

    manual = []
    try:
        outcomes = {task.id: task.outcome for task in result.tasks}
        calls = _attributable(calls, result.tasks)
        study = Study(submission, loaded, assignment.manifest.parameters, calls, outcomes, _given(assignment))
        with np.errstate(all="ignore"):
            for task_id, inquiries in inquiries_of(assignment).items():
                title, found = assignment.manifest.tasks[task_id].title, tuple(map(finding, inquiries))
                manual.append(
                    TaskResult(id=task_id, title=title, outcome="pending", manual=True, findings=found)
                )
    except Exception:
        notes.append(traceback.format_exc())
    return replace(result, tasks=(*result.tasks, *manual), staff_note="\n".join(filter(None, notes)))


def _attributable(calls: OwnCalls, tasks: Sequence[TaskResult]) -> OwnCalls:
    """Not those of a doubtful function, nor those of one whose option makes it serve two tasks."""
    bound = [task for task in tasks if task.id in calls]
    doubtful = {task.id for task in bound if task.outcome == "needs_review"} | {
        task.id
        for task, other in itertools.permutations(bound, 2)
        if task.where and task.where == other.where and calls[task.id] and calls[task.id] == calls[other.id]
    }
    return {task_id: each for task_id, each in calls.items() if task_id not in doubtful}


def _given(assignment: Assignment) -> frozenset[str]:
    if not any(assignment.find(f"statement.{language}.md") for language in LANGUAGES):
        return frozenset()
    return _plain_sentences("\n\n".join(map(assignment.statement, LANGUAGES)))


@cache
def _plain_sentences(text: str) -> frozenset[str]:
    return frozenset(sentence.plain for sentence in sentences_of(text, None))
