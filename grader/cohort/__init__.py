"""A whole class: workers, the output folder and its cache, manual marks, and similar pairs."""
