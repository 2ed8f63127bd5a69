"""Optimality conditions and solvers for min f(x) with h(x) = 0 and g(x) ≤ 0."""
