"""Picks the call that shows a failure, confirms it by a plain run, and writes it down."""

from grader.author.case import Case
from grader.binding.inputs.trial import Trial
from grader.binding.outcome import Bound
from grader.binding.plain_run import is_belied, usual_trial
from grader.binding.witness import witness_of, witness_of_request
from grader.judging.diagnosis import Diagnoser


def witness(case: Case, bound: Bound, diagnoser: Diagnoser) -> str:
    """The last call whose result is not the solution's."""
    for request, outcome in (diagnoser.telling(case.runs) or case.runs)[-1:]:
        if outcome.trial:
            return witness_of(outcome.trial, case.secret)
        return witness_of_request(bound.candidate.name, request, case.secret)
    calls = case.trials
    if not calls or isinstance(calls[-1], Trial):
        return witness_of(calls[-1], case.secret) if calls else ""
    # A formula is asked at several points before any is compared.
    texts = [witness_of(each, case.secret) for each in calls[:3]]
    return (
        "\n".join(dict.fromkeys(line for text in texts for line in text.splitlines())) if all(texts) else ""
    )


def is_unconfirmed(bound: Bound, failed: list[Case]) -> bool:
    """Whether a plain run belies the usual watched one, or one that a deduction rests on."""
    for evidence in bound.evidence[:1]:
        watched = [usual_trial(evidence), *(case.trials[-1] for case in failed if case.trials)]
        return any(is_belied(evidence, each) for each in watched if isinstance(each, Trial))
    return False
