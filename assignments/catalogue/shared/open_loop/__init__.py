"""Loops whose statement leaves the stopping test, and perhaps the step, to the student."""
