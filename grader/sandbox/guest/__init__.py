"""Code that runs in the student's process. It holds no problem, expected value, check or score."""
