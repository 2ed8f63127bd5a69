"""Small hand-ins, and ways to look at their results."""

import textwrap
from pathlib import Path

from grader.intake.submission import Bundle

SAMPLES = Path(__file__).parent / "samples"

FORMULAS = """
import numpy as np

def J(X):
    return X[0]**2 + 1.5*X[1]**2 - 5*np.sin(2*X[0] + X[1]) + 5*np.sin(X[0] - X[1])

def gradJ(X):
    a, b = np.cos(2*X[0] + X[1]), np.cos(X[0] - X[1])
    return np.array([2*X[0] - 10*a + 5*b, 3*X[1] - 5*a - 5*b])

def hessJ(X):
    a, b = np.sin(2*X[0] + X[1]), np.sin(X[0] - X[1])
    return np.array([[2 + 20*a - 5*b, 10*a + 5*b], [10*a + 5*b, 3 + 5*a - 5*b]])
"""

DESCENT = """
def descente(J, gradJ, X0, alpha, eps, nmax):
    X, dX, n = np.array(X0, float), 1, 0
    while dX > eps and n < nmax:
        d = -alpha*gradJ(X)
        X, dX, n = X + d, np.linalg.norm(d), n + 1
    return X, n, dX <= eps
"""


def script(*parts):
    return Bundle({"tp.py": "\n".join(map(textwrap.dedent, parts)).encode()})


def task_of(result, task_id):
    return next(task for task in result.tasks if task.id == task_id)


def grade_task(judge, task_id, *parts, **options):
    return task_of(judge.grade(script(*parts), only=[task_id], **options), task_id)


def edited(source, *pairs):
    for old, new in pairs:
        assert old in source
        source = source.replace(old, new)
    return source


def edit(path, *pairs):
    path.write_text(edited(path.read_text("utf-8"), *pairs), "utf-8")


def account(task):
    """For an assertion's message."""
    problems = [
        (check.id, check.message.en, check.staff_note)
        for check in task.checks
        if check.outcome != "passed" and check.message
    ]
    return task.outcome, task.reason and task.reason.en, task.understood and task.understood.en, problems
