"""Trust regions: the Cauchy point, truncated conjugate gradients, the radius and the loop."""
