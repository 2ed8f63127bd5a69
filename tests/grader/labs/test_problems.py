"""The problem that an author poses: how it is read, solved, shown, and used by the checks."""

import numpy as np
import pytest

from grader.errors import InputError
from grader.judging.checkbook import open_checkbook
from grader.judging.judge import Judge
from grader.labs.catalogue import Catalogue
from grader.labs.loading import load_assignment, unpack_assignment
from grader.tools.advice import on_the_problem
from reference.problems.formula import from_formula
from reference.problems.laplacian import laplacian, obstacle
from reference.problems.logistic import logistic_regression
from reference.problems.tp3 import FORMULA
from reports.statement import statement_warnings
from tests.grading import DESCENT, account, edited, grade_task

NUMPY, STATED = "import numpy as np", "works_on_the_stated_problem"
FIT = 'data = "m.csv"\nresidual = "x1*exp(-x2*t) - y"\nstart = [1, 1]'
MEASURES = "t,y\n" + "".join(f"{t},{3 * 0.5**t}\n" for t in range(5))
# Its solution is (3/4, 1/4), where the gradient is -9/4 (1, 1).
PROGRAMME = 'f = "(x - 2)^2 + 2*(y - 1)^2 + x*y"\nconstraints = ["x + y <= 1", "x >= 0"]'


def posed(folder, problem, *algorithms, data=MEASURES):
    (folder / "m.csv").write_bytes(data if isinstance(data, bytes) else data.encode())
    tasks = "".join(
        f'[tasks.{each}]\nalgorithm = "{each}"\npoints = 10\n' for each in algorithms or ["horner"]
    )
    text = f'format = 2\nname = "lab"\ntitle = "TP"\n[problem]\n{problem}\n{tasks}'
    (folder / "assignment.toml").write_text(text, "utf-8")
    return load_assignment(folder)


def function_of(lab):
    parameters = lab.manifest.parameters
    return from_formula(parameters["J"], [f"x{axis + 1}" for axis in range(parameters["n"])]).f


def test_the_families_are_the_references_problems(tmp_path):
    from scipy.optimize import rosen

    x = np.cos(np.arange(40))
    assert function_of(posed(tmp_path, 'family = "rosenbrock"\nn = 40'))(x) == pytest.approx(rosen(x))
    assert function_of(posed(tmp_path, 'family = "laplacian"\nn = 40'))(x) == pytest.approx(
        laplacian(40).f(x)
    )
    bumps = function_of(posed(tmp_path, 'family = "bumps"'))
    assert bumps(x[:2]) == pytest.approx(from_formula(FORMULA, ["x1", "x2"]).f(x[:2]))
    lab = posed(tmp_path, 'family = "logistic"\ndata = "m.csv"', data="u,v,c\n1,2,0\n-1,0.5,1\n3,-2,1\n")
    expected = logistic_regression([[1, 2], [-1, 0.5], [3, -2]], [0, 1, 1], 0.1)
    assert function_of(lab)(x[:2]) == pytest.approx(expected.f(x[:2]))


@pytest.mark.parametrize("family", list(Catalogue.beside(()).families()))
def test_each_family_has_a_statement_that_can_be_typeset(tmp_path, family):
    lab = posed(tmp_path, f'family = "{family}"\nn = 5')
    assert not [each for code in ("fr", "en") for each in statement_warnings(lab.statement(code))]


def test_the_statement_keeps_the_authors_names(tmp_path):
    lab = posed(tmp_path, 'f = "(V - 1)**2 + K**2"\nvariables = ["V", "K"]\nconstraints = "V <= K"')
    assert all(each in lab.statement("en") for each in ("J(V, K) = (V - 1)^{2} + K^{2}", r"V \le K"))


def test_a_sum_is_shown_as_one(tmp_path):
    lab = posed(tmp_path, 'f = "sum((x[i] - i)**2 for i in range(1, n + 1))"\nn = 30')
    assert r"\sum_{i = 1}^{30} ({x}_{i} - i)^{2}" in lab.statement("en")
    assert function_of(lab)(np.zeros(30)) == 30 * 31 * 61 / 6


@pytest.mark.parametrize(
    ("problem", "minimiser", "multipliers"),
    [
        (PROGRAMME, [0.75, 0.25], [2.25, 0]),
        ('f = "x1 + 2*x2"\nconstraints = "x1**2 + x2**2 = 5"', [-1, -2], [0.5]),
        ('family = "obstacle"\nn = 8', obstacle(8).minimiser, obstacle(8).gradient(obstacle(8).minimiser)),
        ('f = "sum(i*x[i] - log(x[i]) for i in range(1, 4))"', [1, 1 / 2, 1 / 3], []),
        ('f = "(x**2 - 1)**2 - x**3 + 3*x"\nstart = [1.1]', [-1], []),  # the start leads to the other minimum
        (FIT, [3, np.log(2)], []),
    ],
)
def test_the_problem_is_solved(tmp_path, problem, minimiser, multipliers):
    solved = open_checkbook(posed(tmp_path, problem)).parameters["solved"]
    assert solved["minimiser"] == pytest.approx(minimiser, abs=1e-8)
    assert solved.get("multipliers", []) == pytest.approx(multipliers, abs=1e-6)


@pytest.mark.parametrize(
    "saved",
    [
        MEASURES.replace(",", ";").replace(".", ",").replace("\n", "\r\n").encode("utf-8-sig"),
        MEASURES.replace(",", "\t").encode("utf-16"),
        ("# " + MEASURES.replace(",", " ") + "\n\n").encode(),
    ],
)
def test_data_are_read_as_people_save_them(tmp_path, saved):
    assert function_of(posed(tmp_path, FIT, data=saved))(np.array([2, np.log(2)])) == pytest.approx(341 / 512)


@pytest.mark.parametrize(
    ("problem", "data", "words"),
    [
        (FIT, "t,y\n1,2\n2,\n", "m.csv, line 3: it must hold a number under each name"),
        (FIT, "t,y,x1\n1,2,3\n", "rename the column `x1`"),
        (FIT, "1,2\n2,3\n", "first row must give each column a name"),
        (FIT.replace("m.csv", "../m.csv"), MEASURES, "put m.csv in the lab's folder"),
        ('family = "logistic"\ndata = "m.csv"', MEASURES, "two classes"),
        ('f = "sum(x[i]**2 for i in range(n))"\nn = 3', "", r"uses `x\[0\]`"),
        ('f = "sum(x[i]**2 for i in range(1, n))"', "", "give that key too"),
        ('f = "sum(x1 for i in range(10**9))"', "", "too long"),
        ('f = "x1**2 + x2**2"\nconstraints = ["x1 < 1"]', "", "`problem.constraints`: .* with <=, >= or ="),
        ('f = "x1**2 + x2**2"\nconstraints = ["k*x1 <= 1"]', "", "`problem.constraints`: unknown name 'k'"),
        ('f = "x1**2 + x2**2"\nstart = [1]', "", "must hold 2 numbers"),
        ('f = "x1**2 + x2**2"\nvary.a = [1, 2]', "", "no constant of that name"),
        ("f = \"__import__('os').getpid() + x1\"", "", "not allowed"),
    ],
)
def test_a_faulty_problem_is_refused(tmp_path, problem, data, words):
    with pytest.raises(InputError, match=f"assignment.toml: .*{words}"):
        open_checkbook(posed(tmp_path, problem, data=data))


def test_a_check_that_does_not_suit_is_left_out_with_its_reason(tmp_path):
    book = open_checkbook(posed(tmp_path, PROGRAMME, "uzawa", "projected-gradient", "horner"))
    assert [STATED in {check.id for check in task.checks} for task in book.tasks.values()] == [
        True,
        False,
        False,
    ]
    first, second = on_the_problem(book)
    assert first.startswith("`projected-gradient`")
    assert first.endswith("its constraints are not bounds on the variables")
    assert second.startswith("`horner`")


@pytest.mark.corpus
def test_every_check_on_a_problem_suits_one_and_can_fail(tmp_path):
    """The student is the solution, with every number of its result moved."""
    from grader.author.case import Case, Failed, current_case
    from grader.author.solver import Solver

    def moved(value):
        if isinstance(value, list):
            return [*map(moved, value)]
        return not value if isinstance(value, bool) else value if isinstance(value, str) else 30 * value + 50

    class Moved:
        def __init__(self, model):
            self.model, self.parameters = model, model.parameters

        def call(self, request):
            outcome = self.model.call(request)
            outcome.value = moved(outcome.value)
            return outcome

    catalogue = Catalogue.beside(())
    left = set(filter(catalogue.takes_a_problem, catalogue.algorithms()))
    for problem in ('family = "obstacle"\nn = 4', 'f = "x1**2 + 3*x2**2"\nconstraints = "x1 + x2 = 1"', FIT):
        book = open_checkbook(posed(tmp_path, problem, *sorted(left)))
        for name in left - book.parameters["left_out"].keys():
            check = next(each for each in book.tasks[name].checks if each.id == STATED)
            case, model = Case(name, book.words[name]), book.models.solution(name)
            token = current_case.set(case)
            with pytest.raises(Failed), np.errstate(all="ignore"):
                check.function(Solver(Moved(model), model, case), book.parameters)
            current_case.reset(token)
            left.remove(name)
    assert not left


@pytest.mark.corpus
def test_a_hand_in_may_read_the_data_without_holding_them_even_on_another_machine(tmp_path):
    lab = unpack_assignment(posed(tmp_path, FIT, "objective").pack(), tmp_path / "far")
    read = "t, y = np.loadtxt('m.csv', delimiter=',', skiprows=1).T"
    written = "def J(x): return np.sum((x[0]*np.exp(-x[1]*t) - y)**2) / {}"
    with Judge(lab, b"a secret") as judge:
        right, wrong = (grade_task(judge, "objective", NUMPY, read, written.format(each)) for each in (2, 1))
    assert (right.outcome, wrong.outcome) == ("passed", "failed"), account(right)


@pytest.mark.corpus
def test_a_hessian_in_twenty_five_variables(tmp_path):
    lab = posed(
        tmp_path, 'f = "sum(cosh(x[i] - 0.1) + i*x[i]**2/20 for i in range(1, n + 1))"\nn = 25', "hessian"
    )
    written = "def H(x): return np.diag(np.cosh(x - 0.1) + np.arange(1, 26)/{})"
    with Judge(lab, b"a secret") as judge:
        right, wrong = (grade_task(judge, "hessian", NUMPY, written.format(each)) for each in (10, 20))
    assert (right.outcome, wrong.outcome) == ("passed", "failed"), account(right)


@pytest.mark.corpus
def test_a_sigmoid_is_not_taken_for_a_wrong_gradient(tmp_path):
    work = """
        D = np.loadtxt("data.csv", delimiter=",", skiprows=1)
        A, y = D[:, :-1], D[:, -1]
        def sig(z): return 1 / (1 + np.exp(-z))
        def grad(w): return -A.T @ (y * sig(-y * (A @ w))) / len(y) + 0.1 * w
    """
    with Judge(posed(tmp_path, 'family = "logistic"', "gradient", "hessian"), b"a secret") as judge:
        tasks = (
            grade_task(judge, "gradient", NUMPY, work),
            grade_task(judge, "hessian", judge.checkbook.solution()),
        )
    assert [task.outcome for task in tasks] == ["passed", "passed"], list(map(account, tasks))


@pytest.mark.corpus
def test_the_descents_have_their_cases_in_a_hundred_variables(tmp_path):
    parameters = open_checkbook(posed(tmp_path, "n = 100", "newton")).parameters
    assert parameters["newton"][-1] == pytest.approx(parameters["descent"][-1], abs=1e-4)
    assert len(parameters["minimum"]) == 100


@pytest.mark.corpus
def test_a_descent_in_fifteen_variables(tmp_path):
    with Judge(posed(tmp_path, "n = 15", "fixed-step"), b"a secret") as judge:
        works = (DESCENT, edited(DESCENT, ("-alpha", "alpha")))
        right, wrong = (grade_task(judge, "fixed-step", NUMPY, each) for each in works)
    assert (right.outcome, wrong.diagnoses) == ("passed", ("ascent-sign",)), account(right)
