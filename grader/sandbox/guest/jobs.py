"""The jobs that the judge can ask of the student's process."""

from functools import partial
from typing import Any

from grader.sandbox.guest import editing, screening
from grader.sandbox.guest.calling.call import call
from grader.sandbox.guest.calling.survey import own_calls, survey
from grader.sandbox.guest.calling.top_values import top_values
from grader.sandbox.guest.evaluator import Evaluator
from grader.sandbox.guest.history import History
from grader.sandbox.protocol import wire


def perform(job: dict[str, Any], history: History, evaluate: Evaluator) -> Any:
    """Gives plain data."""
    if job["op"] == "edited":
        return editing.edited(job, history, evaluate, partial(perform, history=history, evaluate=evaluate))
    if job["op"] == "screen":
        return screening.screen(job, history, perform)
    if job["op"] == "notes":
        return editing.notes()
    if job["op"] == "survey":
        return survey(history)
    if job["op"] == "values":
        return top_values(history, job["name"])
    if job["op"] == "own calls":
        return own_calls(job["target"], history)
    if job["op"] == "call" and "each" in job:  # several calls of one function, to spare messages
        return [call(job | own, history, evaluate) for own in job["each"]]
    if job["op"] == "call":
        return call(job, history, evaluate)
    # "plain" calls name(*stand-ins, *args) as it is, to probe the sandbox itself.
    function = next(space[job["name"]] for space in history.namespaces.values() if job["name"] in space)
    stand_ins = [partial(evaluate, index) for index in range(job.get("functions", 0))]
    return wire.decode(*wire.encode(function(*stand_ins, *job.get("args", ()))))
