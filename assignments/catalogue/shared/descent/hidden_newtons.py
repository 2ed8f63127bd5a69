"""Newton's method on secret problems and from many starts; and the hybrid, where Newton alone goes astray."""

_SAFE_LENGTH = 8  # longer Newton runs depend on rounding
