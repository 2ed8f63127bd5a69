"""Which task a method attempts, when a bug or a shortcut keeps its behaviour from saying so."""

from grader.binding.free.methods import Method
from grader.binding.free.probes import Kind
from grader.binding.free.vocabulary import kind_named, means

_SHEET_ORDER: tuple[Kind, ...] = ("fixed", "adaptive", "newton", "hybrid")
_MAY_BEHAVE_AS = {
    "adaptive": ("fixed",),
    "newton": ("hybrid", "fixed", "adaptive"),
    "hybrid": ("newton", "fixed", "adaptive"),
}


def attempts_at(kind: Kind, methods: list[Method]) -> list[Method]:
    working = [method for method in methods if not method.forfeit]
    shortcuts = [method for method in methods if method.forfeit and _replaced_by(method, working) == kind]
    return (
        [method for method in working if method.kind == kind]
        or _by_name(kind, working)
        or _by_parts(kind, working)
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


def _by_parts(kind: Kind, methods: list[Method]) -> list[Method]:
    if kind == "fixed":  # a step that changes, though it never looks at f
        return [
            method
            for method in methods
            if method.kind == "adaptive"
            and kind_named(method.candidate.name) != "adaptive"
            and not method.evidence.longer.evaluated[0]
            and any(other.kind == "adaptive" and other.evidence.longer.evaluated[0] for other in methods)
        ]
    newtons = [method for method in methods if method.kind == "newton"]
    if kind == "hybrid" and any(not _takes_step(method) for method in newtons):
        # A second Newton's method, with a gradient step that it never gets to use.
        return [
            method
            for method in newtons
            if _takes_step(method)
            and not method.evidence.obeys("step")
            and not any(other.candidate.index in method.candidate.reaches for other in newtons)
        ]
    return []


def _takes_step(method: Method) -> bool:
    return any(slot.is_argument for slot in method.evidence.layout.slots("step"))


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
    takes_step = any(means(each.name, "step") for each in candidate.parameters) or _takes_step(shortcut)
    gaps = [
        kind for kind in _SHEET_ORDER[first:last] if kind not in present and takes_step == (kind != "newton")
    ]
    if gaps and len(candidate.parameters) > 2:
        return gaps[-1] if shortcut.kind == "newton" else gaps[0]
    return shortcut.kind
