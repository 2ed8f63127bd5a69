"""Shared by the optimal-step methods."""
