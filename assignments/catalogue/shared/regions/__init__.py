"""Shared by the trust-region steps."""
