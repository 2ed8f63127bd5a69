"""How likely a slot is to take a role, from its name, its use and the value that the student gave it."""

from dataclasses import dataclass

from grader.author.roles import ARRAY_KINDS, CALLABLE_KINDS, Interface, Role
from grader.binding.candidates.inventory import Example
from grader.binding.candidates.quantities import Quantities, Quantity, named_quantities
from grader.binding.candidates.usage import Use
from grader.binding.candidates.vocabulary import matches, means
from grader.binding.inputs.slots import Slot, Source

IMPOSSIBLE = -99.0
NAMED, NAMED_EXACTLY, NAMED_ELSEWHERE, NAMED_OTHERWISE = 3.0, 1.5, 2.0, -2.5
SAME_FORMULA, OTHER_FORMULA, NAMED_ENTRY, JOINT = 8.0, -1.0, 6.0, 1.5
CALLED, NOT_CALLED, RIGHT_ARITY, RIGHT_ANSWER = 2.0, -0.5, 0.5, 2.0
RIGHT_SHAPE, WRONG_KIND, USUAL_VALUE, USED_OTHERWISE = 3.0, -6.0, 1.5, -2.0
VECTORISED = -2.0  # their own call gives many numbers where the role is one
DERIVED = -0.6  # another form than the statement's
NOT_AN_ARGUMENT = 0.4  # the share of its score that a global or a literal keeps
_AMONG_FIELDS = (0.0, 0.2, -0.2)  # by order: a solver needs the gradient most
_OTHER_SETTINGS = ("floor", "switch", "grow", "display")
_BY_USE = {  # by what the code does with the slot, then what it should do with the role
    "point": {"array": 3.0},
    "counted": {"counted": 4.0},
    "compared": {"compared": 1.5, "counted": 1.5, "multiplied": -1.0, "": 0.0, "array": -1.0},
    "multiplied": {"multiplied": 2.5, "compared": -0.5, "": 0.0, "array": 0.0},
}


@dataclass(frozen=True)
class Clues:
    slot: Slot
    use: Use
    example: Example | None
    aliases: frozenset[str]  # what the same value is called elsewhere
    quantities: Quantities  # that the student's function in this slot gives
    is_lab_problem: bool  # that function is the lab's own, or near it
    is_required: bool

    @property
    def is_called(self) -> bool:
        is_function = self.example is not None and self.example.kind == "function"
        return is_function or "called" in self.use.ways or self.slot.place == "helper"

    @property
    def _is_for_show(self) -> bool:
        return means(self.slot.name, "display") and not self.quantities

    def names(self, role: Role) -> bool:
        name = self.slot.name.rpartition(".")[2]
        return name == role.declared_name or matches(name, role.words)

    def suggests(self, role: Role) -> bool:
        return self.names(role) or any(
            each == role.declared_name or matches(each, role.words) for each in self.aliases
        )

    def score(self, source: Source, interface: Interface) -> float:
        role, entry = interface.roles[source.parts[0].role], source.parts[0].entry
        if "drawn on" in self.use.ways or (self.example and self.example.kind == "object"):
            return IMPOSSIBLE
        if role.kind == "field" and not self.is_required and self.slot.is_argument and self._is_for_show:
            return IMPOSSIBLE
        if role.kind in CALLABLE_KINDS:
            score = self._as_function(source, interface)
        elif self.is_called or (self.example and self.example.kind in ("word", "flag")):
            return IMPOSSIBLE
        else:
            score = self._as_value(role, entry)
        return score + DERIVED * bool(role.derive)

    def _by_name(self, role: Role) -> float:
        if self.names(role):
            return NAMED + NAMED_EXACTLY * (self.slot.name == role.declared_name)
        return NAMED_ELSEWHERE * self.suggests(role)

    def _as_function(self, source: Source, interface: Interface) -> float:
        roles = [interface.roles[part.role] for part in source.parts]
        role, is_field = roles[0], roles[0].kind == "field"
        offered = tuple(
            Quantity(each.order, part.entry) for each, part in zip(roles, source.parts, strict=True)
        )
        if self.is_lab_problem:
            is_whole = all(part.entry is None for part in source.parts)
            return SAME_FORMULA if offered == self.quantities else OTHER_FORMULA if is_whole else IMPOSSIBLE
        is_number = self.use.ways & {"compared", "counted", "multiplied"} or self.use.words
        if self.slot.place in ("global", "literal") or (not self.is_called and (self.example or is_number)):
            return IMPOSSIBLE
        answers = (
            RIGHT_ANSWER * (1 if offered == self.quantities else -1) if is_field and self.quantities else 0.0
        )
        if self.slot.place == "helper" and (not is_field or answers < 0):
            return IMPOSSIBLE
        if not source.role:
            is_named = named_quantities(self.slot.name) == offered
            is_joint = len(offered) > 1 and (len(offered) == 2 or self.use.unpacked > 2 or answers > 0)
            score = NAMED_ENTRY if is_named else JOINT + answers if is_joint else IMPOSSIBLE
            return score if self.is_called else IMPOSSIBLE
        score = self._by_name(role) + USED_OTHERWISE * (
            role.name == "gradient" and means(self.slot.name, "hessian")
        )
        if not score and (
            (self.slot.place == "helper" and not answers) or not (self.is_called or self.is_required)
        ):
            return IMPOSSIBLE
        arity = 1 if is_field else len(role.takes)
        score += RIGHT_ARITY * (self.use.arity == arity) + (_AMONG_FIELDS[role.order] if is_field else 0.0)
        return score + answers + (CALLED if self.is_called else NOT_CALLED)

    def _as_value(self, role: Role, entry: int | None) -> float:
        name, ways = self.slot.name, self.use.ways
        is_array = role.kind in ARRAY_KINDS and entry is None
        score = self._by_name(role) if entry is None else NAMED * means(name, f"x{entry + 1}")
        if ways & {"tested", *_BY_USE} == {"tested"} and not score:
            return IMPOSSIBLE
        if not self.slot.is_argument and not score and not (is_array and self.example):
            return IMPOSSIBLE
        wanted = "array" if is_array else role.use if entry is None else "coordinate"
        score += sum(_BY_USE[way].get(wanted, USED_OTHERWISE) for way in ways if way in _BY_USE)
        score += self.by_example(role, entry)
        score += NAMED_OTHERWISE * (not is_array and any(means(name, each) for each in _OTHER_SETTINGS))
        return score if self.slot.is_argument else NOT_AN_ARGUMENT * score

    def by_example(self, role: Role, entry: int | None = None) -> float:
        if (example := self.example) is None:
            return 0.0
        if role.kind in ARRAY_KINDS and entry is None:
            ranks = {len(example.lengths), len(example.shape), len(example.shape) - (example.form == "row")}
            fits = example.kind == "array" and (2 if role.kind == "matrix" else 1) in ranks
            return RIGHT_SHAPE if fits else IMPOSSIBLE if example.kind == "array" else WRONG_KIND
        if not isinstance(value := example.value, int | float):
            is_datum = entry is None and role.usual[0] == -float("inf") and example.kind == "array"
            return VECTORISED if is_datum else WRONG_KIND
        if entry is not None or role.usual[0] == -float("inf"):
            return 0.0
        is_usual = role.usual[0] <= value <= role.usual[1] and (role.use != "counted" or value == int(value))
        return USUAL_VALUE if is_usual else -USUAL_VALUE
