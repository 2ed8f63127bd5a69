"""Which task a method attempts, when a bug or a shortcut keeps its behaviour from saying so."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from grader.author.catalogue import Fit, code_of, looks_like_a_method, matches, means, mentions

from ..roles import STEP_WORDS
from .moves import is_textbook, problem_of, retries

NAMES = {  # the first that a name mentions counts
    "hybrid": r"hybri|mixte|combin|puis|then|gradnewton|gradientnewton|gradientetnewton|couple",
    "newton": r"(?<!quasi)newton",
    "adaptive": r"adapt|ajust|variable|backtrack|armijo|auto|dynami|optimal|rebrouss",
    "fixed": r"fix|constant",
}
OTHER = "other"  # a method that is plainly none of these
_OTHER_NAMES = (
    r"bfgs|dfp|quasinewton|conjug|momentum|nesterov|adam|inerti|doree|golden|dichoto|projet|uzawa|region"
)
_SHEET_ORDER = ("fixed", "adaptive", "newton", "hybrid")
_MAY_BEHAVE_AS = {
    "adaptive": ("fixed",),
    "newton": ("hybrid", "fixed", "adaptive"),
    "hybrid": ("newton", "fixed", "adaptive"),
}
_NEWTON = re.compile(r"hess|solve|\binv\b|\.I\b|\bdet\b|\bHJ?\b", re.IGNORECASE)
_RESCALES = re.compile(r"\b(\w+) *(?:[*/]=|= *\1 *[*/]|= *[\w.]+ *\* *\1 *$)", re.MULTILINE)


def kind_named(name: str) -> str | None:
    return next((kind for kind, words in NAMES.items() if mentions(name, words)), None)


def guess_kind(name: str, code: str) -> str:
    """For code that cannot be run."""
    named, code = kind_named(name), re.sub(r"#.*", "", code)
    is_formula = means(name, "gradient") and not re.search(r"\b(while|for)\b", code)
    if mentions(name, _OTHER_NAMES) or not (looks_like_a_method(code) or (named and not is_formula)):
        return OTHER
    if named in ("hybrid", "newton", "adaptive"):
        return str(named)
    return "newton" if _NEWTON.search(code) else "adaptive" if _RESCALES.search(code) else "fixed"


def attempts_at(kind: str, fits: Sequence[Fit]) -> list[Fit]:
    """The likeliest first."""
    fits = [
        fit
        for fit in fits
        if not mentions(fit.candidate.name, _OTHER_NAMES) or kind_named(fit.candidate.name)
    ]
    working = [fit for fit in fits if not fit.forfeit]
    if all(fit.label != "fixed" for fit in working):
        working = [
            replace(each, label="fixed") if _is_a_fixed_step_gone_wrong(each) else each for each in working
        ]
    shortcuts = [fit for fit in fits if fit.forfeit and _replaced_by(fit, working) == kind]
    found = (
        [fit for fit in working if fit.label == kind]
        or _by_name(kind, working)
        or (_half_hybrids(working) if kind == "hybrid" else [])
        or shortcuts
    )
    return sorted(found, key=_rank, reverse=True)


def _rank(fit: Fit) -> tuple[object, ...]:
    """A whole solver before a wrapper that hides its settings; then the one that the student kept."""
    evidence, candidate = fit.evidence, fit.candidate
    reader, is_script = evidence.reader, candidate.where in evidence.caller.inventory.sources.script_loops
    reported = bool(reader.points or reader.path) + bool(reader.flag) + bool(reader.counts or reader.path)
    return (
        not is_script,
        sum(map(evidence.takes, ("step", "cap", "tolerance"))) + reported,
        kind_named(candidate.name) in (fit.label, None),
        not candidate.shadowed,
        -len(evidence.layout.fixed),
        candidate.index,
    )


def _by_name(kind: str, fits: list[Fit]) -> list[Fit]:
    switched = [fit.candidate for fit in fits]
    return [
        fit
        for fit in fits
        if fit.label in _MAY_BEHAVE_AS.get(kind, ())
        and kind_named(fit.candidate.name) == kind
        and switched.count(fit.candidate) == 1
    ]


def _is_a_fixed_step_gone_wrong(fit: Fit) -> bool:
    """Its step shrinks where f gives it no reason to, and its name does not claim that it adapts."""
    named, evidence = kind_named(fit.candidate.name), fit.evidence
    if fit.label != "adaptive" or named == "adaptive" or retries(evidence) or not is_textbook(evidence):
        return False
    if named == "fixed":
        return True
    points = evidence.iterates(evidence.longer)
    if points is None or len(points) < 3:
        return False
    full = -evidence.probe.values["step"] * problem_of(evidence).gradient(points[1])
    return bool(np.linalg.norm(points[2] - points[1]) < 0.99 * np.linalg.norm(full))


def _half_hybrids(fits: list[Fit]) -> list[Fit]:
    newtons = [fit for fit in fits if fit.label == "newton"]
    if not newtons:
        return []
    first = min(newtons, key=lambda fit: fit.candidate.index)
    later = [
        fit
        for fit in fits
        if fit.candidate.index > first.candidate.index
        and first.candidate.index not in fit.candidate.reaches
        and fit.evidence.takes("step")
    ]
    return [fit for fit in later if _has_unused_half(fit) and not first.evidence.takes("step")]


def _has_unused_half(fit: Fit) -> bool:
    """A gradient step that a Newton's method never takes, or the other way round."""
    if fit.label == "newton":
        return not fit.evidence.obeys("step")
    solves = re.search(r"\b(solve|inv)\(|\.I\b", code_of(fit.evidence.caller.inventory, fit.candidate))
    return not kind_named(fit.candidate.name) and bool(solves)


def _replaced_by(shortcut: Fit, working: list[Fit]) -> str | None:
    """For a library's routine or a constant: by its name, or else by the gap that it fills on the sheet."""
    evidence, candidate, present = shortcut.evidence, shortcut.candidate, {fit.label for fit in working}
    if (named := kind_named(candidate.name)) and named not in present:
        return named
    if means(candidate.name, "comparison"):
        return None
    takes_hessian = evidence.layout.slots("hessian") or evidence.short.evaluated["hessian"]
    guess = named or ("newton" if takes_hessian else "fixed")
    places = [(fit.candidate.index, _SHEET_ORDER.index(fit.label)) for fit in working if fit.label != OTHER]
    first = max((place for index, place in places if index < candidate.index), default=0)
    last = min((place for index, place in places if index > candidate.index), default=len(_SHEET_ORDER))
    names = [each.name for each in candidate.parameters]
    takes_all = all(map(evidence.layout.slots, ("step", "cap", "tolerance")))
    takes_step = any(matches(name, STEP_WORDS) for name in names) or (
        takes_all and not any(means(name, "tolerance") for name in names)
    )
    gaps = [
        kind for kind in _SHEET_ORDER[first:last] if kind not in present and takes_step == (kind != "newton")
    ]
    if gaps and len(candidate.parameters) > 2:
        return gaps[-1] if guess == "newton" else gaps[0]
    return guess
