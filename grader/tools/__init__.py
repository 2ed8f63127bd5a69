"""Tools for the author of a lab: `new`, `verify` and `kit`."""
