"""Chooses the class's figures for the next lecture. They hold runs and counts, and no name."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from grader.findings.study import worded
from grader.model.plot import Line, Plot, Points, Role
from grader.model.result import CheckResult, Result, TaskResult
from grader.model.text import Text

_MISTAKE, _RIGHT = Text("Avec cette erreur", "With this mistake"), Text("Sans elle", "Without it")
_FIRST_STEPS = 5
_PLAIN_WORDS = {"NaN", "true", "false"}

Panels = tuple[tuple[Text, Plot | Text], ...]  # each with its heading


class Slide(NamedTuple):
    name: str
    title: Text
    panels: Panels
    question: Text | None = None  # the hint that students got


class _Example(NamedTuple):
    rank: tuple[int, int]  # the best first: by how little is drawn, then by the task's number of mistakes
    slide: Slide


def slides(results: Iterable[Result], ground: Plot | None, least: int) -> list[Slide]:
    """The map, then the mistakes that `least` teams or more made, the commonest first."""
    paths: list[Line] = []
    mapped = teams = 0
    counts: Counter[str] = Counter()
    best: dict[str, _Example] = {}
    for result in results:
        own = [path for task in result.tasks for finding in task.findings for path in finding.paths if path.x]
        paths += own
        mapped, teams = mapped + bool(own), teams + 1
        examples = [example for task in result.tasks for example in _examples(task)]
        counts.update({example.slide.name for example in examples})
        for example in examples:
            name = example.slide.name
            best[name] = min(best.get(name, example), example, key=lambda each: each.rank)
    chosen = [_map(ground, paths, mapped)] if ground and paths else []
    for name in sorted(
        (name for name in counts if counts[name] >= least), key=lambda name: (-counts[name], name)
    ):
        slide = best[name].slide
        fr, en = "{what} (équipes : {n} sur {all})", "{what} ({n} of {all} teams)"
        chosen.append(slide._replace(title=worded(fr, en, what=slide.title, n=counts[name], all=teams)))
    return chosen


def _examples(task: TaskResult) -> Iterator[_Example]:
    failed = [check for check in task.checks if check.outcome == "failed" and check.diagnosis]
    for check in failed:
        title = worded("{a} : {b}", "{a}: {b}", a=task.title, b=check.diagnosis_title or check.title)
        panels = _panels(check)
        shown = len(panels) + sum(isinstance(content, Plot) for _, content in panels)
        rank = -shown, len({each.diagnosis for each in failed})
        yield _Example(rank, Slide(f"{task.id}-{check.diagnosis}", title, panels, check.hint))


def _panels(check: CheckResult) -> Panels:
    """The two runs if there are, or else the two values. A hidden case stays hidden."""
    if check.hidden:
        return ()
    if plot := next(filter(_shows_a_difference, check.plots), None):
        return (_MISTAKE, _only(plot, "student")), (_RIGHT, _only(plot, "reference"))
    if not (check.seen and check.expected):
        return ()
    # What a student's function returned may be any text, such as a name.
    seen, expected = (set(re.findall(r"[^\W\d]{2,}", each.en)) for each in (check.seen, check.expected))
    if seen - expected - _PLAIN_WORDS:
        return ()
    theirs = next((plot for plot in check.plots if any(x.role == "student" for x in plot.layers)), None)
    return (_MISTAKE, _only(theirs, "student") if theirs else check.seen), (_RIGHT, check.expected)


def _shows_a_difference(plot: Plot) -> bool:
    theirs, right = (
        [replace(layer, role="neutral", label=None) for layer in plot.layers if layer.role == role]
        for role in ("student", "reference")
    )
    return bool(theirs and right) and theirs != right


def _only(plot: Plot, role: Role) -> Plot:
    """One of the two runs, without its label, which speaks to one student."""
    layers = (
        layer for layer in plot.layers if layer.role == role or layer.role not in ("student", "reference")
    )
    return replace(plot, layers=tuple(replace(x, label=None) if x.role == role else x for x in layers))


def _map(ground: Plot, paths: list[Line], teams: int) -> Slide:
    """The paths that wander are drawn apart and cut short, or they would hide all the others."""
    paths = sorted(paths, key=lambda path: (path.x, path.y))  # their order would be that of the teams
    settling = [path for path in paths if _settles(path)]
    cut = slice(_FIRST_STEPS + 1)
    others = [replace(path, x=path.x[cut], y=path.y[cut]) for path in paths if not _settles(path)]
    panels = tuple(
        (worded(fr, en, n=len(drawn), steps=_FIRST_STEPS), _drawn_on(ground, drawn))
        for fr, en, drawn in [
            ("Celles qui se stabilisent : {n}", "Those that settle: {n}", settling),
            ("Les autres, sur {steps} pas : {n}", "The others, for {steps} steps: {n}", others),
        ]
        if drawn
    )
    title = worded("{what} (équipes : {n})", "{what} (teams: {n})", what=ground.title, n=teams)
    return Slide("paths", title, panels)


def _settles(path: Line) -> bool:
    """Its last step is small beside its longest."""
    steps = np.hypot(*np.diff(np.array([path.x, path.y], dtype=float)))
    return not steps.size or bool(steps[-1] <= 0.05 * steps.max())


def _drawn_on(ground: Plot, paths: list[Line]) -> Plot:
    x, y = zip(*((path.x[0], path.y[0]) for path in paths), strict=True)
    starts = Points(x, y, role="other", label=Text("départs", "starts"))
    return replace(ground, layers=(*paths, starts, *ground.layers))
