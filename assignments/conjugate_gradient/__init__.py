"""Conjugate gradients: linear, preconditioned and nonlinear."""
