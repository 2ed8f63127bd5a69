"""A small class whose hand-ins say what they deserve, to test the folder's logic with no sandbox."""

import contextlib
import json
import re

from grader.cohort.decisions.kinds import Mark
from grader.cohort.jobs import Worker
from grader.cohort.run import RunRequest, grade_class
from grader.cohort.settling import give_mark
from grader.frontends.publishing import finished_class, pages
from grader.intake.parsing import parse
from grader.labs.loading import load_assignment
from grader.model.findings import Finding
from grader.model.result import CheckResult, Result, TaskResult
from grader.model.text import Notice, Text

MANIFEST = """
format = 1
name = "{name}"
title = {{ fr = "Petit TP", en = "Small lab" }}
tasks.slope = {{ title = {{ fr = "Pente", en = "Slope" }}, points = {slope}, function = "slope" }}
tasks.descent = {{ title = {{ fr = "Descente", en = "Descent" }}, points = 6, function = "descent" }}
tasks.figures = {{ title = {{ fr = "Figures", en = "Figures" }}, points = {figures} }}
tasks.analysis = {{ title = {{ fr = "Analyse", en = "Analysis" }}, points = 3 }}
"""


class ScriptedJudge:
    """Obeys lines such as `# slope: failed`, `# axes: yes`, `# notice: out-of-time` or `# judge: raises`."""

    def __init__(self, assignment, seen):
        self.assignment, self.seen = assignment, seen

    def grade(self, bundle, team, given, granted):
        self.seen.append(team)
        text = b"\n".join(bundle.files.values()).decode(errors="replace")
        orders = dict(re.findall(r"# (\w+): ([\w-]+)", text))
        if orders.get("judge") == "raises":
            raise ZeroDivisionError("a bug of ours")
        outcomes = {
            name: ("missing" if given[name].absent else "passed")
            if name in given
            else orders.get(name, "passed")
            for name in self.assignment.manifest.automatic
        }
        submission = parse(bundle)
        ordered = [Notice(orders["notice"], Text.same("a notice"))] if "notice" in orders else []
        return Result(
            assignment=self.assignment.name,
            title=self.assignment.title,
            team=team,
            status="grader_error" if "grader_error" in outcomes.values() else "graded",
            tasks=(*(_task(name, outcome) for name, outcome in outcomes.items()), _found(orders)),
            notices=(*submission.notices, *ordered),
            work=submission.work,
            digest=bundle.digest(),
        )


def _found(orders):
    findings = tuple(
        Finding(name, verdict, Text.same(f"evidence of {name}"))
        for name, verdict in orders.items()
        if verdict in ("yes", "no", "unknown")
    )
    return TaskResult(id="figures", title=Text.same("Figures"), outcome="pending", findings=findings)


def _task(name, outcome):
    if outcome == "missing":
        return TaskResult(id=name, title=Text.same(name), outcome=outcome)
    check = CheckResult(id="only", title=Text.same(name), outcome=outcome)
    shown = "passed" if outcome == "grader_error" else outcome
    return TaskResult(id=name, title=Text.same(name), outcome=shown, checks=(check,))


class ScriptedRunner:
    def __init__(self, stop_after=None):
        self.seen, self.jobs, self.stop_after = [], 0, stop_after

    def run(self, setup, jobs):
        worker = Worker(setup)
        worker._start_judge = lambda: ScriptedJudge(setup.assignment, self.seen)
        for job in jobs:
            if self.jobs == self.stop_after:
                raise KeyboardInterrupt
            self.jobs += 1
            yield worker.perform(job)


class Course:
    """Out of 15: slope 4, descent 6, and by hand figures 2 and analysis 3."""

    def __init__(self, root, **teams):
        self.assignment, self.hand_ins, self.out = root / "small", root / "class", root / "out"
        self.assignment.mkdir()
        (self.assignment / "solution.py").write_text("def slope(x): ...\ndef descent(f, x): ...\n")
        self.weigh()
        for team, orders in teams.items():
            self.hand_in(team, orders)

    def weigh(self, name="small", slope=4, figures=2):
        manifest = MANIFEST.format(name=name, slope=slope, figures=figures)
        (self.assignment / "assignment.toml").write_text(manifest)

    def hand_in(self, team, orders=""):
        (self.hand_ins / team).mkdir(parents=True, exist_ok=True)
        (self.hand_ins / team / "tp.py").write_text(f"{orders}\nteam = {team!r}\n", encoding="utf-8")

    def grade(self, runner=None, **options):
        """Returns the teams whose code was run, and leaves the class's overview in `overview`."""
        self.runner = runner or ScriptedRunner()
        request = RunRequest(load_assignment(self.assignment), [self.hand_ins], self.out, **options)
        with grade_class(request, self.runner, pages(), lambda *_: None) as outcome:
            self.overview = outcome.graded.overview()
        return self.runner.seen

    def mark(self, team, task, points, comment=""):
        with finished_class(self.out) as graded:
            mark = Mark(task, graded.state.scheme.tasks[task].points, points, comment)
            give_mark(graded.decided, team, mark, "Alice")
            graded.save()

    def result(self, team):
        return json.loads((self.out / team / "result.json").read_bytes())

    def task(self, team, name):
        return next(task for task in self.result(team)["tasks"] if task["id"] == name)

    def text(self, name):
        return (self.out / name).read_text("utf-8-sig")

    def remarks(self):
        return {anomaly.kind: anomaly.message.en for anomaly in self.overview.anomalies}

    def interrupt(self, after):
        with contextlib.suppress(KeyboardInterrupt):
            self.grade(ScriptedRunner(stop_after=after))
