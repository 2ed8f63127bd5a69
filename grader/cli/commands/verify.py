import os
import textwrap

import click

from grader.labs.loading import load_assignment

_MOST_PROBLEMS = _MOST_JOBS = 8
_FAILED = click.style("FAILED", fg="red") + " to show that"
_PASSED = click.style("ok    ", fg="green")


@click.command(name="verify")
@click.argument("assignment")
@click.option("--secrets", type=click.IntRange(min=1), default=3, show_default=True, help="How many to try.")
@click.option(
    "--correct-only", is_flag=True, help="Grade only the correct solutions, for a run over many secrets."
)
def command(assignment: str, secrets: int, correct_only: bool) -> int:
    """Test an assignment's tests."""
    from grader.cli.statements import warn_of_statements
    from grader.cohort.pool import default_jobs
    from grader.judging.judge import Judge
    from grader.tools.graders import Graders
    from grader.tools.verification import Verification
    from reports.terminal import printable

    loaded = load_assignment(assignment)
    warn_of_statements(loaded)
    tried = [f"verify-{number}".encode() for number in range(secrets)]
    if course_secret := os.environ.get("OPTIGRADE_SECRET"):
        tried[-1] = os.fsencode(course_secret)
    sound = True
    with Judge(loaded, tried[0]) as judge, Graders(judge, min(default_jobs(), _MOST_JOBS)) as graders:
        verification = Verification(graders, tried)
        for finding in [verification.correct_solutions()] if correct_only else verification.findings():
            sound &= not finding.problems
            click.echo(f"{_FAILED if finding.problems else _PASSED} {finding.claim}")
            remarks = [*finding.problems, *(f"note: {each}" for each in finding.advice)]
            for problem in remarks[:_MOST_PROBLEMS]:
                lines = "\n".join(map(printable, problem.splitlines()))
                click.echo("       - " + textwrap.indent(lines, " " * 11).lstrip())
            if len(remarks) > _MOST_PROBLEMS:
                click.echo(f"       and {len(remarks) - _MOST_PROBLEMS} more")
    if not sound and len(loaded.folders) > 1:
        click.echo("If you changed only parameters, try other values: some hide a mistake from the checks.")
    click.echo(f"{loaded.name} is verified." if sound else f"{loaded.name} is not ready.")
    return 0 if sound else 1
