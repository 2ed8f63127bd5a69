"""How often the findings on `tp3` are right, against the labels of tests/samples/findings."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import click

from grader.intake.submission import Bundle
from grader.judging.judge import Judge
from grader.labs.loading import load_assignment

SAMPLES = Path(__file__).parents[1] / "tests" / "samples"
_VERDICTS = {"y": "yes", "n": "no", "-": "unknown"}


def labelled(labels: str) -> Iterator[tuple[str, Bundle, dict[str, str]]]:
    lines = (SAMPLES / "findings" / labels).read_text("utf-8").splitlines()
    (_, *ids), *rows = (line.split() for line in lines if not line.startswith("#"))
    for team, *marks in rows:
        program = SAMPLES / "independent" / "tp3" / team
        folders = (
            program if program.is_dir() else SAMPLES / "findings" / "methods",
            SAMPLES / "findings" / team,
        )
        files = {
            path.relative_to(folder).as_posix(): path.read_bytes()
            for folder in folders
            for path in sorted(folder.rglob("*.*"))
        }
        yield (
            team,
            Bundle(files),
            {id: _VERDICTS[mark] for id, mark in zip(ids, marks, strict=True) if mark != "?"},
        )


@click.command(help=__doc__)
@click.argument("labels", default="fresh.txt")
@click.option("--team", "teams", multiple=True, help="Only this one.")
def main(labels: str, teams: tuple[str, ...]) -> None:
    tally: dict[str, Counter[str]] = {}
    with Judge(load_assignment("tp3"), b"a benchmark") as judge:
        for team, bundle, expected in labelled(labels):
            if teams and team not in teams:
                continue
            found = {each.id: each for task in judge.grade(bundle).tasks for each in task.findings}
            for id, verdict in expected.items():
                seen = found[id].verdict
                outcome = "right" if seen == verdict else "undecided" if seen == "unknown" else "wrong"
                for group in (id, "all", *["claims made"] * (id.endswith("claim") and verdict != "unknown")):
                    tally.setdefault(group, Counter())[outcome] += 1
                if outcome != "right":
                    click.echo(f"{team} {id}: {seen}, not {verdict}. {found[id].evidence.en[:170]}")
    for group, counts in sorted(tally.items()):
        shares = (
            f"{counts[each]:4} {each} ({counts[each] / counts.total():5.1%})"
            for each in ("right", "undecided", "wrong")
        )
        click.echo(f"{group:18}{counts.total():4}: {', '.join(shares)}")


if __name__ == "__main__":
    main()
