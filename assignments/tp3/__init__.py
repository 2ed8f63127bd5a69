"""TP n°3: the gradient method and Newton's method on a function of two variables."""
