"""Each algorithm, declared once. docs/catalogue.md says how an entry is laid out."""
