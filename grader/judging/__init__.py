"""Runs an assignment's checks on a loaded hand-in, and names the mistakes."""
