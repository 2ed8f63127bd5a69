import numpy as np


def newton_root(fonction, derivee, depart, precision=1e-10, n_max=50):
    suite = [depart]
    while np.abs(fonction(suite[-1])) > precision and len(suite) <= n_max:
        suite.append(suite[-1] - fonction(suite[-1]) / derivee(suite[-1]))
    return [suite[-1], len(suite) - 1]
