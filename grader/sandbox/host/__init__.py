"""The judge's side of the sandbox. Start from `box.Sandbox`."""
