"""Where each role goes into a candidate, and what the candidate then does."""
