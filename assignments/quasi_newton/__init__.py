"""PSB, DFP, BFGS, and Newton's method with a line search."""
