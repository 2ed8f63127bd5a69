"""Shared by the line searches."""
