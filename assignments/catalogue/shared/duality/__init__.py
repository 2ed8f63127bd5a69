"""What Uzawa's method and the augmented Lagrangian share."""
