"""Each script runs with the real matplotlib or with the stand-in that a notebook with saved images gets."""

import textwrap

import pytest
from msgspec.structs import replace

from grader.model.text import Location
from grader.sandbox.host.box import Sandbox
from tests.grader.findings.studies import findings_of, fixed
from tests.grading import FORMULAS

SETUP = f"""{FORMULAS}
import matplotlib.pyplot as plt
plt.rc("figure", figsize=(1, 1))
t = np.linspace(-4, 4, 20)
U, V = np.meshgrid(t, t)
def run(start, alpha, n=40):
    path = [np.array(start, float)]
    for _ in range(n):
        path.append(path[-1] - alpha*gradJ(path[-1]))
    return np.array(path)
"""
MAP = "plt.contour(U, V, J((U, V)), 3)\n"


@pytest.fixture(scope="module")
def drawn():
    with Sandbox() as box:

        def drawn(source, real=False, others=None, **options):
            def load(submission):
                modules = tuple(
                    replace(each, has_saved_figures=not real) for each in submission.program.modules
                )
                with box.open(replace(submission.program, modules=modules)) as session:
                    return session.loaded

            return findings_of(
                {"tp.py": SETUP + textwrap.dedent(source), **(others or {})}, loaded=load, **options
            )

        yield drawn


def verdicts(found, ids):
    return " ".join(found[id].verdict for id in ids.split())


@pytest.mark.parametrize("real", [True, False])
def test_a_complete_figure(drawn, real):
    source = """
        fig, (left, right) = plt.subplots(1, 2)
        fig.colorbar(left.contourf(t, t, np.log(J((U, V)) + 8), 3))
        for alpha in 0.02, 0.2:
            left.plot(*run((1, 1), alpha).T, ".-", label=str(alpha))
        left.set(xlabel="x", ylabel="y")
        fig.legend()
        right.semilogy([np.linalg.norm(gradJ(X)) for X in run((1, 1), 0.02)])
    """
    found = drawn(source, real)
    assert verdicts(found, "level-lines paths-drawn several-paths failure-drawn") == "yes yes yes yes"
    assert verdicts(found, "axes-labelled legend log-scale both-sides many-starts") == "yes yes yes yes no"
    assert found["level-lines"].where == Location("tp.py", None, SETUP.count("\n") + 3)
    assert [(path.x[0], path.y[0]) for path in found["paths-drawn"].paths] == [(1, 1)] * 2


@pytest.mark.parametrize("real", [True, False])
def test_a_bare_figure(drawn, real):
    source = """
        plt.contour(t, t, J((U, V)).T, 3); plt.xlabel("x"); plt.legend(); plt.show()
        plt.plot(*run((1, 1), 0.02).T); plt.ylabel("y")
    """
    found = drawn(source, real)
    assert verdicts(found, "level-lines paths-drawn axes-labelled legend log-scale") == "no no no no no"
    assert "exchanged" in found["level-lines"].evidence.en


@pytest.mark.parametrize(
    ("source", "verdict"),
    [
        ("P = run((1, 1), .02, 500)\nfor a, b in zip(P, P[1:]): plt.plot([a[0], b[0]], [a[1], b[1]])", "yes"),
        ("for X in run((1, 1), .02): plt.plot(X[0], X[1], 'o')", "yes"),
        ("P = run((1, 1), .02)\nfor a, b in zip(P, P[1:]): plt.arrow(*a, *(b - a))", "yes"),
        ("plt.gca().scatter(*run((1, 1), .02).T)", "yes"),
        ("plt.plot(*run((1, 2), .02).T[::-1])", "no"),
        ("plt.plot(*run((1, 1), .02)[::5].T)", "unknown"),
        ("plt.plot([0.0764, -1.949, 1.7303], [1.1711, -0.4558, -1.7669], '*')", "no"),
        ("def never_called(): plt.plot(*run((1, 1), .02).T)", "no"),
        ("plt.plot(*undefined.T)", "unknown"),
        ("line, = plt.plot([], []); line.set_data(*run((1, 1), .02).T)", "unknown"),
    ],
)
def test_ways_of_drawing_one_path(drawn, source, verdict):
    found = drawn(MAP + source)
    assert (found["paths-drawn"].verdict, found["several-paths"].verdict != "yes") == (verdict, True)


def test_a_path_typed_in_is_not_a_run(drawn):
    known = {"adaptive_step": "missing", "newton": "missing", "hybrid": "missing", "fixed_step": "passed"}
    found = drawn(
        MAP + "plt.plot([3, 2, 1, 0], [3, 2.5, 1.5, 1])", calls={"fixed_step": fixed(0.05)}, **known
    )
    assert found["paths-drawn"].verdict == "no"


def test_a_faulty_solvers_path_is_still_its_run(drawn):
    source = MAP + "plt.plot([0, 0.3, 0.31, 0.2], [0, 0.1, 0.5, 0.9])"
    found = drawn(source, calls={"fixed_step": fixed(0.05)}, gradient="failed")
    assert found["paths-drawn"].verdict == "yes"


def test_a_start_joined_to_its_end_is_not_a_run(drawn):
    source = MAP + "for _ in 1, 2: plt.plot([0, 0.0764], [0, 1.1711])"
    found = drawn(source, calls={"fixed_step": fixed(0.05)}, gradient="failed")
    assert found["paths-drawn"].verdict == "no"


def test_many_starts_drawn_point_by_point(drawn):
    source = "for x in range(12):\n    for X in run((x/2 - 3, 1), .03): plt.plot(*X, '.')"
    assert verdicts(drawn(MAP + source), "many-starts several-starts failure-drawn") == "yes yes no"


def test_nothing_is_called_absent_beside_a_figure_that_was_not_read(drawn):
    assert drawn("")["level-lines"].verdict == "no"
    found = drawn("", others={"cr.doc": b"\xd0\xcf\x11\xe0\0\0\0"})["level-lines"]
    assert (found.verdict, "`cr.doc`" in found.evidence.en) == ("unknown", True)


def test_noting_leaves_the_script_as_it_was(drawn):
    source = """
        values = (x for x in range(3))
        plt.plot(values); plt.contour("a"); plt.scatter(None, {}); plt.xlabel()
        assert list(values) == [0, 1, 2]
        for _ in range(5000): plt.plot([0, 1], [0, 1])
        plt.contour(U, V, J((U, V)))
    """
    found = drawn(source)
    assert found["level-lines"].verdict == "yes"
    assert "could not be read" in found["legend"].evidence.en


def test_a_step_that_the_calls_do_not_show_is_read_from_its_path(drawn):
    found = drawn(MAP + "plt.plot(*run((0, 0), 0.1).T)", calls={"fixed_step": fixed(0.01)})
    assert found["both-sides"].verdict == "yes"
