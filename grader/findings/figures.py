"""What can be said of any lab's figures."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from grader.findings.study import Answer, Points, Study, worded
from grader.model.plot import Line
from grader.model.text import Location, Text
from grader.sandbox.protocol.sketches import MAX_STROKE_POINTS, Relief, Sketch

Surface = Callable[[Points, Points], Points]  # f on arrays of x and of y

_NO_FIGURE = Text("Le code ne trace aucune figure.", "The code draws no figure.")
_MOST_PATHS, _MOST_PATH_POINTS = 12, 60
_AN_ERROR = re.compile(r"(?i)err|r[eé]sid|norm|dist|[eé]cart|gap|grad|\||‖|\\[lr]?vert|dx|e_")


class Curve(NamedTuple):
    points: Points
    where: Location | None
    axes: Sketch


def curves(study: Study) -> Iterator[Curve]:
    """A long curve that a loop drew piece by piece comes in several strokes, which are joined again."""
    for axes in study.axes:
        pieces: list[Points] = []
        for stroke, following in zip(axes.strokes, [*axes.strokes[1:], None], strict=False):
            pieces.append(np.column_stack([stroke.x, stroke.y]))
            is_full = MAX_STROKE_POINTS - 2 < stroke.length == len(stroke.x)
            if not (is_full and following and following.spot == stroke.spot):
                yield Curve(np.vstack(pieces), study.place(stroke.spot), axes)
                pieces = []


def as_paths(runs: list[Points]) -> tuple[Line, ...]:
    """A few of them, light enough to be stored with a result."""
    kept = (np.round(run[:_MOST_PATH_POINTS], 3) for run in runs[:_MOST_PATHS])
    finite = (run[np.abs(run).max(axis=1) < 1e6] for run in kept)
    return tuple(Line(tuple(run[:, 0].tolist()), tuple(run[:, 1].tolist()), role="student") for run in finite)


def figure_drawn(study: Study) -> Answer:
    if count := len({axes.figure for axes in study.axes}):
        evidence = worded("Figures tracées par le code : {n}.", "Figures drawn by the code: {n}.", n=count)
        return Answer("yes", evidence, study.place(study.axes[0].spot))
    return study.lacks(_NO_FIGURE)


def axes_labelled(study: Study) -> Answer:
    """Axes side by side may share their names, so that it is figures that are counted."""
    if not study.axes:
        return study.lacks(_NO_FIGURE)
    figures = {axes.figure for axes in study.axes}
    named = {a.figure for a in study.axes if a.x_label} & {a.figure for a in study.axes if a.y_label}
    evidence = worded(
        "Figures dont les deux axes sont nommés : {named} sur {all}.",
        "Figures with both axes named: {named} of {all}.",
        named=len(named),
        all=len(figures),
    )
    where = study.place(min(study.axes, key=lambda axes: axes.figure in named).spot)
    if not named:
        return study.lacks(evidence, where)
    return Answer("yes" if 2 * len(named) >= len(figures) else "unknown", evidence, where)


def legend(study: Study) -> Answer:
    for axes in study.axes:
        if axes.has_legend:
            return Answer(
                "yes", Text("Une figure a une légende.", "A figure has a legend."), study.place(axes.spot)
            )
    return study.lacks(Text("Aucune figure n'a de légende.", "No figure has a legend."))


def log_scale(study: Study) -> Answer:
    logarithmic = [
        curve for curve in curves(study) if curve.axes.log_y or "log" in curve.axes.y_label.lower()
    ]
    for curve in logarithmic:
        heights = curve.points[np.isfinite(curve.points[:, 1]), 1]
        falls = len(heights) > 2 and 0 <= heights.min() < 1e-2 * heights[0]
        if falls or _AN_ERROR.search(curve.axes.y_label):
            evidence = Text("Une erreur est tracée en échelle logarithmique.", "An error is on a log scale.")
            return Answer("yes", evidence, curve.where)
    has_graph = any(axes.strokes and not axes.reliefs for axes in study.axes)
    if logarithmic or (has_graph and re.search(r"\blog(10)?\(", study.code)):
        doubt = Text(
            "Un logarithme est utilisé, mais peut-être pas pour une erreur.",
            "A logarithm is used, but perhaps not for an error.",
        )
        return Answer("unknown", doubt, logarithmic[0].where if logarithmic else None)
    return study.lacks(Text("Aucune ordonnée n'est logarithmique.", "No vertical axis is logarithmic."))


def equal_scales(study: Study) -> Answer:
    for axes in study.axes:
        if axes.reliefs and axes.equal_scales:
            evidence = Text("Les deux axes ont la même échelle.", "Both axes have the same scale.")
            return Answer("yes", evidence, study.place(axes.spot))
    return study.lacks(
        Text("Aucune carte n'impose la même échelle aux deux axes.", "No map sets one scale for both axes.")
    )


def _follows(relief: Relief, f: Surface) -> bool:
    """Whether the heights are in the order of f's: log f has the level lines of f."""
    x, y, z = np.array([relief.x, relief.y, relief.z])
    truth = f(x, y)
    known = np.isfinite(z) & np.isfinite(truth)
    if known.sum() < 20 or len(np.unique(z[known])) < 10:
        return False
    steps = np.diff(z[known][np.argsort(truth[known])])
    slack = 1e-6 * np.ptp(z[known])
    return bool((steps >= -slack).all() or (steps <= slack).all())


def shows(axes: Sketch, f: Surface) -> bool:
    return any(_follows(relief, f) for relief in axes.reliefs)


def level_lines(study: Study, f: Surface | None = None) -> Answer:
    """With no `f`, those of any function will do."""
    reliefs = [relief for axes in study.axes for relief in axes.reliefs]
    if not reliefs:
        evidence = Text("Le code ne trace pas de lignes de niveau.", "The code draws no level lines.")
        is_shaded = any(axes.is_shaded for axes in study.axes)
        return Answer("unknown", evidence) if is_shaded else study.lacks(evidence)
    if f is None:
        return Answer("yes", Text("Elles sont tracées.", "They are drawn."), study.place(reliefs[0].spot))
    for relief in reliefs:
        if _follows(relief, f):
            evidence = Text(
                "La grille tracée a les lignes de niveau de la fonction de l'énoncé.",
                "The grid that is drawn has the level lines of the statement's function.",
            )
            return Answer("yes", evidence, study.place(relief.spot))
    relief = reliefs[0]
    if _follows(relief, lambda x, y: f(y, x)):
        evidence = Text("Les deux axes de la grille sont échangés.", "The grid's two axes are exchanged.")
    else:
        x, y, z = np.array([relief.x, relief.y, relief.z])
        worst = int(np.argmax(np.nan_to_num(np.abs(z - f(x, y)))))
        evidence = worded(
            "En {point}, la grille tracée vaut {seen} et la fonction {truth}.",
            "At {point}, the grid that is drawn has {seen} and the function {truth}.",
            point=(x[worst], y[worst]),
            seen=z[worst],
            truth=f(x, y)[worst],
        )
    if study.ran_whole:  # a saved image is then that of this grid
        return Answer("no", evidence, study.place(relief.spot))
    return study.lacks(evidence, study.place(relief.spot))


def paths_drawn(study: Study, is_run: Callable[[Points], bool | None]) -> Answer:
    """Whether level lines carry a curve that `is_run` takes for a run of a solver. None is doubt."""
    mapped = [curve for curve in curves(study) if curve.axes.reliefs and len(curve.points) > 2]
    if runs := [curve for curve in mapped if is_run(curve.points)]:
        evidence = worded(
            "Trajectoires sur les lignes de niveau : {n}. La première part de {start}.",
            "Paths on the level lines: {n}. The first starts at {start}.",
            n=len(runs),
            start=runs[0].points[0],
        )
        return Answer("yes", evidence, runs[0].where, as_paths([run.points for run in runs]))
    if exchanged := [curve for curve in mapped if is_run(curve.points[:, ::-1])]:
        evidence = Text(
            "Les coordonnées de la trajectoire sont échangées.", "The path's coordinates are exchanged."
        )
        return Answer("no", evidence, exchanged[0].where)
    if doubtful := [curve for curve in mapped if is_run(curve.points) is None]:
        evidence = Text(
            "Une courbe est tracée sur les lignes de niveau, mais elle ne suit aucune méthode du TP.",
            "A curve is drawn on the level lines, but its steps are not those of a method of this lab.",
        )
        return Answer("unknown", evidence, doubtful[0].where)
    evidence = Text("Aucune trajectoire sur des lignes de niveau.", "No path lies on level lines.")
    is_shaded = any(axes.is_shaded and axes.strokes for axes in study.axes)
    return Answer("unknown", evidence) if is_shaded else study.lacks(evidence)
