"""Makes wrong solutions by small edits of an author's own, and says which of them lose no point."""

import ast
import difflib
from collections.abc import Iterator
from itertools import islice

from grader.repair.edits import edited_sources
from grader.tools.graders import Graders, TrialGrading

_EDITS_A_TASK, _AMONG_THE_COMMONEST, _OMISSIONS, _MOST_MADE = 6, 24, 6, 200


def survivors(graders: Graders, secret: bytes) -> tuple[int, list[str]]:
    """How many were tried, and the edits that survived."""
    solution = graders.judge.checkbook.solution()
    trials = [
        (task_id, source)
        for task_id, task in graders.judge.assignment.manifest.automatic.items()
        for source in _chosen(solution, list(islice(edited_sources(solution, task.function), _MOST_MADE)))
    ]
    results = graders.grade([TrialGrading(source, secret, (task_id,)) for task_id, source in trials])
    return len(trials), [
        f"`{task_id}` keeps all its points with {' '.join(_changes(solution, source))}"
        for (task_id, source), (task,) in zip(trials, results, strict=True)
        if task.outcome == "passed"
    ]


def _chosen(solution: str, sources: list[str]) -> list[str]:
    """Some of the commonest edits, and those that leave out a call, such as `abs`: students forget those."""

    def calls(source: str) -> int:
        return sum(isinstance(node, ast.Call) for node in ast.walk(ast.parse(source)))

    common, fewer = sources[:_AMONG_THE_COMMONEST], calls(solution) - 1
    omissions = islice((each for each in sources if calls(each) == fewer), _OMISSIONS)
    return list(dict.fromkeys([*omissions, *common[:: max(1, len(common) // _EDITS_A_TASK)][:_EDITS_A_TASK]]))


def _changes(before: str, after: str) -> Iterator[str]:
    lines = list(difflib.ndiff(before.splitlines(), after.splitlines()))
    added, removed = ([f"`{line[2:].strip()}`" for line in lines if line[0] == sign] for sign in "+-")
    yield from added or ["nothing"]
    yield from ["in place of", *removed] if removed else ["added"]
