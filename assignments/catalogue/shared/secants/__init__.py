"""Shared by the quasi-Newton updates and loops."""
