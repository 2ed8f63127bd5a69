"""Nonlinear least squares: Gauss-Newton, pure and globalised."""
