"""Shared by the least-squares methods."""
