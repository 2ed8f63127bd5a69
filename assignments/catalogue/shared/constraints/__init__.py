"""Shared by the methods for constrained problems."""
