"""Projection and duality: the projected gradient, Uzawa's method and the augmented Lagrangian."""
