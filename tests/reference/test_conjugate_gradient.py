import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import sparse
from scipy.sparse.linalg import aslinearoperator, cg, spsolve

from reference import (
    conjugate_directions,
    conjugate_gradient,
    fletcher_reeves,
    grad_conj,
    measures,
    optimal_step,
    polak_ribiere,
    random_quadratic,
)
from reference.line_search.exact import exact_step
from reference.problems.course import QUARTIC, hilbert, hilbert_matrix
from reference.problems.quadratics import random_symmetric
from reference.unconstrained.linear_cg import conjugate_basis
from reference.unconstrained.nonlinear_cg import fletcher_reeves_beta, polak_ribiere_beta
from reference.unconstrained.rates import conjugate_gradient_bound
from tests.reference.seeds import for_random_draws

TABLE_STARTS = [
    (0.1, 0.1),
    (0.5, 0.5),
    *((size, sign * size) for size in (1, 10, 100, 1000) for sign in (1, -1)),
]


@for_random_draws()
def test_the_theorems_of_linear_cg(rng):
    spectrum, b = np.linspace(1, 10, 6) + rng.random(6), rng.standard_normal(6)
    A = random_symmetric(rng, spectrum)
    run, theirs = conjugate_gradient(A, b), []
    cg(A, b, rtol=1e-10, callback=lambda x: theirs.append(x.copy()))
    assert run.iterations == 6
    assert_allclose(run.iterates[1:], theirs, atol=1e-12)
    assert measures.conjugacy_defect(run.directions, A) < 1e-9
    assert measures.orthogonality_defect(run.residuals[:-1]) < 1e-9
    errors = measures.errors(run.iterates, np.linalg.solve(A, b), A)
    assert all(errors[k] <= conjugate_gradient_bound(spectrum, k) * errors[0] for k in range(1, 6))


@pytest.mark.parametrize("distinct", [1, 2, 4])
def test_r_distinct_eigenvalues_take_r_steps(distinct):
    A = random_symmetric(np.random.default_rng(1), np.repeat(np.arange(1, distinct + 1), 5))
    assert conjugate_gradient(A, np.ones(len(A))).iterations == distinct


@pytest.mark.parametrize(
    "form",
    [lambda A: A, sparse.coo_matrix, aslinearoperator, lambda A: A.dot, lambda A: A.toarray().tolist()],
)
def test_every_form_of_matrix_gives_the_solution(form):
    A = sparse.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(50, 50), format="csr")
    run = conjugate_gradient(form(A), np.ones(50), keep_iterates=False)
    assert (run.converged, len(run.iterates)) == (True, 2)
    assert_allclose(run.x, spsolve(A, np.ones(50)))


@for_random_draws(10)
def test_preconditioning_is_cg_after_a_change_of_variables(rng):
    A, C, b = (
        random_symmetric(rng, [1, 2, 4, 8, 16]),
        random_symmetric(rng, [1, 2, 2, 3, 3]),
        rng.standard_normal(5),
    )
    inverse = np.linalg.inv(C)
    plain = conjugate_gradient(inverse @ A @ inverse, inverse @ b, max_iter=3)
    preconditioned = conjugate_gradient(A, b, preconditioner=inverse @ inverse, max_iter=3)
    assert_allclose(preconditioned.iterates @ C, plain.iterates, atol=1e-12)


@pytest.mark.parametrize(
    ("A", "b", "status"),
    [
        ([[1, 0], [0, -2]], [1, 1], "indefinite"),
        ([[1, 0], [0, 0]], [1, 1], "singular"),
        ([[0.1, 0.3], [0.3, 0.9]], [1, 1], "singular"),
        ([[1, 0], [0, np.nan]], [1, 1], "not-finite"),
        ([[1, 0], [0, 2]], [0, 0], "converged"),
    ],
)
def test_the_statuses_of_linear_cg(A, b, status):
    assert conjugate_gradient(A, b).status == status


@pytest.mark.parametrize(("A", "reason"), [(np.eye(3), "shape"), ([[1, 2], [0, 1]], "symmetric")])
def test_an_unfit_matrix_is_refused(A, reason):
    with pytest.raises(ValueError, match=reason):
        conjugate_gradient(A, [1, 1])


@for_random_draws(10)
def test_any_n_conjugate_directions_reach_the_solution(rng):
    A, b = random_symmetric(rng, [1, 3, 9, 27]), rng.standard_normal(4)
    run = conjugate_directions(A, b, conjugate_basis(A, rng.standard_normal((4, 4))))
    assert run.converged
    assert_allclose(run.x, np.linalg.solve(A, b), atol=1e-10)
    assert not conjugate_directions(A, b, np.eye(4)).converged


def test_grad_conj_on_hilbert_succeeds_then_falsely_converges():
    small, medium, large = map(hilbert, (3, 5, 7))
    assert small.minimiser.tolist() == [27, -192, 210]
    assert medium.minimiser.tolist() == [125, -2880, 14490, -24640, 13230]
    assert large.minimiser.tolist() == [343, -16128, 177660, -772800, 1559250, -1463616, 516516]
    assert_allclose(grad_conj(small, small.start, max_iter=3).x, small.minimiser, atol=1e-4, rtol=0)
    assert_allclose(grad_conj(medium, medium.start, tol=0, max_iter=20).x, medium.minimiser, atol=0.1, rtol=0)
    run = grad_conj(large, large.start, tol=1e-8)
    assert run.converged
    assert abs(run.x - large.minimiser).max() > 1e3


def test_cg_on_the_hilbert_matrix_itself_solves_what_its_square_cannot():
    assert_allclose(conjugate_gradient(hilbert_matrix(7), range(1, 8)).x, hilbert(7).minimiser, rtol=1e-6)


def test_the_two_betas_differ_and_polak_ribieres_is_not_clipped():
    gradient, before = np.array([1.0, 0]), np.array([2.0, 0])
    assert (fletcher_reeves_beta(gradient, before), polak_ribiere_beta(gradient, before)) == (0.25, -0.25)


@for_random_draws(10)
def test_on_a_quadratic_the_nonlinear_methods_are_linear_cg(rng):
    problem = random_quadratic(rng, 4, 10)
    expected = conjugate_gradient(problem.A, -problem.b, problem.start).iterates
    for solver in (fletcher_reeves, polak_ribiere):
        assert_allclose(solver(problem, problem.start, step=exact_step).iterates, expected, atol=1e-7)


def test_fletcher_reeves_jams_on_the_quartic_without_restarts():
    run = fletcher_reeves(QUARTIC, (0.1, 0.1), step=exact_step, max_iter=300)
    assert run.status == "max-iterations"
    assert run.value > -0.99


@pytest.mark.parametrize("start", TABLE_STARTS)
def test_the_other_methods_of_the_courses_table_converge_quickly(start):
    for run in (
        optimal_step(QUARTIC, start, max_iter=20),
        fletcher_reeves(QUARTIC, start, step=exact_step, restart=2, max_iter=14),
        polak_ribiere(QUARTIC, start, step=exact_step, max_iter=14),
    ):
        assert_allclose(run.x * np.sign(run.x[0]), QUARTIC.minimiser, atol=1e-4)
