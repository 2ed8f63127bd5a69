"""A small working assignment, which `optigrade new` copies."""
