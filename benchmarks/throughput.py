"""A class of generated tp3 notebooks under `optigrade grade`, and a slice of it under nbgrader.

python -m benchmarks.throughput [--nbgrader-env FOLDER] [--no-outputs] [--rounds 3]

optigrade's times include the sandbox, every hidden check and every report, from an empty cache.
nbgrader_course.py says how nbgrader is run. It grades one notebook at a time, so its like-for-like
rival is --jobs 1. A machine's speed drifts, so the two take turns, and each ratio comes from one round.
"""

import json
import shutil
import tempfile
from collections import Counter
from pathlib import Path
from statistics import median

import click

from benchmarks import nbgrader_course, notebooks
from benchmarks.measuring import Cost, grade

NBGRADER = "nbgrader, start-up excluded"
Round = dict[str, Cost]  # for each notebook, by what graded it


def time_optigrade(teams: Path, count: int, folder: Path) -> Round:
    for team in sorted(teams.iterdir())[:2]:
        shutil.copytree(team, folder / "pair" / team.name)
    alone = grade(teams, folder / "alone", "--jobs", 1)
    pair = grade(folder / "pair", folder / "pair-out", "--jobs", 2)
    whole = grade(teams, folder / "out", "--jobs", 2)
    return {
        "optigrade --jobs 1": alone.each(count),
        "optigrade --jobs 2": whole.each(count),
        # As for nbgrader: less a run with one notebook a worker.
        "optigrade --jobs 2, start-up excluded": whole.less(pair).each(count - 2),
    }


def show_regrades(teams: Path, out: Path) -> None:
    statuses = Counter(json.loads(path.read_bytes())["status"] for path in out.glob("*/result.json"))
    click.echo(f"Statuses: {dict(statuses)}")
    click.echo(f"Again, unchanged: {grade(teams, out, '--jobs', 2).wall:.2f} s")
    click.echo(f"Again, in another language: {grade(teams, out, '--jobs', 2, '--lang', 'en').wall:.2f} s")


def show_medians(rounds: list[Round]) -> None:
    click.echo(f"For each notebook, the median of {len(rounds)} rounds:")
    for label in rounds[0]:
        click.echo(Cost(*map(median, zip(*(each[label] for each in rounds), strict=True))).row(label))
    for label in [label for label in rounds[0] if label != NBGRADER] if NBGRADER in rounds[0] else ():
        ratios = (each[NBGRADER].over(each[label]) for each in rounds)
        walls, cpus, memories = zip(*ratios, strict=True)
        click.echo(
            f"nbgrader ÷ {label}: wall {median(walls):.1f} ({min(walls):.1f} to {max(walls):.1f}), "
            f"CPU {median(cpus):.1f}, peak memory {median(memories):.2f}"
        )


@click.command(help=__doc__)
@click.option("--count", default=100, type=click.IntRange(min=3))
@click.option(
    "--slice", "size", default=10, type=click.IntRange(min=0), help="For nbgrader; 0 leaves it out."
)
@click.option("--rounds", default=3, type=click.IntRange(min=1))
@click.option("--outputs/--no-outputs", default=True, help="With none saved, the grader draws the figures.")
@click.option("--nbgrader-env", type=click.Path(path_type=Path), help="Its environment, made if absent.")
def main(count: int, size: int, rounds: int, outputs: bool, nbgrader_env: Path | None) -> None:
    hand_ins = notebooks.draw_class(count)
    chosen = list(filter(nbgrader_course.can_be_asserted_on, hand_ins))[: size + 1]
    if size and len(chosen) <= size:
        raise click.UsageError(f"--count {count} is too small for --slice {size}")
    with tempfile.TemporaryDirectory() as scratch:
        folder, teams, timed = Path(scratch), Path(scratch) / "class", []
        for hand_in in hand_ins:
            notebooks.save(notebooks.document(hand_in, outputs=outputs), teams / hand_in.name)
        grade(teams / hand_ins[0].name, folder / "warm-up")
        if size:
            command = nbgrader_course.prepare(nbgrader_env or folder / "environment")
            nbgrader_course.warm_up(command, chosen[0], folder / "nbgrader", outputs=outputs)
        for place in (folder / f"round{number}" for number in range(rounds)):
            timed.append(time_optigrade(teams, count, place))
            if size:
                cost, share = nbgrader_course.cost_of(command, chosen, place / "nbgrader", outputs=outputs)
                timed[-1][NBGRADER] = cost.each(size)
        show_regrades(teams, folder / "round0" / "out")
    if size:
        click.echo(f"{share:.0%} of nbgrader's test cells pass")
    show_medians(timed)


if __name__ == "__main__":
    main()
