import json
import tomllib

import pytest
from msgspec.structs import replace

from grader.intake.submission import Bundle
from grader.judging.judge import Judge
from grader.labs.loading import load_assignment
from grader.model.text import Location
from grader.repair import locating
from grader.repair.screen import Screen
from tests.grading import SAMPLES, edited, grade_task, script, task_of

SLIPS = tomllib.loads((SAMPLES / "slips" / "lines.toml").read_text("utf-8"))
RATIO = """\
import numpy as np

def fletcher_reeves(g_new, g):
    above = g_new @ g_new
    below = g @ g
    return above / below
"""
UPSIDE_DOWN = edited(RATIO, ("above / below", "below / above"))


def locating_judge(lab, secret=b"a secret"):
    judge = Judge(load_assignment(lab), secret)
    judge.locates = True
    return judge


@pytest.fixture(scope="module")
def judge():
    with locating_judge("conjugate-gradient") as judge:
        yield judge


def ratio(judge, source):
    return grade_task(judge, "fletcher_reeves", source)


@pytest.mark.parametrize("name", ["conjugate_gradient_stale_residual", "tp3_fixed_flag_gt"])
def test_the_line_of_a_slip_is_found(name):
    slip = SLIPS[name]
    with locating_judge(slip["lab"]) as judge:
        task = grade_task(judge, slip["task"], (SAMPLES / "slips" / f"{name}.py").read_text("utf-8"))
    assert task.fault == Location("tp.py", None, slip["line"])


def test_the_student_gets_numbers_and_staff_get_the_patch(judge):
    task = ratio(judge, UPSIDE_DOWN)
    # The public case is g_new = (3, −1) and g = (1, 2), whose squared norms are 10 and 5.
    assert "with `below` = 5, `above` = 10, this line gives 0.5. It should give 2." in task.fault_words.en
    assert "cette ligne donne 0,5. Il faudrait 2." in task.fault_words.fr
    assert "above / below" not in task.fault_words.en + task.fault_words.fr
    assert task.patch.splitlines()[2:] == [
        "@@ -4,3 +4,3 @@",
        "     above = g_new @ g_new",
        "     below = g @ g",
        "-    return below / above",
        "+    return above / below",
    ]


def test_nothing_else_in_the_result_changes(judge, monkeypatch):
    located = judge.grade(script(UPSIDE_DOWN))
    monkeypatch.setattr(judge, "locates", False)
    bare = tuple(replace(task, fault=None, fault_words=None, patch="") for task in located.tasks)
    assert located != replace(located, tasks=bare) == judge.grade(script(UPSIDE_DOWN))


def test_a_self_check_shows_the_line_and_holds_no_patch():
    with locating_judge("conjugate-gradient", secret=None) as judge:
        task = ratio(judge, UPSIDE_DOWN)
    assert (task.fault.line, task.patch) == (6, "")


def test_a_line_is_counted_in_its_cell(judge):
    sources = [
        "import numpy as np",
        "# β\n\nsquare = lambda v: v @ v + 1",
        "def fletcher_reeves(a, b):\n    return square(a) / square(b)",
    ]
    cells = [{"cell_type": "code", "source": source, "metadata": {}, "outputs": []} for source in sources]
    notebook = json.dumps({"cells": cells, "metadata": {}, "nbformat": 4, "nbformat_minor": 4}).encode()
    task = task_of(judge.grade(Bundle({"tp.ipynb": notebook}), only=["fletcher_reeves"]), "fletcher_reeves")
    assert task.fault == Location("tp.ipynb", 2, 3)


def test_a_constant_outside_the_function_can_be_the_faulty_line(judge):
    source = "POWER = 1\n" + edited(RATIO, ("above / below", "np.sqrt(above / below) ** POWER"))
    source = edited(source, ("np.sqrt(above / below) ** POWER", "scaled(above) / scaled(below)"))
    task = ratio(
        judge, source + "\ndef scaled(square):\n    return np.power(np.linalg.norm([square**0.5]), POWER)\n"
    )
    assert "+POWER = 2" in task.patch


def test_two_lines_that_disagree_are_both_named_and_neither_is_blamed(judge):
    task = ratio(judge, edited(RATIO, ("= g @ g", "= -(g @ g)"), ("above / below", "-above / -below")))
    assert task.fault is None
    assert "line 5 (`below = -(g @ g)`), line 6 " in task.fault_words.en


def test_a_commoner_edit_that_only_makes_up_for_a_slip_is_not_blamed(judge):
    source = edited(RATIO, ("= g @ g", "= g @ gap"))
    task = ratio(judge, edited(source, ("    below", "    gap = g - 2 * g\n    below")))
    assert task.fault is None
    assert "line 5 " in task.fault_words.en


def test_two_slips_get_no_line(judge, monkeypatch):
    monkeypatch.setattr(locating, "TASK_BUDGET", 2000)
    task = ratio(judge, edited(RATIO, ("g_new @ g_new", "g_new @ g"), ("= g @ g", "= 3 + g @ g")))
    assert (task.outcome, task.fault, task.fault_words, task.patch) == ("failed", None, None, "")


def test_a_fix_that_fails_on_the_secret_case_is_not_shown(judge, monkeypatch):
    run = locating.Rehearsal.run

    def without_the_fix_in_secret(rehearsal, exercise, take):
        take.text = None if exercise.draw is None else take.text
        return run(rehearsal, exercise, take)

    monkeypatch.setattr(locating.Rehearsal, "run", without_the_fix_in_secret)
    assert ratio(judge, UPSIDE_DOWN).fault is None


def test_an_endless_loop_is_cut_by_a_count_of_lines(judge):
    looping = "below, k = 0, 0\n    while k < len(g):\n        below += g[k] ** 2"
    task = ratio(judge, edited(RATIO, ("below = g @ g", looping)))
    assert task.fault is None  # the faulty line is one that is not there
    assert "In the loop of line 6, `k` never changes" in task.fault_words.en


def test_the_search_stops_at_its_budget(judge, monkeypatch):
    monkeypatch.setattr(locating, "TASK_BUDGET", 1)
    assert ratio(judge, UPSIDE_DOWN).fault is None


def test_a_fault_in_the_search_is_told_to_staff_and_costs_nothing(judge, monkeypatch):
    points = ratio(judge, UPSIDE_DOWN).points
    monkeypatch.setattr(locating, "suspects_of", lambda *_: 1 / 0)
    task = ratio(judge, UPSIDE_DOWN)
    assert (task.outcome, task.points) == ("failed", points)
    assert any("ZeroDivisionError" in check.staff_note for check in task.checks)


LOOP = """\
import numpy as np

def nonlinear_cg(grad, step, beta, x0, restart, tol, max_iter):
    x = np.array(x0, dtype=float)
    g = grad(x)
    d, path = -g, [x]
    for k in range(1, max_iter + 1):
        if np.linalg.norm(g) <= tol:
            break
        x = x + step(x, d) * d
        path.append(x)
        g, old = grad(x), g
        d = -g - beta(g, old) * d
        if (restart is not None and k % restart == 0) or g @ d >= 0:
            d = -g
    return np.array(path)
"""


def test_a_replay_tells_the_edits_that_are_worth_a_check(judge, monkeypatch):
    outlooks, prospects = {}, Screen.prospects

    def noted(screen, suspects):
        found = prospects(screen, suspects)
        for suspect, prospect in zip(suspects, found, strict=True):
            outlooks[suspect.edit.source().splitlines()[suspect.edit.line - 1].strip()] = prospect.outlook
        return found

    monkeypatch.setattr(Screen, "prospects", noted)
    assert grade_task(judge, "nonlinear_cg", LOOP).fault.line == 13
    assert outlooks["d = -g + beta(g, old) * d"] == "nearer"
    assert outlooks["x = x - step(x, d) * d"] == "astray"
    assert outlooks["if np.linalg.norm(g) < tol:"] == "useless"


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("g = new", "new = g"),
        ("        g = new", "    g = new"),
    ],
)
def test_a_stale_variable_is_blamed_on_its_update_and_not_on_the_loop(judge, right, wrong):
    source = edited(
        LOOP,
        ("g, old = grad(x), g", "new = grad(x)"),
        ("-g - beta(g, old)", "-new + beta(new, g)"),
        ("or g @ d", "or new @ d"),
        ("            d = -g\n", "            d = -new\n        g = new\n"),
    )
    assert grade_task(judge, "nonlinear_cg", edited(source, (right, wrong))).fault.line == 16
