"""Builds a lab from a solution notebook."""
