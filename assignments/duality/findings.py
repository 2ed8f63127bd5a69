"""What a team tried and claimed in its analysis, and the marker's key."""

from collections.abc import Mapping
from typing import Any

from grader.author.findings import (
    IS,
    Answer,
    AnswerKey,
    LabFindings,
    Study,
    fact,
    figure,
    series,
    tried,
    value_claim,
    worded,
)
from reference.problems.laplacian import grid, laplacian_spectrum, obstacle

_POINTS = 20
_LIMIT = 2 * float(laplacian_spectrum(_POINTS)[0])  # C = -I, so s is the inverse of H's least eigenvalue


def key(_: Mapping[str, Any]) -> AnswerKey:
    string, t = obstacle(_POINTS), grid(_POINTS)
    assert string.minimiser is not None
    facts = (
        fact(
            "μ",
            (
                "non nul au contact : c'est la réaction de l'obstacle",
                "not zero at the contact: it is the obstacle's reaction",
            ),
        ),
        fact(("Limite de ρ", "Limit on ρ"), ("2λmin(H) = {limit}", "2λmin(H) = {limit}"), limit=_LIMIT),
        fact(
            ("Grand ρ", "Large ρ"),
            ("moins d'itérations, un système mal conditionné", "fewer iterations, an ill-conditioned system"),
        ),
    )
    shape = figure(
        ("La corde", "The string"),
        ("Elle se pose sur le sommet de l'obstacle.", "It rests on the top of the obstacle."),
        "t",
        "u",
        *series(("u", t, string.minimiser), ("ψ", t, string.lower)),
    )
    reaction = figure(
        ("Les multiplicateurs", "The multipliers"),
        ("Ils sont nuls là où la corde est libre.", "They are zero where the string is free."),
        "t",
        "μ",
        *series(("μ", t, string.gradient(string.minimiser).round(9))),
    )
    return AnswerKey(facts, (shape, reaction))


findings = LabFindings(key)


@findings.add("limit-claim", "La limite de ρ est juste", "The limit on ρ is right")
def limit(study: Study) -> Answer:
    pattern = rf"(?:limite? (?:theorique )?(?:de|sur|on) (?:rho|ρ)|(?:rho|ρ)[ _]?(?:max|lim)){IS}#"
    return value_claim(study, [pattern], [_LIMIT], worded("{limit}", "{limit}", limit=_LIMIT))


@findings.add("both-sides", "Des ρ de part et d'autre de la limite", "Values of ρ on both sides of the limit")
def both_sides(study: Study) -> Answer:
    return tried(study, ["uzawa"], "rho", lambda values: min(values) < _LIMIT < max(values), label="ρ")


@findings.add(
    "several-penalties", "Plusieurs ρ pour le lagrangien augmenté", "Several ρ for the augmented Lagrangian"
)
def several_penalties(study: Study) -> Answer:
    return tried(study, ["augmented_lagrangian"], "rho", lambda values: len(values) > 1, label="ρ")
