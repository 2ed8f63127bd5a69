"""The grading engine. It knows no particular assignment."""

__version__ = "0.1.0"
