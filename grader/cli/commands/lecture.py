import io
import os
import re
from pathlib import Path

import click

from grader.cohort.opening import read_class
from grader.errors import InputError
from grader.frontends.publishing import pages
from grader.model.text import LANGUAGES, Language
from grader.whole_files import write_whole
from reports.terminal import printable


@click.command("lecture")
@click.argument("folder", metavar="DIR", type=click.Path(readable=False, path_type=Path))
@click.option("--out", type=click.Path(path_type=Path), metavar="FOLDER", help="By default DIR/lecture.")
@click.option(
    "--least",
    type=click.IntRange(1),
    default=2,
    metavar="N",
    help="Draw the mistakes that N teams or more made. By default 2.",
)
@click.option("--lang", "language", type=click.Choice(LANGUAGES), help="By default that of the reports.")
def command(folder: Path, out: Path | None, least: int, language: Language | None) -> int:
    """Draw the class's paths and common mistakes, without names.

    DIR is the --out folder of `optigrade grade`. Each figure is written as PNG and PDF.
    """
    from grader.findings.lab import answer_key
    from grader.findings.lecture import slides
    from grader.labs.loading import load_assignment
    from reports.lecture import lecture_figure

    graded = read_class(folder, pages())
    language, out = language or graded.language, out or folder / "lecture"
    if out.exists() and not out.is_dir():
        raise InputError(f"{out}: is a file; give a folder to --out")
    ground = answer_key(load_assignment(os.fsdecode(graded.state.source))).map
    chosen = slides(graded.results(), ground, least)
    for slide in chosen:
        figure = lecture_figure(slide.title, slide.panels, slide.question, language)
        stem = out / re.sub(r"[^\w-]", "-", slide.name)
        for ending in ("png", "pdf"):
            figure.savefig(content := io.BytesIO(), format=ending, dpi=150)
            write_whole(stem.with_suffix(f".{ending}"), content.getvalue())
            figure.set_layout_engine("none")  # it is laid out: doing so again would double the time
        click.echo(printable(f"{stem}.png and .pdf: {slide.title.to(language)}"))
    if not chosen:
        click.echo(f"Nothing to draw: no path on a map, and no mistake made by {least} teams or more.")
    return 0
