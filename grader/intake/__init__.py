"""Reads a hand-in, however untidy, without running any of it."""
