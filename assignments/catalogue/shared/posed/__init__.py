"""The problem that a lab's author poses, and the checks that run on it."""
