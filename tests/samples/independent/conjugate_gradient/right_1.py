import numpy as np


def conjugate_gradient(apply_A, b, x0, tol=1e-8, max_iter=1000):
    x = np.array(x0, dtype=float)
    r = apply_A(x) - b
    d = -r
    traj = [x]
    for k in range(max_iter):
        if np.linalg.norm(r) <= tol:
            break
        Ad = apply_A(d)
        sigma = (r @ r) / (Ad @ d)
        x = x + sigma * d
        r_new = r + sigma * Ad
        d = -r_new + (r_new @ r_new) / (r @ r) * d
        r = r_new
        traj.append(x)
    return traj


def preconditioned_cg(apply_A, solve_M, b, x0, tol=1e-8, max_iter=1000):
    x = np.array(x0, dtype=float)
    r = apply_A(x) - b
    z = solve_M(r)
    d = -z
    rz = r @ z
    traj = [x]
    for k in range(max_iter):
        if np.linalg.norm(r) <= tol:
            break
        Ad = apply_A(d)
        sigma = rz / (Ad @ d)
        x = x + sigma * d
        r = r + sigma * Ad
        z = solve_M(r)
        rz_new = r @ z
        d = -z + rz_new / rz * d
        rz = rz_new
        traj.append(x)
    return traj


def fletcher_reeves(g_new, g):
    return (g_new @ g_new) / (g @ g)


def polak_ribiere(g_new, g):
    return (g_new @ (g_new - g)) / (g @ g)


def nonlinear_cg(grad, step, beta, x0, restart=None, tol=1e-8, max_iter=1000):
    x = np.array(x0, dtype=float)
    g = grad(x)
    d = -g
    traj = [x]
    for k in range(max_iter):
        if np.linalg.norm(g) <= tol:
            break
        x = x + step(x, d) * d
        g_new = grad(x)
        d = -g_new + beta(g_new, g) * d
        if restart is not None and (k + 1) % restart == 0:
            d = -g_new
        if g_new @ d >= 0:
            d = -g_new
        g = g_new
        traj.append(x)
    return traj
