"""The claims that the analysis asks for, and the marker's key."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from grader.author import Text
from grader.author.findings import Answer, AnswerKey, LabFindings, Study, fact, figure, order_claim, series
from reference import gauss_newton, gauss_newton_line_search
from reference.measures import errors
from reference.problems.course import REPELLING_RESIDUALS
from reference.problems.residuals import random_exponential_fit

_ORDERS = Text("quadratique sans bruit, linéaire avec du bruit", "quadratic without noise, linear with noise")


def _errors(noise: float) -> Any:
    fit = random_exponential_fit(np.random.default_rng(1), noise=noise)
    assert fit.start is not None
    assert fit.minimiser is not None
    return np.maximum(
        errors(gauss_newton(fit, fit.start, tol=1e-12, max_iter=20).iterates, fit.minimiser), 1e-16
    )


def key(_: Mapping[str, Any]) -> AnswerKey:
    clean, noisy = _errors(0.0), _errors(0.3)
    plain = gauss_newton(REPELLING_RESIDUALS, [0.01], max_iter=12).iterates[:, 0]
    damped = gauss_newton_line_search(REPELLING_RESIDUALS, [0.01], max_iter=12).iterates[:, 0]
    facts = (
        fact(("Ordre", "Order"), (_ORDERS.fr, _ORDERS.en)),
        fact(("Minimum répulsif", "Repelling minimum"), "F″(0) = 6, JᵀJ = 2, xₖ₊₁ ≈ −2xₖ"),
    )
    step = ("itération", "iteration")
    order = figure(
        ("Ordre de Gauss-Newton", "The order of Gauss-Newton"),
        (
            "Le terme négligé de ∇²F croît avec le résidu.",
            "The neglected term of ∇²F grows with the residual.",
        ),
        step,
        "‖x − x*‖",
        *series(
            (("sans bruit", "no noise"), range(len(clean)), clean),
            (("avec bruit", "with noise"), range(len(noisy)), noisy),
        ),
        log="y",
    )
    repelled = figure(
        ("Le minimum répulsif", "The repelling minimum"),
        ("La recherche linéaire rétablit la convergence.", "The line search restores convergence."),
        step,
        "x",
        *series(
            (("pas unité", "unit step"), range(len(plain)), plain),
            (("recherche linéaire", "line search"), range(len(damped)), damped),
        ),
    )
    return AnswerKey(facts, (order, repelled))


findings = LabFindings(key)


@findings.add("order-claim", "Les ordres annoncés sont justes", "The stated orders are right")
def orders(study: Study) -> Answer:
    clean = (
        r"sans (?:le )?bruit|non bruite\w*|residus? nuls?|(?:without|no) noise|noise-?(?:less|free)"
        r"|zero[- ]residual"
    )
    noisy = r"bruit\w*|nois[ey]|residus? non nuls?"
    return order_claim(study, {clean: {"quadratic", "superlinear"}, noisy: {"linear"}}, _ORDERS)
