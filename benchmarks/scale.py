"""Whether a large class costs more for each hand-in than a small one: generated tp3 notebooks, 2 jobs.

python -m benchmarks.scale [--small 100] [--large 1000] [--no-outputs]
"""

import shutil
import tempfile
from pathlib import Path

import click

from benchmarks import notebooks
from benchmarks.measuring import grade


@click.command(help=__doc__)
@click.option("--small", default=100, type=click.IntRange(min=2))
@click.option("--large", default=1000, type=click.IntRange(min=2))
@click.option("--outputs/--no-outputs", default=True, help="With none saved, the grader draws the figures.")
def main(small: int, large: int, outputs: bool) -> None:
    if small >= large:
        raise click.UsageError("--small must be less than --large")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        hand_ins = notebooks.draw_class(large)
        for hand_in in hand_ins:
            notebooks.save(notebooks.document(hand_in, outputs=outputs), folder / str(large) / hand_in.name)
        for hand_in in hand_ins[:small]:
            shutil.copytree(folder / str(large) / hand_in.name, folder / str(small) / hand_in.name)
        grade(folder / str(small) / hand_ins[0].name, folder / "warm-up")
        each = {}
        for count in (small, large):
            out = folder / f"out{count}"
            cost = grade(folder / str(count), out, "--jobs", 2)
            each[count] = cost.wall / count
            index = (out / "index.html").stat().st_size / 1e6
            row = cost.each(count).row(f"Each of {count}, in {cost.wall:.0f} s")
            click.echo(f"{row}   index.html {index:.2f} MB")
    click.echo(f"Time for each at {large} ÷ time for each at {small}: {each[large] / each[small]:.2f}")


if __name__ == "__main__":
    main()
