"""What runs inside a user's own process: a notebook's kernel, or pytest.

These modules are also imported as `optigrade.*`. They use the standard library and each other alone, and
leave the grading to a process apart.
"""
