"""Minimising along a line: golden section, parabolic search, backtracking and the Wolfe conditions."""
