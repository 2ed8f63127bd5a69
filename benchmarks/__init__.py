"""Measurements of the product. Run them from the root of the repository."""
