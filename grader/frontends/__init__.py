"""The ways in besides the commands: the review page, a notebook, pytest and Gradescope."""
