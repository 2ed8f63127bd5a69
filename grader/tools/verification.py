"""Tests an assignment's tests, by grading right and wrong solutions in the real sandbox."""

import ast
import string
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import cycle, islice

from grader.binding.candidates.syntax import names_in
from grader.errors import InputError
from grader.judging.judge import Judge
from grader.labs.files import read_text
from grader.labs.loading import SOLUTION
from grader.labs.messages import MESSAGES
from grader.labs.starter import functions_of
from grader.labs.variants import MISTAKES, wrong_solutions
from grader.model.result import TaskResult
from grader.model.text import LANGUAGES, Text
from grader.tools.advice import is_assembled, is_behind_its_notebook, on_a_mistake, on_the_problem
from grader.tools.garbling import garbled_solutions
from grader.tools.graders import Graders, TrialGrading
from grader.tools.kit.drawing import with_new_teams
from grader.tools.kit.team_kits import require_own_statements
from grader.tools.survivors import survivors

_FEWEST_CORRECT, _SECRETS_A_MISTAKE, _VARIANTS_TRIED = 3, 2, 2
_UNNAMED = "unnamed"  # in a wrong sample's name, for a fault that must be caught and given no name


@dataclass
class Assurance:
    """One claim about the assignment, and all that contradicts it."""

    claim: str
    problems: list[str] = field(default_factory=list)
    advice: list[str] = field(default_factory=list)  # it does not keep the assignment from being ready


class Verification:
    def __init__(self, graders: Graders, secrets: Sequence[bytes]) -> None:
        self._grade, self._secrets = graders.grade, secrets
        self._assignment, self._book = graders.judge.assignment, graders.judge.checkbook
        self._solution, self._graders = self._book.solution(), graders
        self._is_assembled = is_assembled(self._assignment)
        self._passed: set[tuple[str, str]] = set()  # each task and check, by some correct solution

    def findings(self) -> Iterator[Assurance]:
        yield self._texts()
        correct = self.correct_solutions()  # first, to learn which checks for own rules apply
        yield from [self._edits()] if self._assignment.manifest.notebook else self._mistakes()
        yield correct
        yield from [self._variants()] if self._assignment.varied else []
        yield self._starter()
        yield self._nonsense()

    def correct_solutions(self) -> Assurance:
        others = self._samples("correct")
        finding = Assurance(
            (f"the solution and {len(others)} others get" if others else "the solution gets")
            + " every automatic point"
            + (f" under {len(self._secrets)} secrets" if self._secrets[1:] else "")
        )
        finding.advice += on_the_problem(self._book)
        if not self._is_assembled and len(set(others.values()) - {self._solution}) < _FEWEST_CORRECT:
            finding.problems.append(
                f"put {_FEWEST_CORRECT} differently written solutions in samples/correct/"
            )
        gradings = {
            f"{name}, secret {number}": TrialGrading(source, secret)
            for name, source in {SOLUTION: self._solution, **others}.items()
            for number, secret in enumerate(self._secrets, 1)
        }
        for label, tasks in zip(gradings, self._grade(list(gradings.values())), strict=True):
            finding.problems += [f"{label}: {_account(task)}" for task in tasks if task.outcome != "passed"]
            self._passed |= {
                (task.id, check.id) for task in tasks for check in task.checks if check.outcome == "passed"
            }
        return finding

    def _variants(self) -> Assurance:
        require_own_statements(self._assignment)
        teams = dict.fromkeys(map(str, range(_VARIANTS_TRIED)), ())
        finding = Assurance(f"the solution gets every point on {len(teams)} variants that are as hard")
        for variant in with_new_teams(self._book, (), teams, self._secrets[0]):
            with Judge(self._assignment.with_constants(variant.constants), self._secrets[0]) as judge:
                (tasks,) = Graders(judge, 1).grade(
                    [TrialGrading(judge.checkbook.solution(), self._secrets[0])]
                )
            finding.problems += [
                f"{variant.constants}: {_account(t)}" for t in tasks if t.outcome != "passed"
            ]
        return finding

    def _texts(self) -> Assurance:
        finding = Assurance("the statement and the messages are complete")
        if not self._is_assembled and not any(self._assignment.find(f"statement.{c}.md") for c in LANGUAGES):
            finding.problems.append("write statement.fr.md or statement.en.md")
        if is_behind_its_notebook(self._assignment):
            finding.problems.append("the notebook has changed: run `optigrade new … --from` again")
        texts: dict[str, Text] = {}
        for messages in self._book.words.values():
            texts |= {f"texts.{key}": text for key, text in messages.texts.items()}
            texts |= {f"plots.{key}.caption": plot.caption for key, plot in messages.plots.items()}
        finding.problems += [
            f"{MESSAGES}: give `{key}` the same {{values}} in both languages"
            for key, text in texts.items()
            if not _same_values(text)
        ]
        return finding

    def _starter(self) -> Assurance:
        (tasks,) = self._grade([TrialGrading(self._assignment.starter(), self._secrets[0])])
        # A notebook's starter may keep the lines of a function that are not marked as solution.
        idle = ("missing", "failed", "needs_review") if self._assignment.manifest.notebook else ("missing",)
        earned = [task for task in tasks if task.points or task.outcome not in idle]
        return Assurance("the starter gets no point", [_account(task) for task in earned])

    def _edits(self) -> Assurance:
        count, alive = survivors(self._graders, self._secrets[0])
        cure = ["if one of these is wrong, add a call or an assert that shows it to the notebook"]
        claim = f"{count - len(alive)} of {count} small edits of the solution are noticed"
        return Assurance(claim, advice=cure + alive if alive else [])

    def _mistakes(self) -> Iterator[Assurance]:
        wrong = [
            (each.task, each.id, MISTAKES, self._only(each.task, source))
            for each, source in wrong_solutions(self._assignment, self._solution)
        ]
        for name, source in self._samples("wrong").items():
            task_id, mistake, *_ = name.split(".")
            if task_id in self._assignment.manifest.dropped:
                continue
            if task_id not in self._book.tasks:
                raise InputError(
                    f"samples/wrong/{name}: name it TASK.MISTAKE.py, after a task of the manifest"
                )
            wrong.append((task_id, mistake, name, source))
        words = self._book.words
        wrong = [
            (task, words[task].renamed.get(each, each), origin, code) for task, each, origin, code in wrong
        ]
        kinds = {mistake for _, mistake, _, _ in wrong} - {_UNNAMED}
        named = Assurance(
            f"{len(wrong)} wrong solutions, with {len(kinds)} mistakes, are caught and rightly named"
        )
        if unknown := sorted(
            mistake for task, mistake, _, _ in wrong if mistake not in (*words[task].mistakes, _UNNAMED)
        ):
            raise InputError(
                f"{self._assignment.folders[0] / MESSAGES}: add [mistakes.{unknown[0]}],"
                " with a title and a hint"
            )
        # A check for code that writes a rule itself counts once a correct sample does so: no mistake can.
        never_failed = {
            (task.id, check.id)
            for task in self._book.tasks.values()
            for check in task.checks
            if not check.own or (task.id, check.id) in self._passed
        }
        count = len(never_failed)
        in_turn = cycle(enumerate(self._secrets, 1))
        trials = [
            (mistake, f"{mistake} ({origin}), secret {number}", TrialGrading(source, secret, (task_id,)))
            for task_id, mistake, origin, source in wrong
            for number, secret in islice(in_turn, min(len(self._secrets), _SECRETS_A_MISTAKE))
        ]
        results = self._grade([grading for _, _, grading in trials])
        for (mistake, label, _), (task,) in zip(trials, results, strict=True):
            never_failed -= {(task.id, check.id) for check in task.checks if check.outcome == "failed"}
            if task.outcome != "failed" or task.diagnoses != (() if mistake == _UNNAMED else (mistake,)):
                entry = self._assignment.manifest.tasks[task.id]
                is_foreseen = task.outcome != "passed" or entry.checks or entry.conventions
                if not self._is_assembled or not is_foreseen:
                    named.problems.append(f"{label}: {_account(task)}")
                elif (note := on_a_mistake(mistake, task, entry)) not in named.advice:
                    named.advice.append(note)
        if named.advice:
            named.claim += ", but for these"
        yield named
        if self._is_assembled:
            return
        yield Assurance(
            f"each of the {count} checks is failed by some mistake",
            [
                f"add to {MISTAKES}, or to samples/wrong/, a mistake that fails `{task}.{check}`"
                for task, check in sorted(never_failed)
            ],
        )

    def _nonsense(self) -> Assurance:
        functions = [task.function for task in self._assignment.manifest.automatic.values()]
        finding = Assurance("no check crashes on a result that makes no sense")
        garbled = garbled_solutions(self._solution, functions)
        results = self._grade([TrialGrading(source, self._secrets[0]) for source in garbled.values()])
        for name, tasks in zip(garbled, results, strict=True):
            for task in tasks:
                crashed = any(check.outcome == "grader_error" for check in task.checks)
                if crashed or (name == "None" and task.outcome == "passed"):
                    finding.problems.append(f"returning {name}: {_account(task)}")
        return finding

    def _only(self, task_id: str, source: str) -> str:
        """Without the other tasks' functions that this one does not use: finding them takes time."""
        entries = self._assignment.manifest.automatic
        functions = functions_of(ast.parse(source))
        others = {entry.function for entry in entries.values()} - {entries[task_id].function}
        needed = [name for name in functions if name not in others]
        for name in needed:
            needed += sorted(names_in(functions[name]) & functions.keys() - set(needed))
        lines = source.splitlines()
        for name in functions.keys() - set(needed):
            first, last = functions[name].lineno - 1, functions[name].end_lineno or 0
            lines[first:last] = [""] * (last - first)
        return "\n".join(lines)

    def _samples(self, kind: str) -> dict[str, str]:
        folder = self._assignment.find(f"samples/{kind}")
        paths = sorted(folder.glob("*.py")) if folder else []
        return {path.name: self._book.adapt(read_text(path)) for path in paths}


def _same_values(text: Text) -> bool:
    try:
        french, english = (
            {name for _, name, _, _ in string.Formatter().parse(text.to(code)) if name} for code in LANGUAGES
        )
    except ValueError:
        return False
    return french == english


def _account(task: TaskResult) -> str:
    lines = [
        f"`{task.id}` is {task.outcome}, {task.points:g}/{task.max_points:g}, named {list(task.diagnoses)}"
    ]
    lines += [task.reason.en] if task.reason else []
    for check in task.checks:
        if check.outcome == "grader_error":
            lines.append(f"{check.id} crashed: " + "\n".join(check.staff_note.strip().splitlines()[-6:]))
        elif check.outcome == "failed":
            words = (
                check.staff_note.partition("\nPrinted")[0] if check.staff_note.startswith("On the") else ""
            )
            lines.append(f"{check.id} [{check.diagnosis}]: {words or (check.message and check.message.en)}")
    return "\n".join(lines)
