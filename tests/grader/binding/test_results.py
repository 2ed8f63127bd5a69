"""Results are read by their content, and a wrong one is not explained away."""

import pytest

from tests.grading import FORMULAS, account, grade_task

LOOP = """
def descente(J, gradJ, X0, alpha, eps, nmax):
    X, dX, n = np.array(X0, float), 1, 0
    path = [X]
    while dX > eps and n < nmax:
        d = -alpha*gradJ(X)
        X, dX, n = X + d, np.linalg.norm(d), n + 1
        path.append(X)
    ok = dX <= eps
    """
RIGHT = [
    "return ok, n, X",
    "return X[0], X[1], J(X), n, not ok",
    "echec = not ok; return path[-2], X, n, echec",
    "return {'x': X.tolist(), 'code': 0 if ok else 2, 'k': float(n)}",
    "import types; return types.SimpleNamespace(points=np.array(path).T, fini=ok)",
    "return [p[0] for p in path], [p[1] for p in path], ok",
    "return [(p, J(p)) for p in path], ok",
    "return [{'k': k, 'x': p[0], 'y': p[1]} for k, p in enumerate(path)], ok",
    "return np.concatenate(path), ok",
    "return dict(enumerate(path)), ok",
    "return np.array([[k, *p, J(p)] for k, p in enumerate(path)]), ok",
    "return np.vstack([path, np.zeros((nmax - n, 2))]), n, ok",
    "import pandas as pd; return pd.DataFrame(path, columns=['a', 'b']), ok",
    "return X, n, dX",
    "return np.round(X, 4), n, ok",
    "return X, n, 'terminé' if ok else 'abandon'",
    "return (X, n) if ok else None",
    "if not ok: raise RuntimeError('pas de convergence')\n    return X, n",
    "print('Convergence :', ok); print(n, 'itérations'); print('Solution', X)",
    "return f'Convergé en {n} pas vers ({X[0]:.5f}, {X[1]:.5f})' if ok else f'Pas convergé après {n} pas'",
    "print('Converge' if ok else 'Ne converge pas', ':', n, X)",
    "print('Youpi' if ok else 'Zut alors'); return X, n",
    "if not ok: print('Attention, la méthode diverge')\n    return np.array(path)",
]
WRONG = {
    "return X, n, True": "wrong-flag",
    "return X, n, False": "wrong-flag",
    "converge = dX > eps; return X, n, converge": "wrong-flag",
    "return {'x': X, 'n': n, 'converged': not ok}": "wrong-flag",
    "print('Convergence atteinte'); return X, n": "wrong-flag",
    "return X, n, n >= nmax": "converged-on-nan",
    "return X, n - 1, ok": "wrong-count",
    "return X, nmax, ok": "wrong-count",
    "return X, len(path), ok, path": "wrong-count",
    "return X, n, ok, path[:-1]": "wrong-path",
    "return X, n, ok, [path[0], *path]": "wrong-path",
    "return path[:-1], ok": "wrong-path",
    "return path[-2], n, ok": "previous-iterate",
    "print(ok and 'Convergé' or 'Échec', n, 'pas'); print('X :', *path[-2].tolist())": "previous-iterate",
    "return f'({X[0]}, {X[1]}) en {n} pas : ' + ('oui' if n < nmax else 'non')": "converged-on-nan",
    "return X, n": "missing-flag",
}


@pytest.mark.parametrize("ending", RIGHT)
def test_a_right_result_passes_in_any_shape(tp3, ending):
    task = grade_task(tp3, "fixed_step", FORMULAS, LOOP + ending)
    assert task.outcome == "passed", account(task)


@pytest.mark.parametrize("ending", WRONG)
def test_a_wrong_result_is_named_and_costs_little(tp3, ending):
    task = grade_task(tp3, "fixed_step", FORMULAS, LOOP + ending)
    assert task.diagnoses == (WRONG[ending],), account(task)
    assert 4.5 <= task.points < 5


def test_a_flag_left_to_the_script_goes_to_a_person(tp3):
    told = "X, n = descente(J, gradJ, [0, 0], 0.01, 1e-6, 500)\nprint('convergé' if n < 500 else 'non')"
    task = grade_task(tp3, "fixed_step", FORMULAS, LOOP + "return X, n", told)
    assert (task.outcome, task.diagnoses) == ("needs_review", ())
