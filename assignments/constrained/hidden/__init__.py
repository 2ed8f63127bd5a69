"""Checks that stay with the instructor."""
