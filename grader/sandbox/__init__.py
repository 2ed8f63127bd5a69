"""Runs a hand-in in a confined process. Start from `host.box`; `protocol.contract` says what it answers."""
