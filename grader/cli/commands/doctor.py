"""`optigrade doctor`: which protections of the sandbox hold on this machine."""

import platform

import click

from grader.errors import GraderError
from grader.sandbox.protocol.protections import PROTECTIONS


@click.command()
def command() -> None:
    """Probe which protections of the sandbox hold on this machine."""
    from grader.sandbox.host.probes import examine

    findings = examine()
    system = f"{platform.system()} {platform.release()} {platform.machine()}"
    click.echo(f"{system}, Python {platform.python_version()}, {findings.method} sandbox\n")
    for name, danger in PROTECTIONS.items():
        holds = findings.held[name]
        verdict = click.style("holds  ", fg="green") if holds else click.style("MISSING", fg="red", bold=True)
        click.echo(f"  {verdict}  {name:9} student code {'cannot' if holds else 'can'} {danger}")
    if broken := [name for name in findings.claimed if not findings.held[name]]:
        raise GraderError(f"the sandbox reports protections that do not hold: {', '.join(broken)}")
    if all(findings.held.values()):
        click.echo("\nEvery protection holds.")
    else:
        click.echo(
            "\nThis is enough to check your own code. To grade other people's, prefer Linux 5.13 or later "
            "with Landlock, or a virtual machine that holds nothing else."
        )
