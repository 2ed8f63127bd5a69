"""The marker's key: J's critical points and thresholds, and the figures that the sheet asks for."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from grader.author import Layer, Text, contours, line, points
from grader.author.findings import AnswerKey, fact, figure, listed, series
from reference.measures import errors

from .landscape import Landscape, landscape_of, true_run


def _ground(land: Landscape) -> list[Layer]:
    reach = (-land.box, land.box)
    layers: list[Layer] = [contours(land.problem.f, reach, reach)]
    if saddles := [point.x for point in land.in_box("saddle")]:
        x, y = np.transpose(saddles)
        layers.append(points(x, y, "bad", Text("cols", "saddles")))
    minima = np.transpose([point.x for point in land.minima])
    return [*layers, points(minima[0], minima[1], "good", Text("minimums", "minima"))]


def key(parameters: Mapping[str, Any]) -> AnswerKey:
    land = landscape_of(parameters)
    best, box = land.minima[0], land.box
    facts = [
        fact(("Seuil de divergence", "Threshold of divergence"), "2/λmax = {a}", a=best.threshold),
        fact(("Minimum global", "Global minimum"), "{x}, J = {j}", x=best.x, j=best.value),
        fact(("J baisse à chaque pas", "J falls at every step"), "α < 2/L = {a}", a=land.safe_step),
    ]
    if land.blow_up:
        facts.append(
            fact(("La suite part à l'infini", "The iterates go to infinity"), "α > {a}", a=land.blow_up)
        )
    facts += [
        fact(
            ("Minimum local", "Local minimum"), "{x}, J = {j}, 2/λmax = {a}", x=p.x, j=p.value, a=p.threshold
        )
        for p in land.minima[1:]
    ]
    for kind, label in (("saddle", ("Cols", "Saddles")), ("maximum", ("Maximums", "Maxima"))):
        if found := land.in_box(kind):
            facts.append(fact(label, "{points}", points=listed([point.x for point in found], most=12)))

    safe, large = float(f"{0.4 * land.safe_step:.1g}"), float(f"{1.25 * best.threshold:.2g}")
    x, y = best.x
    start, near = (x + 0.2 * box, y - 0.05 * box), (x + 0.05 * box, y + 0.03 * box)
    steady, unsteady = (
        true_run(land, start, alpha, 1e-6, cap).iterates for alpha, cap in ((safe, 600), (large, 30))
    )
    starts = np.random.default_rng(0).uniform(-box, box, (40, 2))
    many = [true_run(land, (a, b), safe, 1e-2, 60).iterates for a, b in starts]
    slow, fast = (errors(true_run(land, near, alpha, 1e-9, 200).iterates, best.x) for alpha in (safe, None))
    facts.append(
        fact(
            ("Vitesses, depuis {x}", "Speeds, from {x}"),
            (
                "pas fixe {a} : linéaire, {slow} itérations ; Newton : quadratique, {fast}",
                "fixed step {a}: linear, {slow} iterations; Newton: quadratic, {fast}",
            ),
            x=near,
            a=safe,
            slow=len(slow) - 1,
            fast=len(fast) - 1,
        )
    )
    window, ground = (-box, box, -box, box), _ground(land)
    names = [(f"α = {alpha}".replace(".", ","), f"α = {alpha}") for alpha in (safe, large)]
    plots = (
        figure(
            ("De part et d'autre du seuil", "On both sides of the threshold"),
            ("Le grand pas oscille autour du minimum.", "The large step oscillates around the minimum."),
            "x₁",
            "x₂",
            *ground,
            *series((names[0], steady[:, 0], steady[:, 1]), (names[1], unsteady[:, 0], unsteady[:, 1])),
            window=(x - 0.3 * box, x + 0.3 * box, y - 0.2 * box, y + 0.2 * box),
        ),
        figure(
            ("Beaucoup de départs", "Many starts"),
            ("Chaque départ mène au fond de sa cuvette.", "Each start leads to the bottom of its basin."),
            "x₁",
            "x₂",
            *ground,
            *(line(run[:, 0], run[:, 1], "other") for run in many),
            window=window,
        ),
        figure(
            ("Les vitesses", "The speeds"),
            (
                "Une droite pour le pas fixe, une chute pour Newton.",
                "A line for the fixed step, a fall for Newton.",
            ),
            ("itération", "iteration"),
            "‖X − X*‖",
            *series(
                (names[0], range(len(slow)), slow), ("Newton", range(len(fast)), np.maximum(fast, 1e-16))
            ),
            log="y",
        ),
    )
    title = ("Les trajectoires de la classe", "The class's paths")
    return AnswerKey(tuple(facts), plots, figure(title, "", "x₁", "x₂", *ground, window=window))
