"""Chooses the class's figures for the next lecture. They hold runs and counts, and no name."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from msgspec.structs import replace

from grader.findings.study import worded
from grader.model.plot import Line, Plot, Points
from grader.model.result import Result
from grader.model.text import Text

_MISTAKE, _RIGHT = Text("Avec cette erreur", "With this mistake"), Text("Sans elle", "Without it")


class Slide(NamedTuple):
    name: str
    title: Text
    panels: tuple[tuple[Text, Plot], ...]  # none if there is no run to show


def slides(results: Iterable[Result], ground: Plot | None, least: int) -> list[Slide]:
    """The map, then the mistakes that `least` teams or more made, the commonest first."""
    paths: list[Line] = []
    mapped = teams = 0
    counts: Counter[tuple[str, str]] = Counter()
    titles: dict[tuple[str, str], Text] = {}
    examples: dict[tuple[str, str], tuple[int, Plot]] = {}
    for result in results:
        own = [path for task in result.tasks for finding in task.findings for path in finding.paths if path.x]
        paths += own
        mapped, teams = mapped + bool(own), teams + 1
        for mistake, title, example in _mistakes(result):
            counts[mistake] += 1
            titles[mistake] = title
            if example and (mistake not in examples or example[0] < examples[mistake][0]):
                examples[mistake] = example
    chosen = [_map(ground, paths, mapped)] if ground and paths else []
    for mistake, count in sorted(counts.items(), key=lambda item: (-item[1], item[0])):
        if count >= least:
            title = worded(
                "{what} (équipes : {n} sur {all})",
                "{what} ({n} of {all} teams)",
                what=titles[mistake],
                n=count,
                all=teams,
            )
            panels = _side_by_side(examples[mistake][1]) if mistake in examples else ()
            chosen.append(Slide("-".join(mistake), title, panels))
    return chosen


def _mistakes(result: Result) -> Iterator[tuple[tuple[str, str], Text, tuple[int, Plot] | None]]:
    """With a plot that shows it, and the number of the task's mistakes: one that stands alone shows best."""
    for task in result.tasks:
        failed = [check for check in task.checks if check.outcome == "failed" and check.diagnosis]
        named = {check.diagnosis or "": check.diagnosis_title or check.title for check in failed}
        for diagnosis, title in named.items():
            plots = (plot for check in failed if check.diagnosis == diagnosis for plot in check.plots)
            plot = next(filter(_shows_a_difference, plots), None)
            words = worded("{task} : {title}", "{task}: {title}", task=task.title, title=title)
            yield (task.id, diagnosis), words, (len(named), plot) if plot else None


def _shows_a_difference(plot: Plot) -> bool:
    theirs, right = (
        [replace(layer, role="neutral", label=None) for layer in plot.layers if layer.role == role]
        for role in ("student", "reference")
    )
    return bool(theirs and right) and theirs != right


def _side_by_side(plot: Plot) -> tuple[tuple[Text, Plot], ...]:
    def only(kept: str, left_out: str) -> Plot:
        """The reports' labels speak to one student."""
        layers = (layer for layer in plot.layers if layer.role != left_out)
        return replace(plot, layers=tuple(replace(x, label=None) if x.role == kept else x for x in layers))

    return (_MISTAKE, only("student", "reference")), (_RIGHT, only("reference", "student"))


def _map(ground: Plot, paths: list[Line], teams: int) -> Slide:
    paths = sorted(paths, key=lambda path: (path.x, path.y))  # their order would be that of the teams
    x, y = zip(*((path.x[0], path.y[0]) for path in paths), strict=True)
    starts = Points(x, y, role="other", label=Text("départs", "starts"))
    heading = worded(
        "Trajectoires : {paths} ; équipes : {teams}",
        "Paths: {paths}; teams: {teams}",
        paths=len(paths),
        teams=teams,
    )
    return Slide(
        "paths", ground.title, ((heading, replace(ground, layers=(*paths, starts, *ground.layers))),)
    )
