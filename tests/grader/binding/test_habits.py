"""Correct, model-written programs with one unusual habit each. The first line names the tasks that they solve."""

import pytest

from grader.intake.reading import read_bundle
from tests.grading import SAMPLES, account

FORMULAS = {"objective", "gradient", "hessian"}


@pytest.mark.parametrize("path", sorted((SAMPLES / "habits").glob("*.py")), ids=lambda path: path.stem)
def test_no_habit_costs_a_point(tp3, path):
    solved = set(path.read_text("utf-8").splitlines()[0].split()[2:])
    for task in tp3.grade(read_bundle([path])).tasks:
        if task.id in solved or not (task.manual or task.id in FORMULAS):
            assert task.outcome == ("passed" if task.id in solved else "missing"), account(task)
