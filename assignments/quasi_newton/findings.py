"""The claims that the analysis asks for, and the marker's key."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from grader.author import Text
from grader.author.findings import (
    Answer,
    AnswerKey,
    LabFindings,
    Study,
    fact,
    figure,
    minimum_claim,
    order_claim,
    series,
)
from reference import adaptive_step, bfgs, from_formula, newton_line_search
from reference.measures import errors

_START, _MINIMUM = (-1.2, 1.0), (1.0, 1.0)
_ORDERS = Text(
    "le gradient est linéaire, BFGS superlinéaire, Newton quadratique",
    "the gradient method is linear, BFGS superlinear, Newton quadratic",
)


def key(_: Mapping[str, Any]) -> AnswerKey:
    valley = from_formula("100*(x2 - x1**2)**2 + (1 - x1)**2", ("x1", "x2"))
    runs = {
        "gradient": adaptive_step(valley, _START, 1.0, max_iter=60),
        "BFGS": bfgs(valley, _START, tol=1e-10),
        "Newton": newton_line_search(valley, _START, tol=1e-10),
    }
    gaps = {name: np.maximum(errors(run.iterates, _MINIMUM), 1e-16) for name, run in runs.items()}
    facts = (
        fact(("Ordres", "Orders"), (_ORDERS.fr, _ORDERS.en)),
        fact(
            ("Itérations", "Iterations"),
            "BFGS {b}, Newton {n}",
            b=runs["BFGS"].iterations,
            n=runs["Newton"].iterations,
        ),
        fact(
            "PSB",
            (
                "((1 ; 2) ; (2 ; 1)), de valeurs propres 3 et −1",
                "((1, 2), (2, 1)), with eigenvalues 3 and −1",
            ),
        ),
    )
    speeds = figure(
        ("Trois vitesses", "Three speeds"),
        ("Les nombres dépendent de la recherche linéaire.", "The counts depend on the line search."),
        ("itération", "iteration"),
        "‖x − x*‖",
        *series(*((name, range(len(each)), each) for name, each in gaps.items())),
        log="y",
    )
    return AnswerKey(facts, (speeds,))


findings = LabFindings(key)


@findings.add("order-claim", "Les ordres annoncés sont justes", "The stated orders are right")
def orders(study: Study) -> Answer:
    true_of = {
        r"bfgs|dfp|quasi[- ]newton": {"superlinear"},
        r"newton": {"quadratic", "superlinear"},
        r"gradient|steepest|plus forte pente": {"linear"},
    }
    return order_claim(study, true_of, _ORDERS)


@findings.add("minimum-claim", "Le minimum annoncé est juste", "The stated minimum is right")
def minimum(study: Study) -> Answer:
    return minimum_claim(study, [_MINIMUM], 0.0)
