"""The result model: all that reports and exports may know about a grading."""
