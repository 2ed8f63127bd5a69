"""How fairly generated tp3 programs are marked, and how often their mistake is named.

python -m benchmarks.binding_accuracy [--count 400] [--seed 0] [--failing FOLDER]
"""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import click

from benchmarks.programs import HandIn, generate
from grader.intake.submission import Bundle
from grader.judging.judge import Judge
from grader.labs.loading import load_assignment
from grader.model.result import TaskResult


@dataclass(frozen=True)
class Fault:
    kind: str  # penalised, invented, excused, misnamed or unsettled
    account: str


def faults_of(judge: Judge, hand_in: HandIn) -> list[Fault]:
    """Where the grader's result departs from how the hand-in was built."""
    result = judge.grade(Bundle(hand_in.files()))
    found = [(_fault(hand_in, task), task) for task in result.tasks if not task.manual]
    faults = [Fault(kind, _account(task)) for kind, task in found if kind]
    if result.status != "graded" and not faults:
        faults.append(
            Fault("penalised", f"{result.status}: {[notice.message.en for notice in result.notices]}")
        )
    return faults


def _fault(hand_in: HandIn, task: TaskResult) -> str | None:
    full = task.points >= task.max_points
    if task.id not in hand_in.tasks:
        return None if task.outcome == "missing" else "invented"
    if mistake := hand_in.team.slip(task.id)[0]:
        if full:
            return "excused"
        if mistake not in task.diagnoses:
            return "misnamed"
        return None if task.outcome == "failed" else "unsettled"
    return None if full and task.outcome == "passed" else "penalised"


def _account(task: TaskResult) -> str:
    messages = [task.reason, *(check.message for check in task.checks if check.outcome == "failed")]
    why = next((message.en for message in messages if message), "")
    return f"{task.id} {task.outcome} {task.points}/{task.max_points} {list(task.diagnoses)} {why}"


@click.command(help=__doc__)
@click.option("--count", default=400, type=click.IntRange(min=2))
@click.option("--seed", default=0)
@click.option("--failing", type=click.Path(path_type=Path), help="Write the programs marked wrongly here.")
def main(count: int, seed: int, failing: Path | None) -> None:
    hand_ins = generate(count, seed)
    programs: Counter[str] = Counter()
    with Judge(load_assignment("tp3"), f"seed {seed}".encode()) as judge:
        for hand_in in hand_ins:
            faults = faults_of(judge, hand_in)
            programs.update({fault.kind for fault in faults})
            planted = hand_in.team.mistake or "correct"
            report = "".join(f"{hand_in.name} {planted}: {fault.kind}: {fault.account}\n" for fault in faults)
            click.echo(report, nl=False)
            if faults and failing:
                hand_in.save(failing)
                (failing / f"{hand_in.name}.txt").write_text(f"{report}{hand_in.team.habits}\n", "utf-8")
    wrong = sum(hand_in.team.mistake is not None for hand_in in hand_ins)
    named = wrong - programs["excused"] - programs["misnamed"]
    click.echo(f"{count} programs, {count - wrong} correct and {wrong} with one mistake")
    click.echo(f"A right task lost a point or went to review: {programs['penalised']}")
    click.echo(f"A task that was not attempted was not reported missing: {programs['invented']}")
    click.echo(f"A wrong task got full marks: {programs['excused']}")
    click.echo(f"A mistake was named, but its task still went to review: {programs['unsettled']}")
    click.echo(f"Mistakes rightly named: {named} of {wrong} ({named / wrong:.1%})")


if __name__ == "__main__":
    main()
