"""Constrained optimisation: optimality conditions, quadratic programmes, active set and penalty."""
