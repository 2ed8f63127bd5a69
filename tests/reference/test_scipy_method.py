import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import sparse
from scipy.optimize import (
    OptimizeResult,
    OptimizeWarning,
    minimize,
    rosen,
    rosen_der,
    rosen_hess,
    rosen_hess_prod,
)
from scipy.sparse.linalg import aslinearoperator

from reference import scipy_method

pytestmark = pytest.mark.filterwarnings("error")

MAIN = ["bfgs", "polak-ribiere", "newton-line-search", "trust-region"]
OTHERS = ["dfp", "psb", "fletcher-reeves", "newton", "inexact-newton"]
each_method = pytest.mark.parametrize("name", MAIN)


def solve(name, fun=rosen, x0=(-1.2, 1), **keywords):
    return minimize(fun, x0, method=scipy_method(name), **{"jac": rosen_der} | keywords)


@pytest.mark.parametrize("name", MAIN + OTHERS)
def test_the_result_has_scipys_fields_and_true_counts(name):
    calls = []

    def counted(function):
        return lambda x: calls.append(function) or function(x)

    result = solve(name, counted(rosen), [-1, 2], jac=counted(rosen_der), hess=counted(rosen_hess))
    assert isinstance(result, OptimizeResult)
    assert (result.success, result.status, result.fun) == (True, 0, rosen(result.x))
    assert_allclose(result.x, [1, 1], atol=1e-5)
    assert_array_equal(result.jac, rosen_der(result.x))
    assert [result.nfev, result.njev, result.nhev] == [calls.count(f) for f in (rosen, rosen_der, rosen_hess)]


@each_method
@pytest.mark.parametrize(
    "keywords",
    [
        {"jac": None},
        {"jac": "2-point", "hess": "2-point"},
        {"fun": lambda x: (rosen(x), rosen_der(x)), "jac": True},
        {"fun": lambda x: np.array([rosen(x)]), "jac": lambda x: list(rosen_der(x))},
        {"hessp": rosen_hess_prod},
        {"hess": lambda x: sparse.csr_array(rosen_hess(x))},
        {"hess": lambda x: aslinearoperator(rosen_hess(x))},
    ],
)
def test_every_way_to_give_derivatives(name, keywords):
    result = solve(name, **keywords)
    assert result.success
    assert_allclose(result.x, [1, 1], atol=1e-5)


@pytest.mark.parametrize("name", [*MAIN, "optimal-step"])
def test_arguments_reach_each_function_in_one_variable(name):
    result = solve(
        name, lambda x, a: (x - a) ** 2, 0, args=2.5, jac=lambda x, a: 2 * (x - a), hess=lambda x, a: 2
    )
    assert_allclose(result.x, [2.5])


@each_method
def test_tol_and_maxiter_are_honoured(name):
    loose, tight = solve(name, tol=1e-1), solve(name, tol=1e-10)
    assert loose.nit < tight.nit == solve(name, tol=1e-1, options={"gtol": 1e-10}).nit
    assert np.linalg.norm(tight.jac) <= 1e-10
    capped = solve(name, options={"maxiter": 3, "return_all": True})
    assert (capped.nit, capped.success, capped.status, len(capped.allvecs)) == (3, False, 1, 4)


@each_method
def test_both_callback_signatures_and_stop_iteration(name):
    seen = []

    def vandal(xk):
        seen.append(xk.copy())
        xk[:] = np.nan

    def impatient(intermediate_result):
        assert intermediate_result.fun == rosen(intermediate_result.x)
        raise StopIteration

    result = solve(name, callback=vandal)
    assert (result.success, len(seen)) == (True, result.nit)
    assert_array_equal(seen[-1], result.x)
    stopped = solve(name, callback=impatient)
    assert (stopped.nit, stopped.success, stopped.status) == (1, False, 99)


@pytest.mark.parametrize("name", ["bfgs", "newton-line-search", "trust-region"])
def test_badly_scaled_variables(name):
    units = np.array([1e-5, 1e5])
    result = solve(
        name,
        lambda x: rosen(x / units),
        [-1.2, 1] * units,
        jac=lambda x: rosen_der(x / units) / units,
        hess=lambda x: rosen_hess(x / units) / np.outer(units, units),
        tol=1e-11,  # the gradient in x2 is 1e5 times smaller than Rosenbrock's
    )
    assert_allclose(result.x, units, rtol=1e-5)


def test_a_large_problem_needs_no_dense_hessian():
    result = solve(
        "trust-region", lambda x: np.cosh(x - 1).sum(), np.zeros(20_000), jac=lambda x: np.sinh(x - 1)
    )
    assert_allclose(result.x, 1)
    assert result.njev < 200


@each_method
def test_failures_are_not_successes(name):
    assert solve(name, lambda x: np.nan).status == 3
    assert solve(name, jac=lambda x: -rosen_der(x)).status == 2
    assert solve(name, np.sum, jac=np.ones_like).status == 5


def test_what_cannot_be_honoured_is_said():
    with pytest.raises(ValueError, match="choose among bfgs"):
        scipy_method("simplex")
    with pytest.raises(ValueError, match="neither bounds nor constraints"):
        solve("bfgs", bounds=[(0, 1), (0, 1)])
    with pytest.raises(ValueError, match="neither bounds nor constraints"):
        solve("bfgs", constraints={"type": "eq", "fun": np.sum})
    with pytest.warns(OptimizeWarning, match="max_iter"):
        solve("bfgs", options={"max_iter": 3})


def test_a_method_can_be_pickled_and_called_directly():
    method = pickle.loads(pickle.dumps(scipy_method("BFGS")))
    result = method(lambda x: (rosen(x), rosen_der(x)), [0, 0], jac=True)
    assert_allclose(result.hess_inv, np.linalg.inv(rosen_hess(np.ones(2))), rtol=0.1)
