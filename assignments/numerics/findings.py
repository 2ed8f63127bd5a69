"""The claims that the analysis asks for, and the marker's key."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from grader.author import Text, points
from grader.author.findings import (
    IS,
    Answer,
    AnswerKey,
    LabFindings,
    Study,
    fact,
    figure,
    series,
    value_claim,
)
from reference.numerics.polynomials import expand, horner, horner_error_bound, refined_roots, wilkinson

_EXPONENT = math.log2(7)


def key(_: Mapping[str, Any]) -> AnswerKey:
    x, coefficients = np.linspace(1.6, 2.4, 400), [float(each) for each in expand([2] * 15)]
    noisy, exact = horner(coefficients, x), (x - 2) ** 15
    moved = refined_roots(wilkinson(2.0**-23))
    facts = (
        fact(
            ("Bruit de (x − 2)¹⁵", "Noise of (x − 2)¹⁵"),
            ("{noise}, pour une borne de {bound}", "{noise}, against a bound of {bound}"),
            noise=np.abs(noisy - exact).max(),
            bound=np.max(horner_error_bound(coefficients, x)),
        ),
        fact(
            "Wilkinson",
            (
                "{n} racines deviennent complexes : le problème est en cause",
                "{n} roots turn complex: the problem is to blame",
            ),
            n=int(np.sum(np.abs(moved.imag) > 1e-6)),
        ),
        fact(
            "Strassen",
            ("7ʳ produits, exposant log₂ 7 = {e}", "7ʳ products, exponent log₂ 7 = {e}"),
            e=_EXPONENT,
        ),
    )
    noise = figure(
        "(x − 2)¹⁵",
        ("La forme développée change de signe au hasard.", "The expanded form changes sign at random."),
        "x",
        "p(x)",
        *series((("forme factorisée", "factored form"), x, exact), ("Horner", x, noisy)),
    )
    roots = figure(
        ("Racines de Wilkinson", "Wilkinson's roots"),
        ("Avant et après la perturbation.", "Before and after the perturbation."),
        "Re",
        "Im",
        points(np.arange(1, 21), np.zeros(20), "reference", Text.same("w")),
        points(moved.real, moved.imag, "bad", Text.same("w − 2⁻²³x¹⁹")),
    )
    return AnswerKey(facts, (noise, roots))


findings = LabFindings(key)


@findings.add("exponent-claim", "L'exposant de Strassen est juste", "Strassen's exponent is right")
def exponent(study: Study) -> Answer:
    logarithm = r"log_? ?2 ?\(?7\)?"
    patterns = [
        rf"\b(?:exposant|exponent)(?: de strassen)?{IS}(?:omega{IS})?#(?! ?(?:du|de|of|pour|for)\b)",
        rf"{logarithm}\)?{IS}#",
        r"\bn ?\^ ?\(?(?=2\.\d)(?P<value>2\.\d+)",
    ]
    return value_claim(study, patterns, [_EXPONENT], Text("log₂ 7 = 2,807", "log₂ 7 = 2.807"), within=0.03)
