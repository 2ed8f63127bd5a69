"""The ways of giving a function the roles of an interface, the likeliest first."""

import heapq
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import combinations
from typing import Any

import numpy as np

from grader.author.roles import ARRAY_KINDS, CAP, START, TOLERANCE, Interface, Probe, Role
from grader.binding.calling import Description
from grader.binding.candidates.formulas import Formula
from grader.binding.candidates.helpers import own_field, own_fields
from grader.binding.candidates.inventory import Candidate, Example, Inventory, Parameter
from grader.binding.candidates.quantities import Quantities, patterns
from grader.binding.candidates.syntax import named_constants
from grader.binding.candidates.usage import Use, call_site_names, uses_in
from grader.binding.candidates.vocabulary import matches, means
from grader.binding.inputs.clues import Clues
from grader.binding.inputs.slots import Layout, Part, Slot, Source

# What a setting that no role stands for is given, if the student's own call does not say.
_USUAL = {
    "floor": 1e-14,
    "switch": 1e-2,
    "armijo": 1e-4,
    "grow": 1.2,
    "shrink": 0.5,
    "tolerance": 1e-4,
    "cap": 200,
}
_OF_CONTAINERS = frozenset(name for kind in (list, set, dict, np.ndarray) for name in dir(kind))
_MOST_SLOTS, _MOST_EXPANSIONS, _MOST_WORDS = 16, 3000, 5
_IN_ITS_PLACE, _LEAST_SCORE = 0.3, -4.0
_LEFT_REQUIRED, _LEFT_OPTIONAL = -1.0, 0.5

Choice = tuple[Source | None, ...]  # for each slot


class Guesser:
    """`formulas` are the student's functions for the lab's own problem, if it has one."""

    def __init__(
        self,
        inventory: Inventory,
        candidate: Candidate,
        interface: Interface,
        probe: Probe,
        formulas: list[Formula],
    ) -> None:
        self._inventory, self.candidate, self.interface, self._probe = inventory, candidate, interface, probe
        self._uses, self._site_names = uses_in(inventory, candidate), call_site_names(inventory, candidate)
        self._formulas = {each.candidate.index: each for each in formulas}
        self.arguments = [slot for each in candidate.parameters for slot in self._slots_of(each)][
            :_MOST_SLOTS
        ]
        self.globals = [Slot(name, "global") for name in candidate.settings]
        reached = [each for each in formulas if each.candidate.index in candidate.reaches]
        self._helpers = {
            Slot(each.candidate.name, "helper", helper=each.candidate.index): each
            for each in (reached if probe.problem else own_fields(inventory, candidate))
        }
        self._clues: dict[Slot, Clues] = {}

    def _use(self, name: str) -> Use:
        return self._uses.get(name) or Use()

    def _slots_of(self, parameter: Parameter) -> list[Slot]:
        name, use = parameter.name, self._use(parameter.name)
        if parameter.kind == "keywords":
            none = Example("none")
            return [Slot(each, "argument", Parameter(each, default=none)) for each in sorted(use.fields)]
        keys: Sequence[str | int] = ()
        if "called" not in use.ways and not (parameter.optional and means(name, "display")):
            if any(self._has_role(each) or self._formula_named(each) for each in use.fields - _OF_CONTAINERS):
                keys = sorted(use.fields)
            elif any(self._is_setting(self._use(f"{name}.{place}")) for place in range(use.items)):
                keys = range(use.items)
        whole = [] if parameter.kind == "many" else [Slot(name, "argument", parameter)]
        return [Slot(f"{name}.{key}", "argument", parameter, key) for key in keys] or whole

    def _has_role(self, name: str) -> bool:
        return any(matches(name, role.words) for role in self.interface.takes)

    def _is_setting(self, item: Use) -> bool:
        return "counted" in item.ways or any(
            means(name, "tolerance") and len(name) > 1 for name in item.aliases
        )

    def _formula_named(self, name: str) -> Formula | None:
        named = (each for each in self._formulas.values() if each.candidate.name.rpartition(".")[2] == name)
        return next(named, None)

    @cached_property
    def literals(self) -> list[Slot]:
        """Those that the code gives a name, then the others."""
        own = (self.candidate, *self._inventory.reached(self.candidate))
        replaced = {slot.helper for slot in self._helpers}
        named = [
            Slot(name, "literal", literal=value, line=line)
            for each in own
            if each.index not in replaced
            for name, value, line in named_constants(self._inventory.definition(each), each.where)
        ]
        return named + [Slot(f"{value:g}", "literal", literal=value) for value in self.candidate.literals]

    def clues(self, slot: Slot) -> Clues:
        if slot not in self._clues:
            use, like = self._use(slot.name), self.like(slot)
            aliases = use.aliases | (
                {self._site_names[slot.name]} if slot.name in self._site_names else set()
            )
            self._clues[slot] = Clues(
                slot,
                use,
                self._example(slot),
                frozenset(aliases),
                like.quantities if like else (),
                like is not None and self._probe.problem is not None,
                self._is_required(slot),
            )
        return self._clues[slot]

    def _example(self, slot: Slot) -> Example | None:
        if slot.parameter is None:
            is_literal = slot.place == "literal"
            return Example("number", slot.literal) if is_literal else self.candidate.settings.get(slot.name)
        whole = slot.parameter.example
        if isinstance(slot.key, int) and whole and slot.key < len(whole.numbers):
            return Example("number", whole.numbers[slot.key])
        return whole if slot.key is None else None

    def like(self, slot: Slot) -> Formula | None:
        """The student's own function in that slot."""
        if slot.place == "helper" or isinstance(slot.key, str):
            return self._helpers.get(slot) or self._formula_named(str(slot.key))
        if (example := self._example(slot)) is None or example.target is None:
            return None
        if self._probe.problem:
            return self._formulas.get(example.target)
        return own_field(self._inventory, self._inventory.candidates[example.target])

    def _is_required(self, slot: Slot) -> bool:
        if slot.parameter is None:
            return slot.place == "global" and self.candidate.settings[slot.name] is None
        return not slot.parameter.optional or (slot.key is not None and slot.parameter.passed is None)

    @cached_property
    def _sources(self) -> list[Source]:
        sources = [Source.of(role.name) for role in self.interface.takes]
        size = len(self._probe.values.get(START, ())) if self._probe.problem else 0
        sources += filter(None, map(self._source_for, patterns(size) if size else patterns(99)))
        entries = range(len(self._probe.values[self._split])) if self._split else ()
        return list(dict.fromkeys([*sources, *(Source.of(self._split, axis) for axis in entries)]))

    @cached_property
    def _split(self) -> str:
        """The vector whose entries may be given one by one."""
        if self._probe.problem:
            return START if len(self._probe.values.get(START, ())) in (1, 2, 3) else ""
        return next((role.name for role in self.interface.takes if role.splits), "")

    def _source_for(self, quantities: Quantities) -> Source | None:
        by_order = {role.order: role.name for role in reversed(self.interface.fields)}
        if not all(order in by_order for order, _ in quantities):
            return None
        return Source(tuple(Part(by_order[order], entry) for order, entry in quantities))

    def _options(self, slot: Slot, place: int) -> list[tuple[float, Source | None]]:
        clues, declared = self.clues(slot), [role.name for role in self.interface.declared]
        options: list[tuple[float, Source | None]] = []
        if slot.place == "helper" and clues.is_lab_problem:
            options.append((0.0, self._source_for(clues.quantities)))
        else:
            for rank, source in enumerate(self._sources):
                if (score := clues.score(source, self.interface)) > _LEAST_SCORE:
                    # Among equals, earlier slots take the earlier roles.
                    score += _IN_ITS_PLACE * (declared[place : place + 1] == [source.role])
                    options.append((score - 0.001 * abs(rank - place), source))
        if slot.place == "helper" and self._helpers[slot].sign < 0:
            gain = -0.1 if means(slot.name, "gradient") else 0.1
            options += [(score + gain, source._replace(sign=-1)) for score, source in options if source]
        if not (slot.place == "helper" and clues.is_lab_problem):
            options.append((_LEFT_REQUIRED if clues.is_required else _LEFT_OPTIONAL, None))
        return sorted(options, key=lambda option: -option[0])

    def layouts(self, expansions: int = _MOST_EXPANSIONS) -> Iterator[Layout]:
        """Best first: a partial choice is ranked by the best that could complete it."""
        every = [*self.arguments, *self._helpers, *self.globals]
        ranked = [(slot, self._options(slot, place)) for place, slot in enumerate(every)]
        open_slots = [(slot, options) for slot, options in ranked if options[0][1] or len(options) > 1]
        slots, options = [slot for slot, _ in open_slots], [options for _, options in open_slots]
        if not self._covers(
            {part.role for each in options for _, source in each if source for part in source.parts}
        ):
            return
        hope = [sum(choices[0][0] for choices in options[place:]) for place in range(len(slots) + 1)]
        queue: list[tuple[float, int, int, float, Choice]] = [(-hope[0], 0, 0, 0.0, ())]
        for turn in range(expansions):
            if not queue:
                return
            *_, score, chosen = heapq.heappop(queue)
            taken = {slot: source for slot, source in zip(slots, chosen, strict=False) if source}
            if len(chosen) < len(slots):
                for rank, (gain, source) in enumerate(options[len(chosen)]):
                    if source is None or not self._clashes(slots[len(chosen)], source, taken):
                        best = score + gain + hope[len(chosen) + 1]
                        heapq.heappush(
                            queue, (-best, -len(chosen), turn * 100 + rank, score + gain, (*chosen, source))
                        )
            elif self._is_whole(taken):
                yield self.complete(taken, score)

    def _stands_for(self, source: Source) -> set[Part]:
        roles = [(self.interface.roles[part.role], part.entry) for part in source.parts]
        return {Part(name, entry) for role, entry in roles for name in role.replaces or (role.name,)}

    def _clashes(self, slot: Slot, source: Source, taken: dict[Slot, Source]) -> bool:
        if slot.place == "helper":
            return False
        for other, its_source in taken.items():
            if other.place != "helper" and (
                self._overlap(source, its_source)
                or self._is_swap(slot, source, other, its_source)
                or self._sizes_differ(slot, source, other, its_source)
            ):
                return True
        return False

    def _overlap(self, one: Source, other: Source) -> bool:
        """A field made from the data, such as a gradient, may be taken beside that data."""
        if (one.role and other.role) and one.role != other.role:
            first, second = (self.interface.roles[each.role] for each in (one, other))
            if (first.kind == "field") != (second.kind == "field") or first.order != second.order:
                return False
        pairs = ((a, b) for a in self._stands_for(one) for b in self._stands_for(other) if a.role == b.role)
        is_beside_joint = len(one.parts) != len(other.parts)
        return any(
            (None in (a.entry, b.entry) or a.entry == b.entry) and not (is_beside_joint and a.role == "f")
            for a, b in pairs
        )

    def _is_swap(self, slot: Slot, source: Source, other: Slot, its_source: Source) -> bool:
        """A permutation can excuse a bug, so two slots may not each take the role that the other names."""
        if not source.role or not its_source.role or self._probe.problem:
            return False
        mine, theirs = (self.interface.roles[each.role] for each in (source, its_source))
        if (slot.name, other.name) == (theirs.declared_name, mine.declared_name):
            return True
        one, two = self.clues(slot), self.clues(other)
        is_crossed = (
            one.suggests(theirs)
            and two.suggests(mine)
            and not one.suggests(mine)
            and not two.suggests(theirs)
        )
        return is_crossed and mine.kind == theirs.kind != "number"

    def _sizes_differ(self, slot: Slot, source: Source, other: Slot, its_source: Source) -> bool:
        """Two lengths that are one in the probe must be one in the student's own call."""
        own: dict[int, int] = {}
        for each, role in ((slot, source.role), (other, its_source.role)):
            example = each.parameter.passed if each.parameter and each.key is None else None
            if (
                not example
                or role not in self._probe.values
                or self.interface.roles[role].kind not in ARRAY_KINDS[:2]
            ):
                return False
            shape = np.shape(self._probe.values[role])
            lengths = example.shape if len(shape) == 2 else (int(np.prod(example.shape)),)
            if any(
                own.setdefault(ours, length) != length for ours, length in zip(shape, lengths, strict=False)
            ):
                return self.candidate.own_call == "worked"
        return False

    def _covers(self, given: set[str]) -> bool:
        return all(
            role.optional or role.kind in ("number", "rule") or role.name in self.covered(given)
            for role in self.interface.declared
        )

    def covered(self, given: set[str]) -> set[str]:
        return given | {name for role in given for name in self.interface.roles[role].replaces}

    def _is_whole(self, taken: dict[Slot, Source]) -> bool:
        """A point given as numbers has them all, in order unless a name says otherwise."""
        axes = [
            (source.parts[0].entry, slot)
            for slot, source in taken.items()
            if source.parts[0].role == self._split
        ]
        if axes and axes[0][0] is not None:
            in_order = all(
                (first or 0) < (second or 0) or means(slot.name, f"x{(first or 0) + 1}")
                for (first, slot), (second, _) in combinations(axes, 2)
            )
            if len(axes) < len(self._probe.values[self._split]) or not in_order:
                return False
        return self._covers({part.role for source in taken.values() for part in source.parts})

    def declared_layout(self) -> Layout:
        roles = [Source.of(role.name) for role in self.interface.declared]
        slots = [Slot(each.name, "argument", each) for each in self.candidate.named_parameters]
        return Layout(dict(zip(slots, roles, strict=True)), is_declared=True)

    def complete(self, sources: dict[Slot, Source], prior: float = 0.0) -> Layout:
        if self._probe.problem:
            lab = {slot: self._source_for(each.quantities) for slot, each in self._helpers.items()}
            sources = sources | {slot: each for slot, each in lab.items() if each and slot not in sources}
        left = [slot for slot in (*self.arguments, *self.globals) if slot not in sources]
        fixed = {slot: self._filler(slot) for slot in left if self._is_required(slot)}
        given = [sources[slot].role if slot in sources else "" for slot in self.arguments]
        declared = [role.name for role in self.interface.declared]
        return Layout(
            sources,
            {slot: value for slot, value in fixed.items() if value},
            {slot: like for slot, source in sources.items() if (like := self._like_for(slot, source))},
            {
                slot: self._use(slot.name).unpacked
                for slot, source in sources.items()
                if len(source.parts) > 1
            },
            prior,
            is_declared=given[: len(declared)] == declared
            and not fixed
            and not any(given[len(declared) :])
            and all(slot.is_argument and slot.key is None for slot in sources),
        )

    def _like_for(self, slot: Slot, source: Source) -> Formula | None:
        """The student's own functions show in which form their solver expects an answer."""
        if self.interface.roles[source.parts[0].role].kind != "field":
            return None
        if slot.place == "helper":
            return self._helpers[slot]
        ranked = sorted(self._formulas.values(), key=lambda each: (each.likeness, each.candidate.index))
        usable = [
            each for each in (*ranked, self.like(slot)) if each and not each.failure and each.quantities
        ]
        same = [each for each in usable if self._source_for(each.quantities) == source]
        return max(reversed(same), key=lambda each: not each.candidate.foreign, default=None)

    def _filler(self, slot: Slot) -> Description:
        """Empty for a field that keeps the value which it has in the student's own record."""
        clues = self.clues(slot)
        use, is_passed = clues.use, bool(slot.parameter and slot.parameter.passed)
        if "drawn on" in use.ways:
            return {"canvas": None}
        if means(slot.name, "display") or ("tested" in use.ways and not use.words and not clues.is_called):
            return {"value": False}
        if is_passed and slot.key is not None:
            return {}
        if is_passed:
            is_plain = clues.example and clues.example.value is not None
            return {"value": clues.example.value} if is_plain and clues.example else {"own": slot.name}
        if use.words:
            return {"value": use.words[0]}
        usual = (
            value
            for name in (slot.name, *sorted(use.aliases))
            for key, value in _USUAL.items()
            if means(name, key)
        )
        return {"value": next(usual, _USUAL["cap"] if "counted" in use.ways else _USUAL["shrink"])}

    def switches(self, layout: Layout) -> Iterator[tuple[Slot, Description]]:
        """Other values for an option that may choose between methods, such as `adaptive=True`."""
        for slot in self.arguments:
            use, default = self._use(slot.name), slot.parameter and slot.parameter.default
            if (
                slot in layout.sources
                or "tested" not in use.ways
                or means(slot.name, "display")
                or "called" in use.ways
            ):
                continue
            current = layout.fixed.get(slot, {"value": default and default.value}).get("value") or False
            words: list[Any] = [word for word in use.words if not isinstance(word, bool)]
            # The `else` branch has no word of its own.
            options = [*words, "other" if isinstance(words[0], str) else 9] if words else [True, False]
            yield from (
                (slot, {"value": each})
                for each in list(dict.fromkeys(options))[:_MOST_WORDS]
                if each != current
            )

    def unread(self, layout: Layout) -> dict[str, Slot]:
        """By role, the arguments that the code never reads while something else plays their part."""
        elsewhere = {source.role for slot, source in layout.sources.items() if not slot.is_argument} - {""}
        unused = [slot for slot in self.arguments if self._uses and not self._use(slot.name).ways]
        roles = [self.interface.roles[name] for name in sorted(elsewhere)]
        return {role.name: slot for role in roles for slot in unused if self._is_meant_as(slot, role)}

    def _is_meant_as(self, slot: Slot, role: Role) -> bool:
        """By its name; if that says nothing, or the script belies it, by the number that it is given."""
        clues = self.clues(slot)
        if not clues.example or clues.example.kind != "number" or clues.names(role):
            return clues.names(role)
        named = [each for each in self.interface.takes if clues.names(each)]
        return (
            all(each.kind == "number" and clues.by_example(each) < 0 for each in named)
            and clues.by_example(role) > 0
        )

    def is_far_fetched(self, layout: Layout) -> bool:
        """Whether it gives f for the Hessian or one setting for another, against the names and the script."""
        opposites, roles = {"f": "hessian", "hessian": "f"}, self.interface.roles
        settings = [roles[name] for name in (TOLERANCE, CAP) if name in roles]
        is_misnamed = any(
            source.role
            and not self.clues(slot).suggests(roles[source.role])
            and any(
                self.clues(slot).names(each) and self.clues(slot).by_example(each) >= 0 for each in settings
            )
            for slot, source in layout.sources.items()
        )
        return is_misnamed or any(
            (
                (source.parts[0].role in opposites and means(slot.name, opposites[source.parts[0].role]))
                or (
                    source.parts[0].entry is not None
                    and len(source.parts) > 1
                    and means(slot.name, "hessian")
                )
            )
            and self._source_for(self.clues(slot).quantities) != source
            for slot, source in layout.sources.items()
        )

    def is_forced(self, layout: Layout) -> bool:
        """Whether several roles go, packed, into an argument whose name does not ask for that."""
        roles = (
            (slot, self.interface.roles[each.role]) for slot, each in layout.sources.items() if each.role
        )
        return any(
            len(role.replaces) > 1 and role.kind == "vector" and not self.clues(slot).suggests(role)
            for slot, role in roles
        )

    def is_foreign(self, layout: Layout) -> bool:
        """Whether it needs a function, or an array, for which this algorithm has no role."""
        spare = [self.clues(slot) for slot in layout.fixed if slot.is_argument]
        if self.interface.fields or any(role.kind == "rule" for role in self.interface.declared):
            return False
        return any(each.is_called or (each.example and len(each.example.lengths) > 1) for each in spare)

    def is_named(self, layout: Layout) -> bool:
        """Whether a name vouches for every role, and no value had to be made up."""
        roles = self.interface.roles
        vouched = (
            not source.role or self.clues(slot).suggests(roles[source.role]) or self.clues(slot).quantities
            for slot, source in layout.sources.items()
        )
        return all(vouched) and all(slot.parameter and slot.parameter.passed for slot in layout.fixed)
