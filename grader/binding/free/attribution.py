"""Which task a method attempts, when a bug or a shortcut keeps its behaviour from saying so."""

import ast
from dataclasses import replace

import numpy as np

from grader.binding.free.layouts import KNOBS
from grader.binding.free.methods import Method
from grader.binding.free.probes import Kind
from grader.binding.free.solver import FreeSolver
from grader.binding.free.suspects import solves_a_system
from grader.binding.free.vocabulary import kind_named, means

_SHEET_ORDER: tuple[Kind, ...] = ("fixed", "adaptive", "newton", "hybrid")
_MAY_BEHAVE_AS = {
    "adaptive": ("fixed",),
    "newton": ("hybrid", "fixed", "adaptive"),
    "hybrid": ("newton", "fixed", "adaptive"),
}


def attempts_at(kind: Kind, methods: list[Method]) -> list[Method]:
    working = [method for method in methods if not method.forfeit]
    if all(method.kind != "fixed" for method in working):
        working = [replace(each, kind="fixed") if _varies_blindly(each) else each for each in working]
    shortcuts = [method for method in methods if method.forfeit and _replaced_by(method, working) == kind]
    return (
        [method for method in working if method.kind == kind]
        or _by_name(kind, working)
        or (_half_hybrids(working) if kind == "hybrid" else [])
        or shortcuts
    )


def _by_name(kind: Kind, methods: list[Method]) -> list[Method]:
    switched = [method.candidate for method in methods]
    return [
        method
        for method in methods
        if method.kind in _MAY_BEHAVE_AS.get(kind, ())
        and kind_named(method.candidate.name) == kind
        and switched.count(method.candidate) == 1
    ]


def _varies_blindly(method: Method) -> bool:
    """Its step shrinks where f gives it no reason to, and its name does not claim that it adapts."""
    if method.kind != "adaptive" or kind_named(method.candidate.name) == "adaptive":
        return False
    evidence = method.evidence
    points = FreeSolver(evidence).iterates_of(evidence.longer)
    if evidence.retries or not evidence.is_textbook or points is None or len(points) < 3:
        return False
    full = -evidence.probes.step * evidence.probes.problem.gradient(points[1])
    return bool(np.linalg.norm(points[2] - points[1]) < 0.99 * np.linalg.norm(full))


def _half_hybrids(methods: list[Method]) -> list[Method]:
    newtons = [method for method in methods if method.kind == "newton"]
    if not newtons:
        return []
    first = min(newtons, key=lambda method: method.candidate.index)
    later = [
        method
        for method in methods
        if method.candidate.index > first.candidate.index
        and first.candidate.index not in method.candidate.reaches
        and _takes_step(method)
    ]
    return [method for method in later if _has_unused_half(method) and not _takes_step(first)]


def _has_unused_half(method: Method) -> bool:
    """A gradient step that a Newton's method never takes, or the other way round."""
    if method.kind == "newton":
        return not method.evidence.obeys("step")
    code = method.evidence.caller.inventory.code_of(method.candidate)
    return not kind_named(method.candidate.name) and solves_a_system("\n".join(map(ast.unparse, code)))


def _takes_step(method: Method) -> bool:
    return FreeSolver(method.evidence).takes("step")


def _replaced_by(shortcut: Method, working: list[Method]) -> Kind | None:
    """For a library's routine or a constant: by its name, or else by the gap that it fills on the sheet."""
    candidate, present = shortcut.candidate, {method.kind for method in working}
    if (named := kind_named(candidate.name)) and named not in present:
        return named
    if means(candidate.name, "comparison"):
        return None
    places = [(method.candidate.index, _SHEET_ORDER.index(method.kind)) for method in working]
    first = max((place for index, place in places if index < candidate.index), default=0)
    last = min((place for index, place in places if index > candidate.index), default=len(_SHEET_ORDER))
    named_knobs = {knob for knob in KNOBS for each in candidate.parameters if means(each.name, knob)}
    takes_all = all(map(shortcut.evidence.layout.slots, KNOBS))
    takes_step = "step" in named_knobs or (takes_all and "tolerance" not in named_knobs)
    gaps = [
        kind for kind in _SHEET_ORDER[first:last] if kind not in present and takes_step == (kind != "newton")
    ]
    if gaps and len(candidate.parameters) > 2:
        return gaps[-1] if shortcut.kind == "newton" else gaps[0]
    return shortcut.kind
