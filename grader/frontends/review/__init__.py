"""The local page on which an instructor marks by hand."""
