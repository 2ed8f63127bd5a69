"""How hand-ins with known results are marked.

python -m benchmarks.labelled_accuracy benchmarks/samples/second [--only TEXT]

The folder's labels.json gives, for each LAB/FILE, each task's right result: pass, absent, or fail and why.
"""

import json
from collections import Counter
from itertools import groupby
from pathlib import Path

import click

from grader.intake.reading import read_bundle
from grader.judging.judge import Judge
from grader.labs.loading import load_assignment

WORDS = {"passed": "pass", "failed": "fail", "missing": "absent", "needs_review": "review"}


@click.command()
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--only", default="", help="Grade the files whose name holds this.")
def main(folder: Path, only: str) -> None:
    labels = json.loads((folder / "labels.json").read_text("utf-8"))
    counts: Counter[tuple[str, str]] = Counter()
    for lab, names in groupby(
        sorted(name for name in labels if only in name), lambda name: Path(name).parent.name
    ):
        with Judge(load_assignment(lab), b"a secret") as judge:
            for name in names:
                for task in judge.grade(read_bundle([folder / name])).tasks:
                    if label := labels[name].get(task.id):
                        pair = label.partition(":")[0], WORDS[task.outcome]
                        counts[pair] += 1
                        if pair[0] != pair[1]:
                            click.echo(f"{name} {task.id}: {label}, marked {pair[1]}")
    for (label, marked), count in sorted(counts.items()):
        click.echo(f"{label} marked {marked}: {count}")


if __name__ == "__main__":
    main()
