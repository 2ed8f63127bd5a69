"""Floating point, polynomials and the cost of matrix products."""
