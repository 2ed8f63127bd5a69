"""What a team drew, tried and claimed."""

import re

import numpy as np

from grader.author import Text
from grader.author.findings import (
    Answer,
    LabFindings,
    Study,
    as_paths,
    iterations_claim,
    listed,
    minimum_claim,
    order_claim,
    worded,
)

from . import drawings
from .key import key
from .thresholds import ANOTHER_FUNCTION, threshold_claim
from .trials import SOLVERS, trials_of

findings = LabFindings(key)

_GRADIENT = r"gradient|pas fixe|pas constant|fixed[- ]step|\bdescente|steepest"
_NEWTON, _OTHERS = "newton", r"(?:gradient (?:a )?)?(?:pas )?adapt\w+|hybrid\w*|armijo"


for id, fr, en, look in [
    ("level-lines", "Les lignes de niveau sont celles de J", "The level lines are those of J", drawings.of_j),
    ("paths-drawn", "De vraies trajectoires y sont tracées", "Real paths are drawn on them", drawings.paths),
    ("several-paths", "Plusieurs trajectoires sont tracées", "Several paths are drawn", drawings.several),
    ("failure-drawn", "Une trajectoire ne converge pas", "A path does not converge", drawings.failure),
    ("many-starts", "Une figure montre beaucoup de départs", "A figure shows many starts", drawings.crowd),
]:
    findings.add(id, fr, en, task="figures")(look)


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
    by_method = [trials.chosen_starts(task) for task in SOLVERS]
    starts = list(dict.fromkeys(start for each in by_method for start in each))
    evidence = worded(
        "Départs ({n}) : {starts}. Minimums atteints à pas fixe : {minima}.",
        "Starts ({n}): {starts}. Minima reached with a fixed step: {minima}.",
        n=len(starts),
        starts=listed(starts or ["—"]),
        minima=listed([np.round(point.x, 2) for point in trials.reached("fixed_step")] or ["—"]),
    )
    # A right solver's runs are ours, so that a team that drew none still shows on the class's map.
    is_ours = (
        not trials.drawn and study.outcomes.get("fixed_step") == study.outcomes.get("gradient") == "passed"
    )
    paths = as_paths([run.iterates for run in trials.true_runs("fixed_step")]) if is_ours else ()
    if max(map(len, by_method)) > 1:
        return Answer("yes", evidence, paths=paths)
    # One start for each method shows nothing of the start's effect, but they are several.
    return Answer(
        "no" if len(starts) < 2 and all(map(trials.are_all_known, SOLVERS)) else "unknown",
        evidence,
        paths=paths,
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
    others = [point.x for point in minima if point.value >= lowest + 1e-9]
    return minimum_claim(study, best, lowest, others, unless=ANOTHER_FUNCTION)


@findings.add("order-claim", "Les ordres de convergence annoncés sont justes", "The stated orders are right")
def orders(study: Study) -> Answer:
    truth = Text("le gradient est linéaire, Newton quadratique", "the gradient is linear, Newton quadratic")
    true_of = {r"hybrid\w*": {"linear", "quadratic"}, _GRADIENT + r"|adapt\w+": {"linear"}}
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
        "avec leurs arguments, le pas fixe prend {fixed} itération(s), et Newton {newton}",
        "with their arguments, the fixed step takes {fixed} iteration(s), and Newton {newton}",
        fixed=listed(fixed or ["?"], most=12),
        newton=listed(newton or ["?"], most=12),
    )
    return iterations_claim(study, {_OTHERS: [], _GRADIENT: fixed, _NEWTON: newton}, truth)
