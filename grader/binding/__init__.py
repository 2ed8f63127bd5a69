"""Finds the function that attempts a task, and learns how to call it and read its result."""
