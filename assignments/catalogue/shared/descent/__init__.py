"""Shared by the methods that are run on the lab's own function."""
