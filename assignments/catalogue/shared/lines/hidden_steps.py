"""The Wolfe conditions and the two searches, on lines that are not parabolas."""

_CLEAR, _ROUNDING = 1e-4, 1e-9
