"""A result in; pages, plots and text out. Nothing here decides a mark or writes a file."""
