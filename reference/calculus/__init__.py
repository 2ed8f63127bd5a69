"""Derivatives, curvature and the problems that have a closed form."""
