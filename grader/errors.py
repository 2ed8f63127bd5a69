"""The two errors that reach a user as one line."""


class InputError(Exception):
    """Bad usage or input (exit 2). The message names the file, the cause and, if known, the cure."""


class GraderError(Exception):
    """A fault of ours or of the machine (exit 3). It never costs a student a point."""
