"""Finds which of a notebook's functions are algorithms of the catalogue, by grading them as a hand-in."""

import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import tomlkit

from grader.intake.submission import Bundle
from grader.judging.judge import Judge
from grader.labs.catalogue import Catalogue
from grader.labs.conventions import conventions_of
from grader.labs.loading import load_assignment
from grader.labs.manifest import MANIFEST, MANIFEST_FORMAT, TaskEntry
from grader.model.result import TaskResult
from grader.model.text import Text

_LEAST_PASSED = 0.75  # of an algorithm's checks, by weight
_SECRET = b"recognition"


def recognised(script: str, function: str, candidates: list[str], size: int) -> dict[str, Any]:
    """The keys of the function's task, if it is one of these algorithms.

    A check that the author's function fails is given no weight.
    """
    catalogue, best, best_share = Catalogue.beside(()), {}, 0.0
    trials = {name: {"algorithm": name} for name in candidates}
    # The public checks sift first, all at once.
    for name, task in _graded(script, trials, size, None).items() if trials else ():
        if task.function != function or not any(check.outcome == "passed" for check in task.checks):
            continue
        for keys in _settings(catalogue, name):
            result = _graded(script, {name: keys | {"function": function}}, size, _SECRET)[name]
            share = _share(result)
            lost = [check.id for check in result.checks if check.outcome != "passed"]
            is_settled = result.outcome != "needs_review" and result.function == function
            if is_settled and _LEAST_PASSED <= share > best_share and result.checks[0].id not in lost:
                best, best_share = keys | ({"checks": dict.fromkeys(lost, 0)} if lost else {}), share
            if not any(check in lost for check in _conventional(catalogue, name, keys)):
                break
    return best


def needs_a_problem(keys: Mapping[str, Any]) -> bool:
    return Catalogue.beside(()).needs_a_problem(keys.get("algorithm", ""))


def _settings(catalogue: Catalogue, algorithm: str) -> Iterator[dict[str, Any]]:
    yield {"algorithm": algorithm}
    offered = conventions_of(catalogue, TaskEntry(Text.same(""), 1, algorithm=algorithm)).offered
    for name, choices in offered.items():
        for choice in list(choices)[1:]:
            if choices[choice].checks:
                yield {"algorithm": algorithm, "conventions": {name: choice}}


def _share(task: TaskResult) -> float:
    passed = sum(check.weight for check in task.checks if check.outcome == "passed")
    return passed / (sum(check.weight for check in task.checks) or 1)


def _conventional(catalogue: Catalogue, algorithm: str, keys: Mapping[str, Any]) -> list[str]:
    """The checks that another convention would take away."""
    entry = TaskEntry(Text.same(""), 1, algorithm=algorithm, conventions=keys.get("conventions", {}))
    return [check for choice in conventions_of(catalogue, entry).chosen.values() for check in choice.checks]


def _graded(script: str, tasks: Mapping[str, Any], size: int, secret: bytes | None) -> dict[str, TaskResult]:
    manifest = {
        "format": MANIFEST_FORMAT,
        "name": "recognition",
        "title": "",
        "problem": {"n": size},
        "parameters": {"is_stated": False},
        "tasks": {name: {**keys, "points": 1} for name, keys in tasks.items()},
    }
    with tempfile.TemporaryDirectory(prefix="optigrade-") as folder:
        Path(folder, MANIFEST).write_text(tomlkit.dumps(manifest), "utf-8")
        with Judge(load_assignment(folder), secret) as judge:
            return {task.id: task for task in judge.grade(Bundle({"work.py": script.encode()})).tasks}
