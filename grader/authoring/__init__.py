"""Tools for whoever writes an assignment: a first one to start from, and a test of its tests."""
