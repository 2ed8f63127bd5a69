"""Values are remembered for speed. A check must see the same run as if they were not."""

import dis
from contextlib import contextmanager
from dataclasses import replace
from functools import wraps

import numpy as np
import pytest

from grader.author.case import Case
from grader.binding.binder import Binder, Wanted
from grader.binding.candidates.inventory import take_inventory
from grader.intake.parsing import parse
from grader.sandbox.guest.calling.reach import global_names
from grader.sandbox.host.box import Sandbox
from reference.problems.quadratics import quadratic
from tests.grading import DESCENT, FORMULAS, edited, script

BOWL = quadratic(np.eye(2))
SETTINGS = {"step": 0.5, "tolerance": 1e-12, "cap": 4}
HALVES = [[8, 16], [4, 8], [2, 4], [1, 2], [0.5, 1]]
# It asks for J and then for the gradient, so that the second comes with the first.
LOGS_J = edited(DESCENT, ("d = -alpha", "J(X)\n        d = -alpha"))


@pytest.fixture(scope="module")
def solver_of(tp3):
    checkbook = tp3.checkbook
    tasks = {"fixed_step": Wanted(checkbook.tasks["fixed_step"].algorithm)}

    @contextmanager
    def opened(source):
        submission = parse(script(FORMULAS, source))
        with box.open(submission.program) as session:
            inventory = take_inventory(submission, session, checkbook.messages)
            (bound,) = Binder(inventory, tasks, checkbook.parameters).find("fixed_step", None)
            yield bound.solver(Case("test", checkbook.messages, False))

    with Sandbox() as box:
        yield opened


def test_a_repeated_run_is_recorded_in_full(solver_of):
    with solver_of(LOGS_J) as solver:
        for cap in (3, 4):
            run = solver.run(BOWL, (8.0, 16.0), **SETTINGS | {"cap": cap})
            assert run.iterates.tolist() == HALVES[: cap + 1]
            assert run.values_asked.tolist() == HALVES[:cap]


def test_remembered_values_count_against_the_budget(solver_of):
    with solver_of(LOGS_J) as solver:
        for budget, ends in ((100, True), (8, True), (7, False)):  # two evaluations a step
            assert solver.run(BOWL, (8.0, 16.0), **SETTINGS, budget=budget, may_fail=True).finished is ends


def test_two_problems_share_no_value(solver_of):
    with solver_of(LOGS_J) as solver:
        for curvature, end in ((1, [0.5, 1]), (3, [0.5, 1]), (2, [0, 0]), (4, [8, 16])):
            run = solver.run(quadratic(curvature * np.eye(2)), (8.0, 16.0), **SETTINGS)
            assert run.point.tolist() == end  # (1 - curvature/2)⁴ times the start


def test_an_authors_own_function_is_called_exactly_when_the_student_calls_it(solver_of):
    calls = []

    @wraps(BOWL.gradient)
    def counted(point):
        calls.append(point.tolist())
        return BOWL.gradient(point)

    problem = replace(BOWL, gradient=counted)
    with solver_of(edited(LOGS_J, ("return X", "J(X)\n    return X"))) as solver:
        for cap in (2, 3):
            solver.run(problem, (8.0, 16.0), **SETTINGS | {"cap": cap})
    assert calls == HALVES[:2] + HALVES[:3]


@pytest.mark.parametrize("count", [3, 400])  # past 128 names, an instruction needs a prefix
def test_global_names_agree_with_dis(count):
    names = [f"name{number}" for number in range(count)]
    body = f"global a, b\n    a = {' + '.join(f'{name}.real' for name in names[:50])}"
    body += f"\n    b = [{', '.join(f'{name}()' for name in names)}]"
    space = {}
    exec(f"def f():\n    {body}", space)
    instructions = list(dis.get_instructions(space["f"]))
    loaded, stored = (
        [i.argval for i in instructions if i.opname == f"{w}_GLOBAL"] for w in ("LOAD", "STORE")
    )
    assert global_names(space["f"].__code__) == (set(loaded), stored) == (set(names), ["a", "b"])
