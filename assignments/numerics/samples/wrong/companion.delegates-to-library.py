import scipy.linalg


def companion(a):
    return scipy.linalg.companion(a[::-1])
