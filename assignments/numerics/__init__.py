"""Rounding errors and operation counts: Horner, the companion matrix, a chain of products, Strassen."""
