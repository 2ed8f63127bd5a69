"""Lists the student's functions, and calls one in the way that the judge describes."""
