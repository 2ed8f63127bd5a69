"""The ways of giving a solver its functions, start, step, tolerance and cap, the likeliest first."""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from grader.binding.free.examples import FunctionExample, Script
from grader.binding.free.formulas import named_quantities
from grader.binding.free.usage import Use, uses_in
from grader.binding.free.vocabulary import means
from grader.binding.inventory import Candidate, Inventory, Parameter

_WHOLE = ("f", "gradient", "hessian", "both")  # "both" answers with f and its derivatives
FUNCTIONS = (*_WHOLE, "g1", "g2", "h11", "h12", "h22")
ROLES = (*FUNCTIONS, "start", "x1", "x2", "step", "tolerance", "cap")
KNOBS = ("step", "cap", "tolerance")
_SHEET_ORDER = ("f", "gradient", "start", "step", "tolerance", "cap")
_EXTRAS = {
    "floor": 1e-14,
    "switch": 1e-2,
    "armijo": 1e-4,
    "grow": 1.2,
    "shrink": 0.5,
    "tolerance": 1e-4,
    "cap": 200,
}
CANVAS = object()  # in place of the axes that a solver draws on
_MOST_SLOTS, _MOST_EXPANSIONS = 14, 3000


@dataclass(frozen=True)
class Slot:
    """Somewhere to put a value: a parameter or one of its fields, a global, or a literal in the code."""

    name: str
    parameter: Parameter | None = None
    literal: int | float | None = None

    @property
    def is_argument(self) -> bool:
        return self.parameter is not None


@dataclass(frozen=True)
class Layout:
    roles: dict[Slot, str]
    fixed: dict[Slot, Any] = field(default_factory=dict)  # values for the other slots that need one
    prior: float = 0.0  # how well it agrees with the names, the code and the script
    start_form: str = "array"
    answer_form: str = ""  # by default, that of the student's own derivative
    is_followed: bool = True  # its calls to the derivatives show its iterates

    def slots(self, role: str) -> list[Slot]:
        wanted = ("start", "x1", "x2") if role == "start" else (role,)
        return [slot for slot, its_role in self.roles.items() if its_role in wanted]


class Guesser:
    def __init__(self, inventory: Inventory, candidate: Candidate, script: Script) -> None:
        self._candidate, self._script = candidate, script
        self._uses = uses_in(inventory, candidate)
        self._examples = script.examples_for(candidate)
        self.arguments = [slot for each in candidate.parameters for slot in self._slots_of(each)][
            :_MOST_SLOTS
        ]
        self.settings = [Slot(name) for name in candidate.settings]

    def _slots_of(self, parameter: Parameter) -> list[Slot]:
        use = self._use(parameter.name)
        if parameter.kind == "keywords":
            return [Slot(name, Parameter(name, optional=True)) for name in sorted(use.fields)]
        is_record = (
            use.fields
            and "called" not in use.ways
            and not (parameter.optional and means(parameter.name, "display"))
        )
        meaningful = (name in self._script.functions or _has_role(name) for name in use.fields)
        if is_record and any(meaningful):
            return [Slot(f"{parameter.name}.{name}", parameter) for name in sorted(use.fields)]
        return [] if parameter.kind == "many" else [Slot(parameter.name, parameter)]

    def _use(self, name: str) -> Use:
        return self._uses.get(name) or Use()

    def _example(self, slot: Slot) -> Any:
        if "." in slot.name:
            return self._script.functions.get(slot.name.partition(".")[2])
        return self._examples.get(slot.name) if slot.is_argument else self._candidate.settings[slot.name]

    def layouts(self) -> Iterator[Layout]:
        """Best first: a partial choice is ranked by the best that could complete it."""
        slots = [*self.arguments, *(slot for slot in self.settings if self._is_named_setting(slot))][
            :_MOST_SLOTS
        ]
        options = [self._options(slot, place) for place, slot in enumerate(slots)]
        hope = [sum(choices[0][0] for choices in options[place:]) for place in range(len(slots) + 1)]
        queue: list[tuple[float, int, float, tuple[str, ...]]] = [(-hope[0], 0, 0.0, ())]
        for _ in range(_MOST_EXPANSIONS):
            if not queue:
                return
            _, _, score, roles = heapq.heappop(queue)
            if len(roles) < len(slots):
                for gain, role in options[len(roles)]:
                    if not _clashes(role, roles):
                        rank = -(score + gain + hope[len(roles) + 1])
                        heapq.heappush(queue, (rank, -len(roles), score + gain, (*roles, role)))
            elif _gives_a_start(roles, slots):
                yield self.complete(
                    {slot: role for slot, role in zip(slots, roles, strict=True) if role}, score
                )

    def complete(self, roles: dict[Slot, str], prior: float = 0.0) -> Layout:
        others = [
            slot
            for slot in (*self.arguments, *self.settings)
            if slot not in roles and self._is_required(slot)
        ]
        return Layout(roles, {slot: self._filler(slot) for slot in others}, prior)

    def switches(self, layout: Layout) -> Iterator[tuple[Slot, Any]]:
        """Other values for an option that may choose between methods, such as `adaptive=True`."""
        for slot in self.arguments:
            use = self._use(slot.name)
            if slot in layout.roles or "tested" not in use.ways:
                continue
            current = layout.fixed.get(slot, slot.parameter and slot.parameter.default) or False
            # The `else` branch has no word of its own.
            words = [word for word in use.words if not isinstance(word, bool)]
            options = [*words, "other" if isinstance(words[0], str) else 9] if words else [True, False]
            for value in list(dict.fromkeys(options))[:5]:
                if value != current and not (value is False and means(slot.name, "display")):
                    yield slot, value

    def unread(self, layout: Layout) -> dict[str, Slot]:
        """By role, the arguments that the code never reads while a global or a literal plays their part."""
        elsewhere = {role for slot, role in layout.roles.items() if not slot.is_argument}
        unused = [slot for slot in self.arguments if self._uses and not self._use(slot.name).ways]
        return {role: slot for role in sorted(elsewhere) for slot in unused if self._is_meant_as(slot, role)}

    def is_far_fetched(self, layout: Layout) -> bool:
        """Whether it gives f where the name asks for the Hessian, or the reverse, unlike the script."""
        opposites = {"f": "hessian", "hessian": "f"}
        return any(
            role in opposites
            and means(slot.name, opposites[role])
            and self._example(slot) != FunctionExample(role)
            for slot, role in layout.roles.items()
        )

    def _is_meant_as(self, slot: Slot, role: str) -> bool:
        """By its name; if that says nothing, or the script belies it, by the number that it is given."""
        example = self._example(slot)
        if isinstance(example, bool) or not isinstance(example, int | float) or means(slot.name, role):
            return means(slot.name, role)
        knobs = [each for each in KNOBS if means(slot.name, each)]
        is_belied = knobs and all(_by_example(example, each) < 0 for each in knobs)
        return bool(is_belied or not _has_role(slot.name)) and _by_example(example, role) > 0

    def _is_named_setting(self, slot: Slot) -> bool:
        return any(means(slot.name, role) for role in ("start", "x1", "x2", "step", "tolerance", "cap"))

    def _is_required(self, slot: Slot) -> bool:
        if slot.parameter is None:
            return self._example(slot) is None and self._is_named_setting(slot)
        return not slot.parameter.optional or "." in slot.name

    def _filler(self, slot: Slot) -> Any:
        use, example = self._use(slot.name), self._example(slot)
        if "drawn on" in use.ways:
            return CANVAS
        if means(slot.name, "display") or ("tested" in use.ways and not use.words):
            return False
        if example is not None and not isinstance(example, FunctionExample):
            return example
        if use.words:
            return use.words[0]
        names = [slot.name, *sorted(use.passed_as)]
        usual = (value for name in names for meaning, value in _EXTRAS.items() if means(name, meaning))
        return next(usual, 200 if "counted" in use.ways else 0.5)

    def _options(self, slot: Slot, place: int) -> list[tuple[float, str]]:
        scores = [
            (self.score(slot, role) + 0.3 * (_SHEET_ORDER[place : place + 1] == (role,)), role)
            for role in ROLES
        ]
        # Among equals, earlier slots take the earlier roles.
        ranked = [
            (score - 0.001 * abs(ROLES.index(role) - place * 1.5), role)
            for score, role in scores
            if score > -4
        ]
        left_alone = -1.0 if self._is_required(slot) else 0.5
        return sorted([*ranked, (left_alone, "")], reverse=True)

    def score(self, slot: Slot, role: str) -> float:
        ways, example = self._use(slot.name).ways, self._example(slot)
        is_function = "called" in ways or bool(slot.parameter and slot.parameter.default_is_function)
        if "drawn on" in ways:
            return -9
        if isinstance(example, FunctionExample):
            return 8.0 if role == example.role else -1.0 if role in _WHOLE else -9
        if role in FUNCTIONS:
            is_number = (
                example is not None
                or ways & {"compared", "counted", "multiplied"}
                or self._use(slot.name).words
            )
            return -9 if is_number or not slot.is_argument else self._as_function(slot, role, is_function)
        score = 3.0 * means(slot.name, role) or 2.0 * any(
            means(name, role) for name in self._use(slot.name).passed_as
        )
        if (
            is_function
            or isinstance(example, str | bool)
            or (ways & {"tested", "compared", "counted", "multiplied", "point"} == {"tested"} and not score)
        ):
            return -9
        score += _by_use(ways, role) + _by_example(example, role)
        score -= 2.5 * any(means(slot.name, extra) for extra in ("floor", "switch", "grow", "display"))
        return score if slot.is_argument else 0.4 * score if means(slot.name, role) else -9

    def _as_function(self, slot: Slot, role: str, is_called: bool) -> float:
        if role not in ("f", "gradient", "hessian"):
            is_named = named_quantities(slot.name) == (role,)
            return -9 if not is_called else 6.0 if is_named else 1.5 if role == "both" else -9
        score = 3.0 * means(slot.name, role) - 2.0 * (role == "gradient" and means(slot.name, "hessian"))
        if not is_called and not self._is_required(slot) and not score:
            return -9
        return score + (2.0 if is_called else -0.5) + {"f": 0.0, "gradient": 0.2, "hessian": -0.2}[role]


def _gives_a_start(roles: tuple[str, ...], slots: list[Slot]) -> bool:
    """As one point, or as two numbers, which come in order unless a name says otherwise."""
    if "x1" not in roles or "x2" not in roles:
        return "start" in roles
    return roles.index("x1") < roles.index("x2") or means(slots[roles.index("x2")].name, "x2")


def _has_role(name: str) -> bool:
    return any(
        means(name, role) for role in ("f", "gradient", "hessian", "start", "step", "tolerance", "cap")
    )


def _by_use(ways: set[str], role: str) -> float:
    signs = {
        "point": {"start": 3.0},
        "counted": {"cap": 4.0},
        "compared": {"tolerance": 1.5, "cap": 1.5, "step": -1.0},
        "multiplied": {"step": 2.5, "tolerance": -0.5},
    }
    return sum(signs[way].get(role, -2.0) for way in ways if way in signs)


def _by_example(example: Any, role: str) -> float:
    if example is None:
        return 0.0
    if isinstance(example, tuple) or role == "start":
        return 3.0 if isinstance(example, tuple) and role == "start" else -6.0
    fits = {
        "cap": example >= 10 and example == int(example) if abs(example) < 1e18 else False,
        "tolerance": 0 < example <= 1e-3,
        "step": 1e-3 <= example <= 2,
    }
    return (1.5 if fits[role] else -1.5) if role in fits else 0.0


def _clashes(role: str, taken: tuple[str, ...]) -> bool:
    rivals = {
        "start": ("x1", "x2"),
        "x1": ("start",),
        "x2": ("start",),
        "both": ("gradient",),
        "gradient": ("both",),
    }
    return bool(role) and any(other == role or other in rivals.get(role, ()) for other in taken)
