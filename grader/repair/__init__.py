"""Finds the faulty line of a failed task, and proves it with a fix. It never changes a mark."""
