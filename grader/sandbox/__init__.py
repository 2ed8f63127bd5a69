"""Runs a hand-in in a confined process. Start from `box.Sandbox`; `contract` says what it answers."""
