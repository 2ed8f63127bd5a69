"""Writes a call that the judge made as a few lines of Python, for the student to paste under their code."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

import numpy as np

from grader.author.solver import Counted, Request
from grader.binding.candidates.inventory import Parameter
from grader.binding.formula_finder import FormulaCall
from grader.binding.inputs.slots import Slot, Source
from grader.binding.inputs.trial import Trial
from grader.binding.plain_run import uses_own_problem
from grader.binding.source_text import Unwritable, function_text, value_text, vector_text

_LONGEST, _INLINE = 2500, 24
Arguments = list[tuple[Parameter, str]]


def witness_of(call: Trial | FormulaCall) -> str:
    """Empty if one of its arguments cannot be written down."""
    return _written(_of_trial(call) if isinstance(call, Trial) else _of_formula(call))


def witness_of_request(function: str, request: Request) -> str:
    """For a function that has the statement's own parameters."""

    def lines() -> Iterator[str]:
        sizes = [
            len(each) for each in request.arguments.values() if isinstance(each, np.ndarray) and each.ndim
        ]
        texts = [
            (Parameter(name, "positional"), _text(value, sizes[-1] if sizes else 0))
            for name, value in request.arguments.items()
        ]
        yield from _call(function, texts)

    return _written(lines())


def _written(lines: Iterator[str]) -> str:
    with suppress(Unwritable):
        text = "\n".join(lines)
        text = "import numpy as np\n" * ("np." in text) + text
        return text if len(text) <= _LONGEST else ""
    return ""


def _text(value: Any, size: int) -> str:
    if isinstance(value, Counted):
        return value_text(value.value)
    return function_text(value, size) if callable(value) else value_text(value)


def _call(function: str, arguments: Arguments) -> Iterator[str]:
    """Its variables end in an underscore, so as not to overwrite the student's."""
    parts: dict[bool, list[str]] = {True: [], False: []}
    for place, (parameter, text) in enumerate(arguments):
        if len(text) > _INLINE:
            name = f"{parameter.name}{place if parameter.kind == 'many' else ''}_"
            yield f"{name} = {text}"
            text = name
        is_named = parameter.constructor or parameter.kind not in ("positional", "many")
        parts[parameter.constructor].append(f"{parameter.name}={text}" if is_named else text)
    owner, _, method = function.rpartition(".")
    if not all(each.isidentifier() for each in function.split(".")):
        raise Unwritable
    callee = f"{owner}({', '.join(parts[True])}).{method}" if owner[:1].isupper() or parts[True] else function
    yield f"print({callee}({', '.join(parts[False])}))"


def _of_formula(call: FormulaCall) -> Iterator[str]:
    formula, texts = call.formula, {str(axis): value_text(each) for axis, each in enumerate(call.point)}
    texts["point"] = vector_text(formula.form, np.array(call.point))
    if call.is_assisted or formula.candidate.shadowed:
        raise Unwritable
    arguments = [(each, texts.get(role) or _own_text(each)) for each, role in formula.roles]
    yield from _call(formula.candidate.name, arguments)


def _own_text(parameter: Parameter) -> str:
    if (passed := parameter.passed) and passed.kind in ("none", "flag", "word", "number"):
        return value_text(passed.value)
    if passed and passed.numbers and len(passed.numbers) == np.prod(passed.shape):
        return value_text(np.reshape(passed.numbers, passed.shape))
    raise Unwritable


def _of_trial(trial: Trial) -> Iterator[str]:
    layout, candidate = trial.layout, trial.caller.candidate
    if candidate.shadowed or candidate.where in trial.caller.inventory.sources.script_loops:
        raise Unwritable
    is_own, arguments = uses_own_problem(trial), Arguments()
    given = {slot: each for slot, each in layout.sources.items() if each.parts[0].role in trial.values}
    for slot in (*given, *(slot for slot in layout.fixed if slot not in given)):
        if slot.place == "helper" and (is_own or _is_lab_problem(trial)):
            continue
        if slot.key is not None or slot.place == "helper":
            raise Unwritable
        text = _source_text(trial, slot, given[slot], is_own) if slot in given else _fixed_text(trial, slot)
        if slot.parameter:
            arguments.append((slot.parameter, text))
        elif slot.place == "global":
            yield f"{slot.name} = {text}"
        else:
            yield f"# {candidate.name}: {slot.literal!r} → {text}"
    places = {parameter: place for place, parameter in enumerate(candidate.parameters)}
    yield from _call(candidate.name, sorted(arguments, key=lambda each: places.get(each[0], 0)))


def _is_lab_problem(trial: Trial) -> bool:
    probe = trial.caller.probe
    return probe.problem is not None and all(
        trial.values[each] == probe.values[each] for each in trial.fields
    )


def _fixed_text(trial: Trial, slot: Slot) -> str:
    fixed = trial.layout.fixed[slot]
    if "value" in fixed:
        return value_text(fixed["value"])
    if slot.parameter and "own" in fixed:
        return _own_text(slot.parameter)
    raise Unwritable


def _source_text(trial: Trial, slot: Slot, source: Source, is_own: bool) -> str:
    (name, entry), layout = source.parts[0], trial.layout
    role, value = trial.caller.interface.roles[name], trial.originals.get(name, trial.values[name])
    if role.kind == "field" and _is_lab_problem(trial) and (like := layout.likes.get(slot)):
        if like.candidate.shadowed or "." in like.candidate.name:
            raise Unwritable
        return like.candidate.name
    if callable(value) and not isinstance(value, Counted):
        if not source.role or source.sign < 0 or layout.form != "array" or slot in layout.likes:
            raise Unwritable
        plain: Callable[..., Any] = role.derive({**trial.values, **trial.originals}) if role.derive else value
        return function_text(plain, trial.size or _size(trial))
    if entry is not None:
        return value_text(np.asarray(value).tolist()[entry])
    is_vector = role.kind == "vector" and np.ndim(value) == 1
    return vector_text(layout.form, np.asarray(value)) if is_vector else _text(value, 0)


def _size(trial: Trial) -> int:
    return next(
        (len(each) for each in trial.values.values() if isinstance(each, np.ndarray) and each.ndim), 0
    )
