"""Test problems. Each module is imported by name: the student kit ships only some of them."""
