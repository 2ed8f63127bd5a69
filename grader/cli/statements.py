"""Warns an author of what students would not be able to read in a statement."""

import click

from grader.labs.loading import Assignment
from grader.model.text import LANGUAGES
from reports.statement import statement_warnings
from reports.terminal import printable


def warn_of_statements(assignment: Assignment) -> None:
    # A lab in one language gives the same text for both.
    languages = {assignment.statement(language): language for language in LANGUAGES}
    for text, language in languages.items():
        which = f" ({language})" if len(languages) > 1 else ""
        for warning in statement_warnings(text):
            click.echo(printable(f"warning: the statement of {assignment.name}{which}: {warning}"), err=True)
