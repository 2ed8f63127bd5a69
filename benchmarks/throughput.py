"""A class of generated tp3 notebooks under `optigrade grade`, and a slice of it under nbgrader.

python -m benchmarks.throughput [--nbgrader-env FOLDER] [--no-outputs]

optigrade's times include its start-up, the sandbox, every hidden check and every report, from an empty
cache. nbgrader_course.py says how nbgrader is run. It grades one notebook at a time, so its like-for-like
rival is --jobs 1.
"""

import json
import shutil
import tempfile
from collections import Counter
from pathlib import Path

import click

from benchmarks import nbgrader_course, notebooks
from benchmarks.measuring import Cost, grade


def time_optigrade(teams: Path, count: int) -> dict[str, Cost]:
    """The cost of a first run, by how it was made."""
    folder = teams.parent
    grade(next(teams.iterdir()), folder / "warm-up")
    costs = {f"--jobs {jobs}": grade(teams, folder / f"out{jobs}", "--jobs", jobs) for jobs in (1, 2)}
    # As for nbgrader: less a run with one notebook a worker, and scaled back to the whole class.
    for team in sorted(teams.iterdir())[:2]:
        shutil.copytree(team, folder / "pair" / team.name)
    pair, whole = grade(folder / "pair", folder / "out-pair", "--jobs", 2), costs["--jobs 2"]
    scale = count / (count - 2)
    costs["--jobs 2, start-up excluded"] = Cost(
        scale * (whole.wall - pair.wall), scale * (whole.cpu - pair.cpu), whole.memory
    )
    for label, cost in costs.items():
        click.echo(cost.row(f"optigrade {label}", count))
    out = folder / "out2"
    click.echo(grade(teams, out, "--jobs", 2).row("  again, unchanged", count))
    click.echo(grade(teams, out, "--jobs", 2, "--lang", "en").row("  again, in another language", count))
    statuses = Counter(json.loads(path.read_bytes())["status"] for path in out.glob("*/result.json"))
    click.echo(f"  statuses: {dict(statuses)}")
    return costs


@click.command(help=__doc__)
@click.option("--count", default=100, type=click.IntRange(min=3))
@click.option(
    "--slice", "size", default=10, type=click.IntRange(min=0), help="For nbgrader; 0 leaves it out."
)
@click.option("--outputs/--no-outputs", default=True, help="With none saved, the grader draws the figures.")
@click.option("--nbgrader-env", type=click.Path(path_type=Path), help="Its environment, made if absent.")
def main(count: int, size: int, outputs: bool, nbgrader_env: Path | None) -> None:
    hand_ins = notebooks.draw_class(count)
    chosen = list(filter(nbgrader_course.can_be_asserted_on, hand_ins))[: size + 1]
    if size and len(chosen) <= size:
        raise click.UsageError(f"--count {count} is too small for --slice {size}")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for hand_in in hand_ins:
            notebooks.save(notebooks.document(hand_in, outputs=outputs), folder / "class" / hand_in.name)
        ours = time_optigrade(folder / "class", count)
        if not size:
            return
        command = nbgrader_course.prepare(nbgrader_env or folder / "environment")
        theirs, share = nbgrader_course.cost_of(command, chosen, folder / "nbgrader", outputs=outputs)
    click.echo(theirs.row(f"nbgrader, {size} notebooks, start-up excluded", size))
    click.echo(f"  {share:.0%} of its test cells pass")
    for label, cost in ours.items():
        click.echo(
            f"nbgrader ÷ optigrade {label}: wall {theirs.wall / size / (cost.wall / count):.1f} and "
            f"CPU {theirs.cpu / size / (cost.cpu / count):.1f} for each notebook, "
            f"peak memory {theirs.memory / cost.memory:.2f}"
        )


if __name__ == "__main__":
    main()
