"""What a team's figures show."""

from dataclasses import replace

from grader.author import Text
from grader.author.findings import Answer, Study, as_paths, level_lines, paths_drawn, worded

from .trials import DrawnRun, trials_of

_MANY = 10  # starts


def of_j(study: Study) -> Answer:
    return level_lines(study, trials_of(study).land.problem.on_grid)


def paths(study: Study) -> Answer:
    trials = trials_of(study)
    answer = paths_drawn(study, trials.is_run)
    return replace(answer, paths=as_paths([run.points for run in trials.drawn]))


def _absent(study: Study, evidence: Text) -> Answer:
    """A curve on a map that was not recognised may be what is looked for."""
    return Answer("unknown", evidence) if trials_of(study).strays else study.lacks(evidence)


def several(study: Study) -> Answer:
    drawn = trials_of(study).drawn
    count = len({(run.trial.task, run.points.tobytes()) for run in drawn})
    evidence = worded("Trajectoires reconnues : {n}.", "Paths recognised: {n}.", n=count)
    if count > 1:
        return Answer("yes", evidence, drawn[0].curve.where)
    # Drawn step by step, one run after another makes one curve, of which the first run alone may be known.
    if any(len(run.curve.points) > len(run.points) + 2 for run in drawn):
        return Answer("unknown", evidence)
    return _absent(study, evidence)


def failure(study: Study) -> Answer:
    trials = trials_of(study)
    moving = [run for run in trials.drawn if not run.comes_to_rest and not trials.land.at(run.points[-1])]
    for run in moving:
        start, alpha = run.trial.start, run.trial.alpha
        if alpha and not trials.land.settles(start, alpha):
            evidence = worded("Avec α = {a}, depuis {x}.", "With α = {a}, from {x}.", a=alpha, x=start)
            return Answer("yes", evidence, run.curve.where)
    # A small step that was stopped early is on its way.
    if doubtful := [run for run in moving if not run.trial.alpha or run.trial.alpha < 0]:
        evidence = Text(
            "Une trajectoire s'arrête loin de tout point critique.",
            "A path stops far from any critical point.",
        )
        return Answer("unknown", evidence, doubtful[0].curve.where)
    return _absent(study, Text("Aucune trajectoire tracée n'échoue.", "No path that is drawn fails."))


def crowd(study: Study) -> Answer:
    trials = trials_of(study)
    by_axes: dict[int, list[DrawnRun]] = {}
    for run in trials.drawn:
        by_axes.setdefault(id(run.curve.axes), []).append(run)
    fullest = max(by_axes.values(), key=lambda runs: len({run.trial.start for run in runs}), default=[])
    count = len({run.trial.start for run in fullest})
    evidence = worded("Départs sur une même figure : {n}.", "Starts on one figure: {n}.", n=count)
    if count >= _MANY:
        return Answer("yes", evidence, fullest[0].curve.where)
    # Basins may be shown as a cloud or an image, with no path.
    tried = max(len({trial.start for trial in trials.recorded}), len(trials.strays))
    if any(tried >= _MANY or axes.is_shaded for axes in study.axes):
        return Answer("unknown", evidence)
    return study.lacks(evidence) if trials.recorded else _absent(study, evidence)
