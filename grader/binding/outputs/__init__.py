"""Where each role comes out of a result of any shape."""
