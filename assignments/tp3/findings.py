"""What a team drew, tried and claimed."""

import re
from dataclasses import replace

import numpy as np

from grader.author import Text
from grader.author.findings import (
    Answer,
    LabFindings,
    Study,
    as_paths,
    iterations_claim,
    level_lines,
    listed,
    minimum_claim,
    order_claim,
    paths_drawn,
    worded,
)
from reference.problems.base import Matrix

from .key import key
from .thresholds import threshold_claim
from .trials import SOLVERS, DrawnRun, runs_in, trials_of

findings = LabFindings(key)

_MANY = 10  # starts
_GRADIENT = (
    r"(?<!du )(?<!the )\bgradient|(?:methode|algorithme|celle) du gradient|gradient (?:method"
    r"|descent)|pas fixe"
)
_GRADIENT += r"|fixed[- ]step|\bdescente|(?:convergence|vitesse) du gradient"
_NEWTON, _OTHERS = "newton", r"(?:gradient (?:a )?)?(?:pas )?adapt\w+|hybrid\w*|armijo"


@findings.add(
    "level-lines", "Les lignes de niveau sont celles de J", "The level lines are those of J", "figures"
)
def level_lines_of_j(study: Study) -> Answer:
    return level_lines(study, trials_of(study).land.problem.on_grid)


@findings.add(
    "paths-drawn", "De vraies trajectoires y sont tracées", "Real paths are drawn on them", "figures"
)
def real_paths(study: Study) -> Answer:
    trials = trials_of(study)
    starts = {trial.start for trial in trials.recorded}
    is_faulty = "failed" in study.outcomes.values()

    def is_run(points: Matrix) -> bool:
        """A faulty solver's steps follow no rule of ours, but its path begins where their call did."""
        leaves_a_start = tuple(points[0]) in starts and tuple(points[1]) not in starts - {tuple(points[0])}
        return any(runs_in(trials.land, points)) or (is_faulty and leaves_a_start)

    answer = paths_drawn(study, is_run)
    return replace(answer, paths=as_paths([run.points for run in trials.drawn]) or answer.paths)


def _absent(study: Study, evidence: Text) -> Answer:
    """A curve on a map that was not recognised may be what is looked for."""
    drawn = trials_of(study).drawn
    is_unread = not drawn and any(axes.reliefs and axes.strokes for axes in study.axes)
    if is_unread and real_paths(study).verdict != "no":
        return Answer("unknown", evidence)
    return study.lacks(evidence)


@findings.add("several-paths", "Plusieurs trajectoires sont tracées", "Several paths are drawn", "figures")
def several_paths(study: Study) -> Answer:
    drawn = trials_of(study).drawn
    count = len({run.points[:3].tobytes() for run in drawn})
    evidence = worded("Trajectoires reconnues : {n}.", "Paths recognised: {n}.", n=count)
    if count > 1:
        return Answer("yes", evidence, drawn[0].curve.where)
    others = sum(stroke.length > 2 for axes in study.axes if axes.reliefs for stroke in axes.strokes) > 1
    return Answer("unknown", evidence) if others and drawn else _absent(study, evidence)


@findings.add("failure-drawn", "Une trajectoire ne converge pas", "A path does not converge", "figures")
def failure_drawn(study: Study) -> Answer:
    trials = trials_of(study)

    def stops_short(run: DrawnRun) -> bool:
        return trials.land.at(run.points[-1]) is None

    unfinished = [run for run in trials.drawn if stops_short(run)]
    for run in unfinished:
        if run.trial.alpha and not trials.land.settles(run.trial.start, run.trial.alpha):
            evidence = worded(
                "Avec α = {alpha}, depuis {start}.",
                "With α = {alpha}, from {start}.",
                alpha=run.trial.alpha,
                start=run.trial.start,
            )
            return Answer("yes", evidence, run.curve.where)
    if unfinished or (trials.drawn and "failed" in study.outcomes.values() and trials.sides[1]):
        evidence = Text(
            "Une trajectoire ne finit peut-être pas sur un point critique.",
            "A path may not end at a critical point.",
        )
        return Answer("unknown", evidence, (unfinished or trials.drawn)[0].curve.where)
    return _absent(study, Text("Aucune trajectoire tracée n'échoue.", "No path that is drawn fails."))


@findings.add("many-starts", "Une figure montre beaucoup de départs", "A figure shows many starts", "figures")
def many_starts(study: Study) -> Answer:
    trials = trials_of(study)
    by_axes: dict[int, list[DrawnRun]] = {}
    for run in trials.drawn:
        by_axes.setdefault(id(run.curve.axes), []).append(run)
    fullest = max(by_axes.values(), key=lambda runs: len({run.trial.start for run in runs}), default=[])
    count = len({run.trial.start for run in fullest})
    evidence = worded("Départs sur une même figure : {n}.", "Starts on one figure: {n}.", n=count)
    if count >= _MANY:
        return Answer("yes", evidence, fullest[0].curve.where)
    may_map_basins = study.axes and len({trial.start for trial in trials.recorded}) >= _MANY
    if may_map_basins or any(axes.is_shaded for axes in study.axes):
        return Answer("unknown", evidence)
    return _absent(study, evidence) if not trials.recorded else study.lacks(evidence)


@findings.add("both-sides", "Des pas de part et d'autre du seuil", "Steps on both sides of the threshold")
def both_sides(study: Study) -> Answer:
    trials = trials_of(study)
    converging, failing = trials.sides
    evidence = worded(
        "Pas fixes essayés qui convergent : {good}. Qui ne convergent pas : {bad}.",
        "Fixed steps tried that converge: {good}. That do not: {bad}.",
        good=listed(converging[::-1] or [Text("aucun", "none")]),
        bad=listed(failing or [Text("aucun", "none")]),
    )
    if converging and failing:
        return Answer("yes", evidence)
    return Answer("no" if trials.are_all_known("fixed_step") else "unknown", evidence)


@findings.add("several-starts", "Plusieurs départs sont essayés", "Several starts are tried")
def several_starts(study: Study) -> Answer:
    trials = trials_of(study)
    by_method = [list(dict.fromkeys(trial.start for trial in trials.of(task))) for task in SOLVERS]
    starts = list(dict.fromkeys(start for each in by_method for start in each))
    evidence = worded(
        "Départs ({n}) : {starts}. Minimums atteints à pas fixe : {minima}.",
        "Starts ({n}): {starts}. Minima reached with a fixed step: {minima}.",
        n=len(starts),
        starts=listed(starts or ["—"]),
        minima=listed([np.round(point.x, 2) for point in trials.reached("fixed_step")] or ["—"]),
    )
    if max(map(len, by_method)) > 1:
        return Answer("yes", evidence)
    # One start for each method shows nothing of the start's effect, but they are several.
    return Answer(
        "no" if len(starts) < 2 and all(map(trials.are_all_known, SOLVERS)) else "unknown", evidence
    )


@findings.add("saddle-reached", "Newton atteint un col ou un maximum", "Newton reaches a saddle or a maximum")
def saddle_reached(study: Study) -> Answer:
    trials = trials_of(study)
    reached = trials.reached("newton")
    others = [point for point in reached if point.kind != "minimum"]
    evidence = worded(
        "Cols ou maximums atteints : {others}. Minimums : {minima}.",
        "Saddles or maxima reached: {others}. Minima: {minima}.",
        others=listed([np.round(point.x, 2) for point in others] or ["—"]),
        minima=listed([np.round(point.x, 2) for point in reached if point.kind == "minimum"] or ["—"]),
    )
    runs = trials.true_runs("newton")
    is_drawn = any(
        run.trial.task == "newton" and trials.land.at(run.points[-1]) in others for run in trials.drawn
    )
    is_sound = not runs or all(
        study.outcomes.get(task) == "passed" for task in ("gradient", "hessian", "newton")
    )
    if others:
        return Answer("yes" if is_drawn or is_sound else "unknown", evidence)
    is_whole = len(runs) >= len({trial.start for trial in trials.of("newton")})
    is_known = is_whole and all(run.converged and run.iterations <= 12 for run in runs)
    return Answer("no" if is_sound and is_known and trials.are_all_known("newton") else "unknown", evidence)


findings.add("threshold-claim", "Le seuil annoncé est juste", "The stated threshold is right")(
    threshold_claim
)


@findings.add("minimum-claim", "Le minimum global annoncé est juste", "The stated global minimum is right")
def global_minimum(study: Study) -> Answer:
    land = trials_of(study).land
    lowest = land.minima[0].value
    minima = [point for point in land.critical_points if point.kind == "minimum"]
    best = [point.x for point in minima if point.value < lowest + 1e-9]
    return minimum_claim(study, best, lowest, [point.x for point in minima if point.value >= lowest + 1e-9])


@findings.add("order-claim", "Les ordres de convergence annoncés sont justes", "The stated orders are right")
def orders(study: Study) -> Answer:
    truth = Text("le gradient est linéaire, Newton quadratique", "the gradient is linear, Newton quadratic")
    true_of = {r"hybrid\w*": {"linear", "quadratic"}, r"gradient|pas fixe|fixed[- ]step|adapt\w+": {"linear"}}
    return order_claim(study, true_of | {_NEWTON: {"quadratic", "superlinear"}}, truth)


@findings.add(
    "iterations-claim", "Les nombres d'itérations annoncés sont justes", "The stated counts are right"
)
def iterations(study: Study) -> Answer:
    trials = trials_of(study)
    is_stated = any(re.search("iter|etapes|steps| pas", each.plain) for each in study.sentences)

    def counts(task: str) -> list[int]:
        if not is_stated or not all(trial.eps for trial in trials.of(task)):
            return []
        return sorted({run.iterations for run in trials.true_runs(task) if run.converged})

    fixed, newton = counts("fixed_step"), counts("newton")
    truth = worded(
        "avec leurs arguments, le pas fixe prend {fixed} itérations, et Newton {newton}",
        "with their arguments, the fixed step takes {fixed} iterations, and Newton {newton}",
        fixed=listed(fixed or ["?"], most=12),
        newton=listed(newton or ["?"], most=12),
    )
    return iterations_claim(study, {_OTHERS: [], _GRADIENT: fixed, _NEWTON: newton}, truth)
