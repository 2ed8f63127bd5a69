"""Sentences shared by the exercises on polynomials and products."""
