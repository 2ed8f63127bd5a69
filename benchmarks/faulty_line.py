"""How often the faulty line of a hand-in with one slip is found, and at what cost.

python -m benchmarks.faulty_line benchmarks/slips/samples/two/slips.toml [--self-check] [--only WORD]
"""

import statistics
import time
import tomllib
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any

import click
import psutil

from grader.intake.submission import Bundle
from grader.judging.attempt import Bench
from grader.judging.judge import Judge
from grader.judging.marking import Marking
from grader.labs.loading import load_assignment
from grader.model.result import Result, TaskResult
from grader.tuning import tune_process

ROOT = Path(__file__).parent.parent


@dataclass(frozen=True)
class Slip:
    lab: str
    name: str
    right: str
    source: str
    lines: frozenset[int]  # any of these is the right line


def slips_in(path: Path) -> Iterator[Slip]:
    """Under a lab and a right solution, each is [line, old text, new text], then any other right lines."""
    for lab, files in tomllib.loads(path.read_text("utf-8")).items():
        for file, slips in files.items():
            lines = (
                (ROOT / file if "/" in file else path.parent / file)
                .read_text("utf-8")
                .splitlines(keepends=True)
            )
            for line, old, new, *others in slips:
                rest = "".join(lines[line - 1 :])
                if not 0 <= rest.find(old) < len(lines[line - 1]):
                    raise click.ClickException(f"{path}: line {line} of {file} does not hold {old!r}")
                source = "".join(lines[: line - 1]) + rest.replace(old, new, 1)
                name = f"{'/'.join(Path(file).parts[-2:])}:{line} {old!r} -> {new!r}"
                yield Slip(lab, name, "".join(lines), source, frozenset([line, *others]))


def verdict_of(slip: Slip, failed: list[TaskResult]) -> str:
    shown = {task.fault.line for task in failed if task.fault}
    if shown:
        return "right line" if shown <= slip.lines else "wrong line"
    return "words, but no line" if any(task.fault_words for task in failed) else "no line"


def _cpu_seconds() -> float:
    """Of this process and all that it started, the dead included."""
    total = time.process_time() + sum(psutil.Process().cpu_times()[2:4])
    for child in psutil.Process().children(recursive=True):
        with suppress(psutil.Error):
            total += sum(child.cpu_times()[:4])
    return total


class _TimedJudge(Judge):
    locates, examines = True, False
    searching = 0.0  # seconds of CPU

    def _located(self, bench: Bench, markings: list[Marking], marked: list[TaskResult]) -> Any:
        began = _cpu_seconds()
        located = super()._located(bench, markings, marked)
        self.searching += _cpu_seconds() - began
        return located


def _graded(judge: Judge, source: str) -> Result:
    return judge.grade(Bundle({"slip.py": source.encode()}))


@cache
def _points_of(judge: Judge, right: str) -> dict[str, float]:
    return {task.id: task.points for task in _graded(judge, right).tasks}


def _measured(judge: _TimedJudge, slip: Slip) -> tuple[list[TaskResult], float]:
    """The failed tasks in which the slip costs points, and the CPU time that the search takes for each."""
    before = _points_of(judge, slip.right)
    judge.searching = 0.0
    tasks = _graded(judge, slip.source).tasks
    failed = [task for task in tasks if task.outcome == "failed" and task.points < before[task.id]]
    return failed, judge.searching / max(len(failed), 1)


@click.command(help=__doc__)
@click.argument("path", type=click.Path(exists=True, path_type=Path))
@click.option("--self-check", is_flag=True, help="With the public checks alone.")
@click.option("--only", multiple=True, help="The slips whose lab or name holds this.")
@click.option("--verbose", is_flag=True, help="Print what the student reads, and the patch.")
def main(path: Path, self_check: bool, only: tuple[str, ...], verbose: bool) -> None:
    slips = [
        each for each in slips_in(path) if not only or any(word in each.lab + each.name for word in only)
    ]
    tune_process()
    verdicts: Counter[str] = Counter()
    costs: list[float] = []
    for lab, own in groupby(slips, key=lambda slip: slip.lab):
        with _TimedJudge(load_assignment(lab), None if self_check else b"benchmark") as judge:
            for slip in own:
                failed, cost = _measured(judge, slip)
                if not failed:
                    click.echo(f"{'no task failed':27} {lab} {slip.name}")
                    continue
                verdicts[verdict := verdict_of(slip, failed)] += 1
                costs += [cost] * len(failed)
                click.echo(f"{verdict:20} {costs[-1]:4.2f} s {lab} {slip.name}")
                for task in failed if verbose else ():
                    changes = [line for line in task.patch.splitlines()[2:] if line[0] in "+-"]
                    click.echo(
                        "\n".join(["    " + (task.fault_words.en if task.fault_words else "-"), *changes])
                    )
    total = verdicts.total()
    click.echo(f"{len(slips)} slips, of which {total} fail a task")
    for verdict, count in verdicts.most_common():
        click.echo(f"{verdict}: {count} ({count / total:.1%})")
    click.echo(f"CPU for a failed task: median {statistics.median(costs):.2f} s, longest {max(costs):.2f} s")


if __name__ == "__main__":
    main()
