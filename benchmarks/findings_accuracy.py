"""How often the findings are right, against the labels of tests/samples/findings.

A SET is a folder there, with LAB/TEAM folders and a labels.json, or a table of labels for `tp3`.
"""

import itertools
import json
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import click

from grader.intake.submission import Bundle
from grader.judging.judge import Judge
from grader.labs.loading import load_assignment

SAMPLES = Path(__file__).parents[1] / "tests" / "samples"
_VERDICTS = {"y": "yes", "n": "no", "-": "unknown"}


class Labelled(NamedTuple):
    lab: str
    team: str
    bundle: Bundle
    verdicts: dict[str, str]


def _bundle(*folders: Path) -> Bundle:
    paths = ((folder, path) for folder in folders for path in sorted(folder.rglob("*.*")))
    return Bundle({path.relative_to(folder).as_posix(): path.read_bytes() for folder, path in paths})


def _in_folder(folder: Path) -> Iterator[Labelled]:
    for team, labels in json.loads((folder / "labels.json").read_bytes()).items():
        verdicts = {id: label for id, label in labels.items() if label in _VERDICTS.values()}
        yield Labelled(team.partition("/")[0], f"{folder.name}/{team}", _bundle(folder / team), verdicts)


def _in_table(table: Path) -> Iterator[Labelled]:
    lines = table.read_text("utf-8").splitlines()
    (_, *ids), *rows = (line.split() for line in lines if not line.startswith("#"))
    for team, *marks in rows:
        program = SAMPLES / "independent" / "tp3" / team
        bundle = _bundle(program if program.is_dir() else table.with_name("methods"), table.with_name(team))
        verdicts = {id: _VERDICTS[mark] for id, mark in zip(ids, marks, strict=True) if mark != "?"}
        yield Labelled("tp3", team, bundle, verdicts)


@click.command(help=__doc__)
@click.argument("sets", metavar="[SET]...", nargs=-1)
@click.option("--team", "teams", multiple=True, help="Only this one.")
def main(sets: tuple[str, ...], teams: tuple[str, ...]) -> None:
    paths = (SAMPLES / "findings" / name for name in sets or ("one", "two"))
    every = (each for path in paths for each in (_in_folder if path.is_dir() else _in_table)(path))
    chosen = sorted((each for each in every if not teams or each.team in teams), key=lambda each: each.lab)
    tally: dict[str, Counter[str]] = {}
    for lab, hand_ins in itertools.groupby(chosen, key=lambda each: each.lab):
        with Judge(load_assignment(lab), b"a benchmark") as judge:
            for _, team, bundle, expected in hand_ins:
                found = {each.id: each for task in judge.grade(bundle).tasks for each in task.findings}
                for id, verdict in expected.items():
                    seen = found[id].verdict
                    outcome = "right" if seen == verdict else "undecided" if seen == "unknown" else "wrong"
                    is_claimed = id.endswith("claim") and verdict != "unknown"
                    for group in (id, "ALL", *["CLAIMS MADE"] * is_claimed):
                        tally.setdefault(group, Counter())[outcome] += 1
                    if outcome != "right":
                        click.echo(f"{team} {id}: {seen}, not {verdict}. {found[id].evidence.en[:300]}")
    for group, counts in sorted(tally.items()):
        shares = (
            f"{counts[each]:4} {each} ({counts[each] / counts.total():5.1%})"
            for each in ("right", "undecided", "wrong")
        )
        click.echo(f"{group:22}{counts.total():4}: {', '.join(shares)}")


if __name__ == "__main__":
    main()
