"""Shared by the conjugate-gradient methods."""
