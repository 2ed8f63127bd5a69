"""Tasks whose answer is a value in a variable."""

import io
import zipfile
import zlib

import pytest

from grader.errors import InputError
from grader.judging.checkbook import open_checkbook
from grader.judging.judge import Judge
from grader.labs.loading import load_assignment
from grader.tools.kit.student_wheel import student_wheel
from tests.grading import DESCENT, account, edited, grade_task, script, task_of

HEAD = 'format = 2\nname = "lab"\ntitle = "TP"\n'
TASKS = """
[problem]
f = "(x1**2 - 1)**2 + 2*(x2 - 0.5)**2"
[tasks]
point = { algorithm = "minimiser", points = 10 }
kappa = { algorithm = "condition-number", points = 10 }
epsilon = { algorithm = "double-epsilon", points = 10, variable = "eps" }
hilbert = { algorithm = "hilbert-condition", points = 10 }
descente = { algorithm = "fixed-step", points = 10 }
nature = { answer = "dégénéré", points = 10 }
roots = { answer = [1234.5678, 0], points = 10, tolerance = 1e-6, brief = "Les racines ?" }
"""


def lab(folder, text):
    (folder / "assignment.toml").write_text(HEAD + text, "utf-8")
    return load_assignment(folder)


@pytest.fixture(scope="module")
def judge(tmp_path_factory):
    with Judge(lab(tmp_path_factory.mktemp("lab"), TASKS), b"a secret") as opened:
        yield opened


@pytest.mark.parametrize(
    ("task", "code", "outcome"),
    [
        ("point", "x_star = np.array([[1.0002], [0.5]])", "passed"),
        ("point", "x_star = (-1, 0.5)", "passed"),  # the other minimiser
        ("point", "x_star = [0, 0.5]", "failed"),  # the saddle
        ("point", "x_star = 1.0", "failed"),
        ("kappa", "kappa = 8 / 4", "passed"),
        ("kappa", "kappa = None", "missing"),
        ("kappa", "kappa = None\nkappa = undefined + 1", "needs_review"),
        ("kappa", "conditionnement = 2.0", "needs_review"),
        ("kappa", "kappa = 2.0\nkappa = 17.0", "needs_review"),
        ("kappa", "def kappa(): return 2.0", "needs_review"),
        ("epsilon", "eps = 1.0\nwhile 1 + eps / 2 > 1:\n    eps /= 2", "passed"),
        ("epsilon", "eps = 0.0", "failed"),
        ("epsilon", "eps = 2.2e-16", "needs_review"),
        ("hilbert", "kappa_hilbert = 1.5258e10", "passed"),  # as published
        ("nature", "nature = ' Degenere'", "passed"),
        ("nature", "nature = 'non dégénéré'", "needs_review"),
        ("nature", "nature = 'selle'", "failed"),
        ("roots", "roots = [1234.5678, 1e-9]", "passed"),
        ("roots", "roots = [1234.9, 0]", "failed"),
    ],
)
def test_an_answer_is_marked(judge, task, code, outcome):
    marked = grade_task(judge, task, "import numpy as np", code)
    assert (marked.outcome, marked.points) == (outcome, 10 * (outcome == "passed")), account(marked)


def test_a_known_slip_is_named(judge):
    marked = grade_task(judge, "epsilon", "eps = 1.0\nwhile 1 + eps > 1:\n    eps /= 2")
    assert marked.diagnoses == ("one-halving-too-many",)


@pytest.mark.corpus
def test_a_value_from_a_faulty_method_is_not_charged_again(judge):
    slope = "def gradJ(X): return np.array([4*X[0]*(X[0]**2 - 1), 4*(X[1] - 0.5)])"
    call = "found = descente(None, gradJ, [0.8, 0.4], 0.05, 1e-9, 30)\nx_star = found[0]"
    result = judge.grade(script("import numpy as np", slope, edited(DESCENT, ("-alpha", "alpha")), call))
    assert (task_of(result, "descente").outcome, task_of(result, "point").points) == ("failed", 10)


@pytest.mark.corpus
def test_nor_is_one_from_a_faulty_gradient(tmp_path):
    tasks = 'g = { algorithm = "gradient", points = 1 }\npoint = { algorithm = "minimiser", points = 1 }'
    work = """
        import numpy as np
        def gradJ(x): return np.array([2*(x[0] + 1), 4*x[1]])
        x_star = np.ones(2)
        for _ in range(200):
            x_star = x_star - 0.1*gradJ(x_star)
    """
    with Judge(
        lab(tmp_path, f'[problem]\nf = "(x1 - 1)**2 + 2*x2**2"\n[tasks]\n{tasks}'), b"a secret"
    ) as judge:
        gradient, point = judge.grade(script(work)).tasks
    assert gradient.outcome == "failed"
    assert point.outcome in ("passed", "needs_review"), account(point)


@pytest.mark.corpus
def test_the_statement_and_the_starter_name_the_variable_and_the_kit_has_no_answer(judge):
    assignment = judge.assignment
    assert (
        "Les racines ?\n\nRangez la réponse dans une variable nommée exactement `roots`, à 0,0001"
        in assignment.statement("fr")
    )
    assert "\neps = None" in assignment.starter()
    wheel = zipfile.ZipFile(io.BytesIO(student_wheel(judge.checkbook).content))
    own = {name: wheel.read(name) for name in wheel.namelist() if "/assignment/" in name}
    content = b"".join(zlib.decompress(each) if name.endswith(".bin") else each for name, each in own.items())
    assert not [each for each in (b"1234.5", "dégénéré".encode(), b"-52") if each in content]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[tasks.a]\npoints = 1\nanswer = [1, [2]]", "give a number, a word, or an array"),
        ("[tasks.1a]\npoints = 1\nanswer = 1", "a name that Python accepts"),
        ('[tasks.a]\npoints = 1\nalgorithm = "value"', "add the key `tasks.a.answer`"),
        ('[tasks.a]\npoints = 1\nalgorithm = "horner"\nvariable = "v"', "asks for a function"),
        ('[problem]\nf = "x1 + x2**2"\n[tasks.a]\npoints = 1\nalgorithm = "minimum"', "asks for the minimum"),
    ],
)
def test_a_faulty_task_is_refused(tmp_path, text, words):
    with pytest.raises(InputError, match=f"assignment.toml: .*{words}"):
        open_checkbook(lab(tmp_path, text))
