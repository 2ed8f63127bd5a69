"""Solvers for min f(x), one family of methods a module."""
