"""Makes wrong solutions by small edits of an author's own, and says which of them lose no point."""

import difflib
from collections.abc import Iterator
from itertools import islice

from grader.repair.edits import edited_sources
from grader.tools.graders import Graders, Grading

_EDITS_A_TASK, _AMONG_THE_COMMONEST = 8, 24


def survivors(graders: Graders, secret: bytes) -> tuple[int, list[str]]:
    """How many were tried, and the edits that survived."""
    solution = graders.judge.checkbook.solution()
    trials = [
        (task_id, source)
        for task_id, task in graders.judge.assignment.manifest.automatic.items()
        for source in _spread(list(islice(edited_sources(solution, task.function), _AMONG_THE_COMMONEST)))
    ]
    results = graders.grade([Grading(source, secret, (task_id,)) for task_id, source in trials])
    return len(trials), [
        f"`{task_id}` keeps all its points with {' '.join(_changes(solution, source))}"
        for (task_id, source), (task,) in zip(trials, results, strict=True)
        if task.outcome == "passed"
    ]


def _spread(sources: list[str]) -> list[str]:
    return sources[:: max(1, len(sources) // _EDITS_A_TASK)][:_EDITS_A_TASK]


def _changes(before: str, after: str) -> Iterator[str]:
    lines = list(difflib.ndiff(before.splitlines(), after.splitlines()))
    added, removed = ([f"`{line[2:].strip()}`" for line in lines if line[0] == sign] for sign in "+-")
    yield from added or ["nothing"]
    yield from ["in place of", *removed] if removed else ["added"]
