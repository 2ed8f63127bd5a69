"""The two steps on secret models, each drawn so that a chosen branch is clearly the one taken."""

CONVEX, INDEFINITE = (1, 2, 4, 7, 12), (-1, 1, 3, 6, 10)
SMALLEST_GRADIENT = 2e-9  # the statement goes down to 1e-9
