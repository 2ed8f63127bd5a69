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
from grader.labs.files import read_text
from grader.labs.loading import load_assignment
from grader.labs.manifest import MANIFEST, MANIFEST_FORMAT, TaskEntry
from grader.labs.problem import PROBLEMS
from grader.model.result import TaskResult
from grader.model.text import Text

_LEAST_PASSED = 0.75  # of an algorithm's checks, by weight
_SECRETS = (b"recognition", b"recognition again")


def recognised(script: str, functions: list[str], size: int) -> dict[str, dict[str, Any]]:
    """By function, the keys of its task. A check that the author's function fails is given no weight."""
    catalogue = Catalogue.beside(())
    # A notebook's own objective and derivatives are compared with its author's.
    trials = {name: {"algorithm": name} for name in catalogue.algorithms() if not _is_formula(name)}
    found: dict[str, tuple[float, dict[str, Any]]] = {}
    # The first grading only sifts: with so many tasks, a function is not always given its best one.
    for name, task in _graded(script, trials, size, (None,)).items():
        if task.function not in functions or not any(check.outcome == "passed" for check in task.checks):
            continue
        for keys in _settings(catalogue, name):
            result = _graded(script, {name: keys}, size, _SECRETS, task.function)[name]
            share = _share(result)
            lost = [check.id for check in result.checks if check.outcome != "passed"]
            is_fit = share >= _LEAST_PASSED and result.outcome != "needs_review" and result.checks[0].id not in lost
            if is_fit and share > found.get(task.function, (0.0,))[0]:
                found[task.function] = share, keys | ({"checks": dict.fromkeys(lost, 0)} if lost else {})
            if share == 1:
                break
    return {function: keys for function, (_, keys) in found.items()}


def needs_a_problem(keys: Mapping[str, Any]) -> bool:
    return bool(keys.get("algorithm") and Catalogue.beside(()).table(keys["algorithm"], PROBLEMS))


def _is_formula(algorithm: str) -> bool:
    return "ProblemFormula(" in read_text(Catalogue.beside(()).folder(algorithm) / "__init__.py")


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


def _graded(
    script: str, tasks: Mapping[str, Any], size: int, secrets: tuple[bytes | None, ...], function: str = ""
) -> dict[str, TaskResult]:
    """Each task's worst result under these secrets."""
    named = {"function": function} if function else {}
    manifest = {
        "format": MANIFEST_FORMAT,
        "name": "recognition",
        "title": "",
        "problem": {"n": size},
        "parameters": {"is_stated": False},
        "tasks": {name: {**keys, **named, "points": 1} for name, keys in tasks.items()},
    }
    with tempfile.TemporaryDirectory(prefix="optigrade-") as folder:
        Path(folder, MANIFEST).write_text(tomlkit.dumps(manifest), "utf-8")
        with Judge(load_assignment(folder), None) as judge:
            results = []
            for judge.secret in secrets:
                results += judge.grade(Bundle({"work.py": script.encode()})).tasks
    return {task.id: task for task in sorted(results, key=_share, reverse=True)}
