"""A lab built from a solution notebook."""

import io
import zipfile
from pathlib import Path

import nbformat
import numpy as np
import pytest
from nbformat.v4 import new_code_cell as code
from nbformat.v4 import new_markdown_cell as text
from nbformat.v4 import new_raw_cell as raw

from grader.errors import InputError
from grader.judging.checkbook import open_checkbook
from grader.judging.comparison import Comparison
from grader.judging.examples import NotebookSolution
from grader.judging.judge import Judge
from grader.judging.recorded import recording_bytes
from grader.labs.loading import load_assignment
from grader.tools.advice import is_behind_its_notebook
from grader.tools.graders import Graders
from grader.tools.kit.recorder import record
from grader.tools.kit.student_wheel import student_wheel
from grader.tools.notebook_lab import building
from grader.tools.survivors import survivors
from tests.grading import account, edit, grade_task

DOCS = Path(__file__).parents[3] / "docs"
NUMPY = "import numpy as np"


@pytest.fixture
def built(tmp_path, monkeypatch):
    """With no search of the catalogue, which takes gradings."""
    monkeypatch.setattr(building, "shortlist", lambda *_: {})

    def build(*cells):
        nbformat.write(nbformat.v4.new_notebook(cells=list(cells)), tmp_path / "tp.ipynb")
        said = "\n".join(building.build(tmp_path / "lab", tmp_path / "tp.ipynb"))
        return load_assignment(tmp_path / "lab"), said

    return build


def handed_out(lab):
    return lab.statement("fr") + lab.starter() + open_checkbook(lab).parameters["examples"]


def test_the_manuals_example(tmp_path):
    said = building.build(tmp_path / "boite", DOCS / "examples" / "boite.ipynb")
    assert all(line in (DOCS / "authors.md").read_text("utf-8") for line in said), said
    lab = load_assignment(tmp_path / "boite")
    assert lab.algorithms == {"section": "golden-section"}
    bodies = ("np.clip(x, a, b)", "np.maximum(x, a)", "np.array([1, -0.5, x[2]])")
    with Judge(lab, b"a secret") as judge:
        tasks = [
            grade_task(judge, "projection", NUMPY, f"def projection(x, a, b): return {each}")
            for each in bodies
        ]
        section = grade_task(judge, "section", lab.solution())
    assert [task.points for task in tasks] == [10, 0, 4], list(map(account, tasks))
    assert section.points == 10, account(section)


def test_nbgraders_markers_keep_solutions_and_hidden_tests_from_students(built):
    lab, _ = built(
        code("def given(t):\n    return 2 * t"),
        code(
            "def twice(g, t):\n    t = float(t)\n"
            "    ### BEGIN SOLUTION\n    return g(g(t))\n    ### END SOLUTION"
        ),
        code(
            "assert twice(given, 1.5) == 6\n### BEGIN HIDDEN TESTS\n"
            "assert twice(lambda t: t + 777, 0) == 1554\n"
            "### END HIDDEN TESTS",
            metadata={"nbgrader": {"grade": True, "grade_id": "t", "points": 3}},
        ),
        text(
            "Because.",
            metadata={"nbgrader": {"grade": True, "solution": True, "grade_id": "why", "points": 2}},
        ),
    )
    assert {key: (task.points, task.manual) for key, task in lab.manifest.tasks.items()} == {
        "twice": (3, False),
        "why": (2, True),
    }
    assert "return 2 * t" in lab.starter()
    assert "    t = float(t)\n    raise NotImplementedError" in lab.starter()
    assert not any(secret in handed_out(lab) for secret in ("g(g(", "777", "Because"))
    with Judge(lab, b"a secret") as judge:
        right, wrong = (
            grade_task(judge, "twice", f"def twice(g, t): return {e}") for e in ("g(g(t))", "4 * t")
        )
        count, alive = survivors(Graders(judge, 1), b"a secret")
    assert right.points == 3, account(right)
    assert [check.outcome for check in wrong.checks] == ["passed", "passed", "failed", "failed"]
    assert len(alive) < count


def test_otters_markers(built):
    lab, _ = built(
        raw("# ASSIGNMENT CONFIG\nname: tp"),
        code("import otter\ngrader = otter.Notebook()"),
        raw("# BEGIN QUESTION\nname: q1\npoints: 4"),
        text("Write `cube`."),
        raw("# BEGIN SOLUTION"),
        code("def cube(t):\n    power = t**3 # SOLUTION\n    return power"),
        text("The trick is simple."),
        raw("# END SOLUTION"),
        raw("# BEGIN TESTS"),
        code("def test_cube(cube):\n    assert cube(2) == 8\n\ntest_cube(cube) # IGNORE"),
        code("# HIDDEN\nassert cube(11) == 1331"),
        raw("# END TESTS"),
        raw("# END QUESTION"),
    )
    assert {key: task.points for key, task in lab.manifest.tasks.items()} == {"cube": 4}
    assert "cube(2) == 8" in handed_out(lab)
    assert not any(secret in handed_out(lab) for secret in ("**3", "1331", "trick", "otter"))


def test_a_task_passed_to_another_stays_out_of_the_kit(built):
    lab, said = built(
        code("def slope(t):\n    return 31.25 * t"),
        code(
            "def move(g, t):\n    return t - g(t)\n\n"
            "assert move(slope, 2.0) < 0\nmove(lambda t: slope(t) / 2, 1.0)"
        ),
    )
    assert "the kit has none" in said
    book = open_checkbook(lab)
    wheel = zipfile.ZipFile(io.BytesIO(student_wheel(book).content))
    own = [name.rpartition("/")[2] for name in wheel.namelist() if "/assignment/" in name]
    assert not {"solution.py", "examples.json"} & set(own)
    assert "31.25" not in handed_out(lab)
    assert recording_bytes(record(book))


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("def f(t):\n    return t", "never calls it"),
        ("def f(t):\n    print(t)\nf(1)", "returns nothing"),
        ("import random\ndef f(t):\n    return t + random.random()\nf(1.0)", "the same each time"),
        ("k = 1\ndef f(t):\n    return k * t\nf(1.0)\nk = 2\nf(1.0)", "`k`, which the notebook changes"),
    ],
)
def test_what_cannot_be_compared_is_marked_by_hand(built, source, words):
    lab, said = built(code(source))
    assert lab.manifest.tasks["f"].manual
    assert words in said


def test_building_again_follows_the_notebook_and_keeps_the_points(built, tmp_path):
    built(code("def f(t):\n    return 2 * t\nf(1.0)"))
    edit(tmp_path / "lab" / "assignment.toml", ("points = 20", "points = 7"))
    edit(tmp_path / "tp.ipynb", ("2 * t", "3 * t"))
    assert is_behind_its_notebook(load_assignment(tmp_path / "lab"))
    lab, _ = built(code("def f(t):\n    return 3 * t\nf(1.0)"))
    assert (lab.manifest.tasks["f"].points, "3 * t" in lab.solution()) == (7, True)
    assert not is_behind_its_notebook(lab)


def test_a_notebook_that_fails_names_its_cell_and_leaves_nothing(built, tmp_path):
    with pytest.raises(InputError, match=r"tp.ipynb, cell 2, line 1: AssertionError"):
        built(code("def f(t):\n    return t"), code("assert f(1) == 2"))
    assert not (tmp_path / "lab").exists()


def test_secret_cases_keep_the_structure_of_the_call():
    author = NotebookSolution("def f(A, a, b, tol): return A @ (b - a)").author("f", 1e-6)
    call = {
        "A": np.array([[2.0, 1.9], [1.9, 2.0]]),
        "a": np.array([1.0, 0]),
        "b": np.array([1.1, 3]),
        "tol": 1e-6,
    }
    for seed in range(10):
        case = author.case_like(call, np.random.default_rng(seed))
        assert (case["A"] != call["A"]).all()
        assert np.allclose(case["A"], case["A"].T)
        assert np.linalg.eigvalsh(case["A"])[0] > 0
        assert ((case["a"] < case["b"]).all(), case["tol"]) == (True, 1e-6)


@pytest.mark.parametrize(
    ("seen", "likeness"),
    [
        ([[1.0, 2.0], 12], "same"),
        ([np.array([[1.0], [2.0]]), 12.0], "same"),
        ([np.array([1.0, 2.0]), 13], "doubtful"),
        ([12, np.array([1.0, 2.0])], "doubtful"),
        (np.array([1.0, 2.0]), "doubtful"),
        ([np.array([1.0, -2.0]), 12], "different"),
        ([np.array([1.0, np.nan]), 12], "different"),
        (None, "different"),
    ],
)
def test_only_a_wrong_answer_is_different(seen, likeness):
    assert Comparison.of_call(1e-6, {"tol": 1e-8}).judge(seen, [np.array([1.0, 2.0]), 12]) == likeness


def test_a_formula_that_is_only_called_at_its_minimum_is_tried_elsewhere():
    author = NotebookSolution("def f(x): return x @ x").author("f", 1e-6)
    case = author.case_like({"x": np.array([1e-7, 0, -0.4])}, np.random.default_rng(0))
    assert np.abs(case["x"]).min() > 0.2


def test_a_variable_that_is_marked_and_asserted_is_a_task(built):
    graded = {"nbgrader": {"grade": True, "grade_id": "q", "points": 3}}
    solved = "### BEGIN SOLUTION\n{}\n### END SOLUTION"
    lab, said = built(
        code(f"{NUMPY}\nA = np.diag([1.0, 7.25])"),
        code(solved.format("kappa = np.linalg.cond(A)\nnoise = np.random.rand()")),
        code("assert kappa > 1 and noise < 1", metadata=graded),
    )
    assert [(key, task.points, task.answer) for key, task in lab.manifest.tasks.items()] == [
        ("kappa", 3, 7.25)
    ]
    assert "to within 0.10%" in said
    assert lab.starter() == f"{NUMPY}\nA = np.diag([1.0, 7.25])\n\n\nkappa = None  # à compléter\n"
    with Judge(lab, b"a secret") as judge:
        assert [grade_task(judge, "kappa", f"kappa = {each}").points for each in ("29/4", "2")] == [3, 0]


@pytest.mark.corpus
def test_a_forgotten_absolute_value_is_reviewed_or_else_reported_by_verify(built):
    function = f"{NUMPY}\ndef largest(v):\n    return np.max(np.abs(v))"
    lab, _ = built(code(f"{function}\nlargest(np.array([1.0, -2, 9]))"))
    with Judge(lab, b"a secret") as judge:
        works = ("max(map(abs, v))", "max(v)")
        tasks = [grade_task(judge, "largest", f"def largest(v): return {each}") for each in works]
    assert [task.outcome for task in tasks] == ["passed", "needs_review"]
    lab, _ = built(code(f"{function}\nlargest(np.array([1.0, 2, 9]))"))
    with Judge(lab, b"a secret") as judge:
        assert any("with `return np.max(v)`" in each for each in survivors(Graders(judge, 1), b"a secret")[1])
