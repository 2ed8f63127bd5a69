from pathlib import Path

import click

from grader.cli.ci_outputs import CiOutputs, ci_options
from grader.cli.deciding import PATH, allow_lower_option, by_option, dry_run_option
from grader.cli.grading import grade_and_tell
from grader.cohort.cluster import Cluster
from grader.cohort.pool import LocalPool, default_jobs
from grader.cohort.run import RunRequest
from grader.errors import InputError
from grader.labs.loading import load_assignment
from grader.model.text import LANGUAGES, Language


@click.command("grade")
@click.argument("assignment")
@click.argument("paths", metavar="PATH...", nargs=-1, required=True, type=PATH)
@click.option("--out", required=True, type=PATH, metavar="DIR", help="The folder for the results.")
@click.option("--roster", type=PATH, metavar="FILE", help="A Moodle worksheet, Canvas gradebook or list.")
@click.option("--course", type=PATH, metavar="FILE", help="The deadline, late policy and extensions.")
@click.option(
    "--jobs", type=click.IntRange(1, 256), metavar="N", help="Teams at once; by default one a core."
)
@click.option("--lang", type=click.Choice(LANGUAGES), help="Of the reports; by default as last time, or fr.")
@click.option("--scheduler", metavar="ADDRESS", help="Grade on this dask.distributed cluster.")
@click.option(
    "--locate/--no-locate", default=None, help="Look for faulty lines; by default as last time, or yes."
)
@click.option(
    "--release-patches/--withhold-patches",
    default=None,
    help="Show students the verified fixes; by default as last time, or no.",
)
@dry_run_option
@click.option(
    "--forget", type=click.Choice(["roster", "course"]), multiple=True, help="Do without the last run's file."
)
@allow_lower_option
@by_option
@ci_options
def command(
    assignment: str,
    paths: tuple[Path, ...],
    out: Path,
    roster: Path | None,
    course: Path | None,
    jobs: int | None,
    lang: Language | None,
    scheduler: str | None,
    locate: bool | None,
    release_patches: bool | None,
    dry_run: bool,
    forget: tuple[str, ...],
    allow_lower: bool,
    by: str,
    ci: CiOutputs,
) -> int:
    """Grade a class.

    ASSIGNMENT is a built-in name or a folder. PATH is one hand-in, or a folder or archive of them.
    Run it again at any time: only what changed is graded, and manual marks are kept.
    The roster and the course file are remembered.
    """
    if scheduler and jobs:
        raise InputError("--jobs is for this machine: with --scheduler, the cluster's workers set the pace")
    request = RunRequest(
        load_assignment(assignment),
        paths,
        out,
        roster,
        course,
        lang,
        forget,
        dry_run,
        allow_lower,
        by,
        locate,
        release_patches,
    )
    return grade_and_tell(request, Cluster(scheduler) if scheduler else LocalPool(jobs or default_jobs()), ci)
