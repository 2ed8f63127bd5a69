"""This version beside an earlier one, on the same generated tp3 notebooks.

python -m benchmarks.beside_release OTHER/bin/optigrade [--count 24] [--rounds 2]

A machine's speed drifts, so the two take turns. Start-up is included, and the cache is empty.
"""

import tempfile
from itertools import product
from pathlib import Path

import click

from benchmarks import notebooks
from benchmarks.measuring import grade


@click.command(help=__doc__)
@click.argument("other", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--count", default=24, type=click.IntRange(min=3))
@click.option("--rounds", default=2, type=click.IntRange(min=1))
def main(other: Path, count: int, rounds: int) -> None:
    drawn = notebooks.draw_class(3 * count)
    classes = {"right": drawn[::3], "two in three wrong": drawn[:count]}
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for name, hand_ins in classes.items():
            for hand_in in hand_ins:
                notebooks.save(notebooks.document(hand_in, outputs=True), folder / name / hand_in.name)
        for turn, name in product(range(rounds), classes):
            for label, command in (("other", other.absolute()), ("this", None)):
                cost = grade(folder / name, folder / f"{name} {label} {turn}", "--jobs", 2, optigrade=command)
                click.echo(cost.each(count).row(f"{name}, {label}"))


if __name__ == "__main__":
    main()
