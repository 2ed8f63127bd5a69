"""What one hand-in may hold. docs/hand-ins.md states the same figures."""

MB = 1_000_000

# Past these, the file or the hand-in is refused and a person is asked to look.
FILE_BYTES = 50 * MB
HAND_IN_BYTES = 200 * MB  # unpacked, nested archives included
FILES = 2_000  # litter left out
LISTED_ENTRIES = 100_000  # in one archive or folder, litter included
ARCHIVE_DEPTH = 4
SLOW_ARCHIVES = 10  # 7z and rar, which take a process each
UNPACKING_SECONDS = 120  # for one 7z or rar archive
FOLDER_DEPTH = 32
PATH_CHARACTERS = 1_000
CODE_CHARACTERS = 500_000
CODE_LINES = 30_000
CODE_FILES = 200
NOTEBOOK_CELLS = 5_000
NOTEBOOK_VALUES = 3_000_000
SYNTAX_ERRORS = 100  # in one file

# Past this, the statement is left out as if it did not parse.
STATEMENT_CHARACTERS = 50_000

# Past these, less is shown or offered, and the mark does not wait.
DATA_FILE_BYTES = 5 * MB
DATA_BYTES = 20 * MB
FIGURES = 40
FIGURE_BYTES = 2 * MB  # all together
FIGURE_PIXELS = 30_000_000
SHOWN_CHARACTERS = 400_000
OUTPUT_CHARACTERS = 3_000  # of one cell
NOTICES_OF_A_KIND = 10
