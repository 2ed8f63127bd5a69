"""What people decided about a class, kept apart from what was computed, with its whole history."""
