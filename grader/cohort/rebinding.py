"""Grades some teams again, once a marker has said how to call their code or has cancelled a check."""

import os
from collections.abc import Sequence

from grader.binding.given import GivenBinding
from grader.cohort.decisions.kinds import HandBinding
from grader.cohort.graded import GradedClass
from grader.cohort.grading import Grading
from grader.cohort.jobs import Runner
from grader.cohort.moves import moved_mark
from grader.cohort.pool import LocalPool
from grader.cohort.secret import load_secret, secret_tag
from grader.errors import InputError
from grader.intake.submission import Bundle
from grader.labs.loading import load_assignment
from grader.model.text import Text

_NO_LONGER = Text(
    "Le rendu a changé ou a été déplacé depuis la correction : relancez optigrade grade.",
    "The hand-in has changed or moved since it was graded: run optigrade grade again.",
)
_OTHER_ASSIGNMENT = Text(
    "Le sujet a changé depuis la correction : relancez optigrade grade, qui suivra votre décision.",
    "The assignment has changed since grading: run optigrade grade, which will apply your decision.",
)
_OTHER_SECRET = Text(
    "La correction a utilisé un autre secret : relancez la commande avec le même OPTIGRADE_SECRET.",
    "The class was graded under another secret: run the command again with the same OPTIGRADE_SECRET.",
)


def hand_in(graded: GradedClass, team: str) -> Bundle:
    """The files that were graded, read again from where they were."""
    try:
        bundle = graded.record.team(team).read()
    except (InputError, OSError) as error:
        raise InputError(_NO_LONGER.to(graded.language)) from error
    if bundle.digest() != graded.state.teams[team].basis.hand_in:
        raise InputError(_NO_LONGER.to(graded.language))
    return bundle


def give_binding(graded: GradedClass, team: str, task: str, binding: GivenBinding, by: str) -> None:
    with graded.changing_bindings(by):
        graded.decided.decide(team, HandBinding(task, binding), by)
    grade_again(graded, [team], LocalPool(1))


def grade_again(graded: GradedClass, teams: Sequence[str], runner: Runner) -> None:
    """On the same terms as the rest of the class."""
    state = graded.state
    before = {team: state.teams[team] for team in teams}
    assignment, secret = load_assignment(os.fsdecode(state.source)), load_secret()
    if any(assignment.digest != each.basis.assignment for each in before.values()):
        raise InputError(_OTHER_ASSIGNMENT.to(graded.language))
    if secret_tag(secret) != state.secret:
        raise InputError(_OTHER_SECRET.to(graded.language))
    for team in teams:
        hand_in(graded, team)
    Grading(graded, assignment, secret).run(map(graded.record.team, teams), runner)
    for team in teams:
        if move := moved_mark(before[team], state.teams[team]):
            state.moved = (*(other for other in state.moved if other.team != team), move)
    graded.publish()
