"""Faster descent: momentum, BFGS, L-BFGS and Levenberg-Marquardt."""
