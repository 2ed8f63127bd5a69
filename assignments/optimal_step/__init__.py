"""The gradient method with the optimal step: on quadratics, its rate, and in general."""
