"""What a team tried, in any lab: the arguments that its own script gave to its own functions."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from grader.findings.study import Answer, Study, listed, worded
from grader.labs.numbers import in_words
from grader.model.text import LANGUAGES, Text

ALWAYS_RECORDED = 30  # calls of one function; the sandbox may have left out those that follow
_LONGEST_SHOWN = 4  # numbers of one argument


def _are_all_recorded(study: Study, task: str) -> bool:
    if study.outcomes.get(task) == "missing":
        return True
    return study.ran_whole and task in study.calls and len(study.calls[task]) < ALWAYS_RECORDED


def _distinct(values: Sequence[Any]) -> list[Any]:
    return list(dict.fromkeys(tuple(np.ravel(each).tolist()) if np.ndim(each) else each for each in values))


def tried(
    study: Study,
    tasks: Sequence[str],
    parameter: str,
    is_enough: Callable[[list[Any]], bool],
    measure: Callable[[Any], Any] = lambda value: value,
    label: str = "",
) -> Answer:
    """Whether the distinct values that these tasks' functions got for `parameter` are enough.

    `parameter` has its name in the solution. An array is a flat list, which holds NaN past 12 numbers.
    `measure` turns each value into what matters, such as its length, and `label` names that.
    """
    calls = [call for task in tasks for call in study.calls.get(task, ())]
    measured = [measure(call[parameter]) for call in calls if parameter in call]
    known = [each for each in measured if np.isfinite(each).all()]
    values = _distinct(known)
    evidence = worded(
        "Valeurs de {name} essayées : {values}.",
        "Values of {name} tried: {values}.",
        name=label or parameter,
        values=listed(values or [Text("aucune", "none")], most=16),
    )
    if values and is_enough(values):
        return Answer("yes", evidence)
    is_whole = len(known) == len(calls) and all(_are_all_recorded(study, task) for task in tasks)
    return Answer("no" if is_whole else "unknown", evidence)


def _varied(calls: Sequence[Any]) -> Text:
    """The short arguments that change from call to call."""
    names = dict.fromkeys(name for call in calls for name in call)
    values = {name: _distinct([call[name] for call in calls if name in call]) for name in names}
    shown = {
        name: listed(each)
        for name, each in values.items()
        if len(each) > 1 and all(np.size(one) <= _LONGEST_SHOWN for one in each)
    }
    return Text(
        *(
            "".join(f", {name} = {in_words(each, language)}" for name, each in shown.items())
            for language in LANGUAGES
        )
    )


def own_runs(study: Study) -> Answer:
    """A function that is called too often to be recorded is a helper, whose arguments nobody chose."""
    made = {task: calls for task, calls in study.calls.items() if calls}
    if not made:
        evidence = Text(
            "Le script n'appelle aucune fonction du TP.", "The script calls none of the lab's functions."
        )
        is_whole = study.ran_whole and all(_are_all_recorded(study, task) for task in study.outcomes)
        return Answer("no" if is_whole else "unknown", evidence)
    parts = [
        Text.same(f"`{task}` × {ALWAYS_RECORDED}+")
        if len(calls) >= ALWAYS_RECORDED
        else worded("`{task}` × {n}{how}", "`{task}` × {n}{how}", task=task, n=len(calls), how=_varied(calls))
        for task, calls in made.items()
    ]
    return Answer(
        "yes", Text(*(". ".join(part.to(language) for part in parts) + "." for language in LANGUAGES))
    )
