def golden_section(phi, a, b, tol=1e-6):
    tau = (5**0.5 - 1) / 2
    while b - a > tol:
        u = b - tau * (b - a)
        v = a + tau * (b - a)
        if phi(u) < phi(v):
            b = v
        else:
            a = u
    return a, b
