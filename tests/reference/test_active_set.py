import math

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.optimize import linprog

from reference import active_set_qp, equality_qp
from reference.problems.constrained import random_program
from reference.problems.course import ACTIVE_SET_EXAMPLE, FACTORY
from tests.reference.seeds import for_random_draws

pytestmark = pytest.mark.filterwarnings("error")


def solve(program, **changes):
    return active_set_qp(**{name: getattr(program, name) for name in "HgAbCf"} | changes)


def test_the_courses_example_step_by_step():
    result = solve(ACTIVE_SET_EXAMPLE, x0=[2, 0])
    table = [  # x, d, μ, t
        [2, 0, 0, 0, 0, -4, -2, 0, 0],
        [2, 0, 0, 2, 0, 0, -2, 0, 0.5],
        [2, 1, 0, 0, 0, 0, -3, 1, 0],
        [2, 1, -1.2, 0.6, 0, 0, 0, 0.4, 1],
        [0.8, 1.6, 0, 0, 0, 0, 0, 0.4, 0],
    ]
    assert [row.working_set for row in result.subproblems] == [(1, 2), (2,), (2, 3), (3,), (3,)]
    assert_allclose(
        [[*row.x, *row.direction, *row.mu, row.step] for row in result.subproblems], table, atol=1e-14
    )
    assert_allclose([*result.x, *result.mu, result.value + 5], [0.8, 1.6, 0, 0, 0, 0.4, 0.2])


@pytest.mark.parametrize(("extra", "profit"), [(0, 38), (-10, 30), (5, 42), (15, 50), (25, 50)])
def test_the_factorys_price_of_a_tonne_holds_over_its_range(extra, profit):
    assert -solve(FACTORY, f=[10, 15 + extra, 0, 0]).value == pytest.approx(profit)


def test_the_factorys_multipliers():
    result = solve(FACTORY)
    assert_allclose([*result.x, *result.mu], [3, 4, 13 / 5, 4 / 5, 0, 0])


@for_random_draws(30)
def test_a_known_solution_is_found_from_any_start(rng):
    program = random_program(rng, 6, 2, 9, 3, 10 ** rng.uniform(0, 6))
    for x0 in (
        None,
        program.start,
        100 * rng.standard_normal(6),
        program.x + 1e12 * (program.start - program.x),
    ):
        result = solve(program, x0=x0)
        assert_allclose(
            [*result.x, *result.lam, *result.mu], [*program.x, *program.lam, *program.mu], atol=1e-6
        )
    path = solve(program, x0=program.start).iterates
    assert_array_equal(path[0], program.start)
    assert (path @ program.C.T <= program.f + 1e-10).all()
    assert (np.diff([program.value(x) for x in path]) <= 1e-8).all()


def awkward_program(rng):
    """Small integers make ties, dependent rows, zero rows and singular Hessians common."""

    def draw(*shape):
        return rng.integers(-2, 3, shape).astype(float)

    n = rng.integers(1, 7)
    root, A, C, x = (
        draw(rng.integers(n + 2), n),
        draw(rng.integers(n), n),
        draw(rng.integers(3 * n), n),
        draw(n),
    )
    A, C = np.vstack([A, A[:1] * 2]), np.vstack([C, C[:2], -C[:1], A[:1]])
    slack = rng.choice([0, 1, -1], len(C), p=[0.6, 0.37, 0.03])
    return root, draw(n), A, A @ x, C, C @ x + slack


@for_random_draws(400)
def test_each_verdict_on_an_awkward_programme_has_its_proof(rng):
    root, g, A, b, C, f = awkward_program(rng)
    H = root.T @ root
    units, a, c, size = (10 ** rng.uniform(-4, 4, k) for k in (len(g), len(b), len(f), None))
    result = active_set_qp(
        size * H * np.outer(units, units),
        size * g * units,
        A=A * np.outer(a, units),
        b=a * b,
        C=C * np.outer(c, units),
        f=c * f,
    )
    if result.converged:
        x, lam, mu = result.x * units, result.lam * a / size, result.mu * c / size
        gaps = [*(H @ x + g + lam @ A + mu @ C), *(A @ x - b), *np.maximum(C @ x - f, 0), *(mu * (C @ x - f))]
        assert_allclose(gaps, 0, atol=1e-6)
        assert (mu >= 0).all()
    elif linprog(0 * g, C, f, A, b, bounds=(None, None)).success:
        flat = np.vstack([A, root])
        assert result.status == "unbounded"
        assert linprog(g, C, 0 * f, flat, np.zeros(len(flat)), bounds=(-1, 1)).fun < -1e-6
    else:
        assert result.status == "infeasible"


def test_a_degenerate_vertex_built_to_make_the_simplex_method_cycle():
    g, C = [-0.75, 150, -0.02, 6], [[0.25, -60, -0.04, 9], [0.5, -90, -0.02, 3], [0, 0, 1, 0], *-np.eye(4)]
    f = [0, 0, 1, 0, 0, 0, 0]
    assert_allclose(
        active_set_qp(np.zeros((4, 4)), g, C=C, f=f, x0=np.zeros(4)).x, linprog(g, C, f).x, atol=1e-12
    )


@pytest.mark.parametrize(
    "none", [{}, {"A": [], "b": [], "C": [[]], "f": []}, {"C": np.empty((0, 2)), "f": np.empty(0)}]
)
def test_no_constraints(none):
    result = active_set_qp([[2, 0], [0, 2]], [-2, -4], **none)
    assert_allclose(result.x, [1, 2])
    assert result.lam.shape == result.mu.shape == (0,)


def test_a_semidefinite_hessian_may_have_been_rounded():
    H, box = np.float32([[0.1, 0.3], [0.3, 0.9]]), np.vstack([np.eye(2), -np.eye(2)])
    assert np.linalg.det(H.astype(float)) < 0
    assert_allclose(active_set_qp(H, [1, 1], C=box, f=np.ones(4)).x, [-1, -7 / 9], atol=1e-6)


def test_an_infinite_bound_keeps_its_place_among_the_multipliers():
    assert_allclose(active_set_qp([[1]], [-3], C=[[1], [1]], f=[math.inf, 1]).mu, [0, 2])


@for_random_draws()
def test_an_equality_programme_solves_its_kkt_system(rng):
    qp = random_program(rng, 5, 2, 0, 0)
    result = equality_qp(qp.H, qp.g, qp.A, qp.b)
    system = np.block([[qp.H, qp.A.T], [qp.A, np.zeros((2, 2))]])
    assert_allclose([*result.x, *result.lam], np.linalg.solve(system, [*-qp.g, *qp.b]), atol=1e-10)


@pytest.mark.parametrize(
    ("H", "constraints", "status"),
    [
        ([1, -1], {"A": [0, 1], "b": 3}, "converged"),
        ([1, -1], {}, "unbounded"),
        ([1, 0], {"C": [0, 1], "f": 1}, "unbounded"),
        ([1, -1], {"C": [[0, 1], [0, -1]], "f": [1, 1]}, "indefinite"),
        ([1, 1], {"A": [[1, 1], [2, 2]], "b": [1, 3]}, "infeasible"),
        ([1, 1], {"C": [[1, 0], [-1, 0]], "f": [1, -1 - 1e-7]}, "infeasible"),
        ([1, 1], {"C": [0, 0], "f": -1}, "infeasible"),
        ([1, 1], {"C": [1, 0], "f": -math.inf}, "infeasible"),
        ([1, math.nan], {}, "not-finite"),
        ([1, 1], {"max_iter": 0}, "max-iterations"),
    ],
)
def test_statuses(H, constraints, status):
    result = active_set_qp(np.diag(H), [1, 1], **constraints)
    assert result.status == status
    assert np.isfinite(result.mu).all() == (result.converged or not result.mu.size)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"H": np.eye(3)}, r"H must have shape \(2, 2\)"),
        ({"f": None}, "C and f go together"),
        ({"f": [1, 2]}, r"f must have shape \(4,\)"),
        ({"C": [[1, 2], [3]]}, "C must be a regular array"),
        ({"x0": [1]}, "x0 must have shape"),
    ],
)
def test_a_wrong_shape_is_named(changes, reason):
    with pytest.raises(ValueError, match=reason):
        solve(FACTORY, **changes)
