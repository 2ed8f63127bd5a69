"""A few lines of TOML are a whole lab."""

import re
from pathlib import Path

import pytest

from grader.errors import InputError
from grader.judging.checkbook import open_checkbook
from grader.judging.judge import Judge
from grader.labs.catalogue import Catalogue
from grader.labs.loading import built_in, load_assignment
from grader.tools.scaffold import derive, from_catalogue, lab_of
from tests.grading import DESCENT, account, edit, edited, grade_task

DOCS = Path(__file__).parents[3] / "docs"
TASK = '[tasks.t]\nalgorithm = "fixed-step"\npoints = 10\n'
ON_THE_GRADIENT = edited(
    DESCENT, ("dX > eps", "np.linalg.norm(gradJ(X)) > eps"), ("dX <= eps", "np.linalg.norm(gradJ(X)) <= eps")
)


def lab(folder, text):
    (folder / "assignment.toml").write_text(f'format = 2\nname = "lab"\ntitle = "Un TP"\n{text}', "utf-8")
    return load_assignment(folder)


def test_the_manuals_example_grades_in_three_variables():
    folder = DOCS / "examples" / "tp2"
    assert (folder / "assignment.toml").read_text("utf-8") in (DOCS / "authors.md").read_text("utf-8")
    assignment = load_assignment(folder)
    assert "J(x_{1}, x_{2}, x_{3}) = x_{1}^{2} + 2" in assignment.statement("en")
    with Judge(assignment, b"a secret") as judge:
        # There, the gradient is zero.
        x1, x2, x3 = judge.checkbook.parameters["minimum"]
        assert (2 * x1 + 4 * x3**3, x2) == pytest.approx((0, 0), abs=1e-9)
        right = grade_task(judge, "descente", "import numpy as np", DESCENT)
        wrong = grade_task(judge, "descente", "import numpy as np", edited(DESCENT, ("-alpha", "alpha")))
    assert right.points == 12, account(right)
    assert wrong.diagnoses == ("ascent-sign",)


def test_on_rosenbrock_a_method_is_graded_and_one_with_its_own_formula_is_reviewed(tmp_path):
    slope = "np.array([2*(X[0] - 1) - 400*X[0]*(X[1] - X[0]**2), 200*(X[1] - X[0]**2)])"
    uses_a_global = f"def gradJ(X):\n    return {slope}\n" + edited(DESCENT, ("J, gradJ, X0", "X0"))
    inline = edited(DESCENT, ("J, gradJ, X0", "X0"), ("gradJ(X)", slope))
    with Judge(lab(tmp_path, f'[problem]\nfamily = "rosenbrock"\n{TASK}'), b"a secret") as judge:
        tasks = [grade_task(judge, "t", "import numpy as np", code) for code in (uses_a_global, inline)]
    assert [task.outcome for task in tasks] == ["passed", "needs_review"], list(map(account, tasks))


def test_a_convention_changes_the_statement_and_the_checks(tmp_path):
    assignment = lab(tmp_path, f'{TASK}conventions.stop = "gradient"')
    assert r"as soon as $\lVert \nabla J" in assignment.statement("en")
    with Judge(assignment, b"a secret") as judge:
        right, wrong = (
            grade_task(judge, "t", "import numpy as np", code) for code in (ON_THE_GRADIENT, DESCENT)
        )
    assert right.outcome == "passed", account(right)
    assert wrong.diagnoses == ("wrong-stop-test",)


def test_a_check_is_dropped_or_reweighted_and_those_after_it_still_run(tmp_path):
    before = lab(tmp_path, TASK).digest
    assignment = lab(tmp_path, f"{TASK}checks = {{ follows_the_gradient = 0, respects_the_cap = 3 }}")
    checks = {check.id: check for check in open_checkbook(assignment).tasks["t"].checks}
    assert not {"follows_the_gradient", "stops_on_the_gradient"} & checks.keys()
    assert (checks["respects_the_cap"].weight, checks["reaches_the_minimum"].after) == (3, ())
    assert assignment.digest != before


def test_a_dropped_task_leaves_the_marks_and_the_statement(tmp_path):
    derive(tmp_path / "next", "line-search")
    edit(
        tmp_path / "next" / "assignment.toml",
        ("[tasks.golden_section]", "[tasks.golden_section]\ndrop = true"),
    )
    assignment = load_assignment(tmp_path / "next")
    assert "golden_section" not in open_checkbook(assignment).tasks
    assert "golden_section" not in assignment.statement("fr") + assignment.starter()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"{TASK}checks.respects_cap = 0", "did you mean `respects_the_cap`"),
        (f'{TASK}conventions.stop = "value"', "choose among step, gradient, any"),
        (f'{TASK}conventions.norm = "2"', "unknown key `tasks.t.conventions.norm`"),
        (f'interface = "exact"\n{TASK}', "always found by its behaviour"),
        (f'[problem]\nf = "x1**2"\n{TASK}', "two variables or more"),
        (f'[problem]\nf = "x1**2 + k*x2"\n{TASK}', "`problem.f`: unknown name 'k'"),
        (f'[problem]\nf = "x1**2 - log(x2)"\n{TASK}', "twice differentiable"),
        (f'[problem]\nfamily = "rosenbrok"\n{TASK}', "did you mean `rosenbrock`"),
        (f'[problem]\nconstraints = ["x1 <= 0"]\n{TASK}', "has no function"),
        ('extends = "tp3"\n[problem]\nf = "x1*x2"', "parameters.J"),
    ],
)
def test_what_cannot_be_honoured_is_refused(tmp_path, text, words):
    with pytest.raises(InputError, match=f"assignment.toml: .*{words}"):
        open_checkbook(lab(tmp_path, text))


def test_new_shares_twenty_points_and_writes_nothing_on_a_bad_name(tmp_path):
    with pytest.raises(InputError, match="did you mean `horner`"):
        from_catalogue(tmp_path / "lab", ["hornr"])
    from_catalogue(tmp_path / "lab", ["horner", "backtracking", "bfgs_update"])
    assert [task.points for task in load_assignment(tmp_path / "lab").manifest.tasks.values()] == [
        6.75,
        6.75,
        6.5,
    ]


@pytest.mark.parametrize("language", ["fr", "en"])
def test_every_statement_is_whole_and_no_paragraph_leans_on_a_numbered_part(language):
    with lab_of(Catalogue.beside(()).algorithms()) as whole:
        everything = whole.statement(language)
    assert not re.search(r"(?i)\b(partie|part)s? \d", everything)
    for text in (everything, *(load_assignment(name).statement(language) for name in built_in())):
        assert not re.search(r"\{\{[a-z]", text)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("", "are suggestions"),
        ('interface = "exact"', "with these names"),
        ("interface_cost = 0.1", "costs 10%"),
    ],
)
def test_the_statement_says_how_free_the_signatures_are(tmp_path, keys, words):
    assert words in lab(tmp_path, f'extends = "numerics"\n{keys}').statement("en")
