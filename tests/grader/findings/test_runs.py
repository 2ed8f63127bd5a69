"""What a team tried, in labs other than tp3. Uzawa's limit is 8 · 21² sin²(π/42) = 19.70."""

import pytest

from grader.intake.submission import Bundle
from grader.judging.judge import Judge
from grader.labs.loading import load_assignment
from tests.grader.findings.studies import findings_of

TRIALS = """
for n in (10, 20, 40, 80):
    heavy_ball(lambda u: u - 1, np.zeros(n), 0.5, 0.1)
for pairs in (1, 5):
    lbfgs(lambda u: u @ u, lambda u: 2 * u, np.ones(3), pairs)
"""


def calls(name, *values):
    return [{name: value} for value in values]


@pytest.mark.parametrize(
    ("lab", "finding", "task", "made", "verdict"),
    [
        ("duality", "both-sides", "uzawa", calls("rho", 19.6, 19.8), "yes"),
        ("duality", "both-sides", "uzawa", calls("rho", 1, 19.6), "no"),
        ("duality", "both-sides", "uzawa", [{"rho": 1}, {}], "unknown"),
        ("duality", "both-sides", "uzawa", calls("rho", *[1] * 30), "unknown"),
        ("duality", "both-sides", "projected_gradient", [], "unknown"),
        ("duality", "several-penalties", "augmented_lagrangian", calls("rho", 10, 10), "no"),
        ("constrained", "epsilons-tried", "quadratic_penalty", calls("epsilon", 1, 1e-14), "yes"),
        ("constrained", "epsilons-tried", "quadratic_penalty", calls("epsilon", 1, 1e-6), "no"),
        ("conjugate-gradient", "restart-tried", "nonlinear_cg", [{}, {"restart": 2}], "yes"),
        ("conjugate-gradient", "sizes-tried", "conjugate_gradient", calls("b", [1] * 3, [1] * 5), "no"),
        ("optimal-step", "several-starts", "optimal_descent", calls("x0", [9, 1], [1, 0]), "yes"),
        (
            "optimal-step",
            "several-conditions",
            "quadratic_descent",
            calls("A", [1, 0, 0, 9], [1, 0, 0, 2]),
            "yes",
        ),
        ("numerics", "own-runs", "horner", [], "no"),
    ],
)
def test_what_was_tried(lab, finding, task, made, verdict):
    assert findings_of({}, lab, calls={task: made}, **{task: "passed"})[finding].verdict == verdict


@pytest.mark.corpus
def test_the_calls_of_a_script_are_read():
    with Judge(load_assignment("acceleration"), b"a secret") as judge:
        work = Bundle({"tp.py": (judge.checkbook.solution() + TRIALS).encode()})
        result = judge.grade(work)
    found = {each.id: (each.verdict, each.evidence.en) for task in result.tasks for each in task.findings}
    assert found["sizes-tried"] == ("yes", "Values of n tried: 10; 20; 40; 80.")
    assert found["memories-tried"] == ("no", "Values of memory tried: 1; 5.")
    assert found["own-runs"] == ("yes", "`heavy_ball` × 4. `lbfgs` × 2, memory = 1; 5.")
