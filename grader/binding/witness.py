"""Writes a call that the judge made as a few lines of Python, for the student to paste under their code."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from grader.author.solver import Counted, Request
from grader.binding.candidates.inventory import Parameter
from grader.binding.formula_finder import FormulaCall
from grader.binding.function_source import FunctionWriter
from grader.binding.inputs.slots import Slot, Source
from grader.binding.inputs.trial import Trial
from grader.binding.source_text import Unwritable, value_text, vector_text

_LONGEST, _INLINE = 2500, 24
_IN_FORM = {"column": "np.reshape({}, (-1, 1))", "matrix": "np.matrix({}).T", "list": "list({})"}
Arguments = list[tuple[Parameter, str]]


def witness_of(call: Trial | FormulaCall, is_for_staff: bool) -> str:
    """Empty if one of its arguments cannot be written down."""
    if isinstance(call, FormulaCall):
        writer = FunctionWriter(0, is_for_staff)
        return _written(_of_formula(call, writer), writer)
    writer = FunctionWriter(call.size or _size_in(call.values.values()), is_for_staff)
    return _written(_of_trial(call, writer), writer)


def witness_of_request(function: str, request: Request, is_for_staff: bool) -> str:
    """For a function that has the statement's own parameters."""
    writer = FunctionWriter(_size_in(reversed(request.arguments.values())), is_for_staff)

    def lines() -> Iterator[str]:
        values = request.arguments.items()
        yield _call(
            function, [(Parameter(name, "positional"), _text(each, writer)) for name, each in values], writer
        )

    return _written(lines(), writer)


def _size_in(values: Any) -> int:
    return next((len(each) for each in values if isinstance(each, np.ndarray) and each.ndim), 0)


def _written(lines: Iterator[str], writer: FunctionWriter) -> str:
    try:
        last = list(lines)
    except Unwritable:
        return ""
    text = "\n".join([*writer.definitions, *last])
    return "import numpy as np\n" * ("np." in text) + text if len(text) <= _LONGEST else ""


def _text(value: Any, writer: FunctionWriter) -> str:
    if isinstance(value, Counted):
        return value_text(value.value)
    return writer.text(value) if callable(value) else value_text(value)


def _call(function: str, arguments: Arguments, writer: FunctionWriter) -> str:
    parts: dict[bool, list[str]] = {True: [], False: []}
    for parameter, text in arguments:
        text = writer.define(parameter.name, text) if len(text) > _INLINE else text
        is_named = parameter.constructor or parameter.kind not in ("positional", "many")
        parts[parameter.constructor].append(f"{parameter.name}={text}" if is_named else text)
    owner, _, method = function.rpartition(".")
    if not all(each.isidentifier() for each in function.split(".")):
        raise Unwritable
    callee = f"{owner}({', '.join(parts[True])}).{method}" if owner[:1].isupper() or parts[True] else function
    return f"print({callee}({', '.join(parts[False])}))"


def _of_formula(call: FormulaCall, writer: FunctionWriter) -> Iterator[str]:
    formula, texts = call.formula, {str(axis): value_text(each) for axis, each in enumerate(call.point)}
    texts["point"] = vector_text(formula.form, np.array(call.point))
    if call.is_assisted or formula.candidate.shadowed:
        raise Unwritable
    arguments = [(each, texts.get(role) or _own_text(each)) for each, role in formula.roles]
    yield _call(formula.candidate.name, arguments, writer)


def _own_text(parameter: Parameter) -> str:
    if (passed := parameter.passed) and passed.kind in ("none", "flag", "word", "number"):
        return value_text(passed.value)
    if passed and passed.numbers and len(passed.numbers) == np.prod(passed.shape):
        return value_text(np.reshape(passed.numbers, passed.shape))
    raise Unwritable


def _of_trial(trial: Trial, writer: FunctionWriter) -> Iterator[str]:
    layout, candidate = trial.layout, trial.caller.candidate
    if candidate.shadowed or candidate.where in trial.caller.inventory.sources.script_loops:
        raise Unwritable
    arguments, records = Arguments(), dict[Parameter, dict[Any, str]]()
    given = {slot: each for slot, each in layout.sources.items() if each.parts[0].role in trial.values}
    for slot in (*given, *(slot for slot in layout.fixed if slot not in given)):
        if slot.place == "helper" and _is_lab_problem(trial, given[slot]):
            continue
        text = _source_text(trial, slot, given[slot], writer) if slot in given else _fixed_text(trial, slot)
        if slot.parameter and slot.key is not None:
            records.setdefault(slot.parameter, {})[slot.key] = text
        elif slot.parameter:
            arguments.append((slot.parameter, text))
        elif slot.place == "literal":
            yield f"# {candidate.name}: {slot.literal!r} → {text}"
        elif slot.name.isidentifier():
            yield f"{slot.name} = {text}"
        else:
            raise Unwritable
    arguments += [(parameter, _record_text(fields)) for parameter, fields in records.items()]
    places = {parameter: place for place, parameter in enumerate(candidate.parameters)}
    yield _call(candidate.name, sorted(arguments, key=lambda each: places.get(each[0], 0)), writer)


def _record_text(fields: dict[Any, str]) -> str:
    """Its fields can be read as items or as attributes."""
    if 0 in fields:
        return f"[{', '.join(text for _, text in sorted(fields.items()))}]"
    items = ", ".join(f"{key!r}: {text}" for key, text in fields.items())
    return f"type('Fields', (dict,), {{'__getattr__': dict.get}})({{{items}}})"


def _is_lab_problem(trial: Trial, source: Source) -> bool:
    """Writing that down would give away the tasks that ask for it and its derivatives."""
    probe = trial.caller.probe
    if probe.problem is None or trial.size != len(probe.minimum):
        return False
    point = np.add(probe.minimum, 0.37)
    return any(
        np.array_equal(trial.values[part.role](point), probe.values[part.role](point))
        for part in source.parts
    )


def _fixed_text(trial: Trial, slot: Slot) -> str:
    fixed = trial.layout.fixed[slot]
    if "value" in fixed:
        return value_text(fixed["value"])
    if slot.parameter and "own" in fixed:
        passed = slot.parameter.passed
        if passed and passed.target is not None:
            return trial.caller.inventory.candidates[passed.target].name
        return _own_text(slot.parameter)
    raise Unwritable


def _source_text(trial: Trial, slot: Slot, source: Source, writer: FunctionWriter) -> str:
    (name, entry), layout = source.parts[0], trial.layout
    role, value = trial.caller.interface.roles[name], _value_of(trial, name)
    if role.kind == "field":
        return _field_text(trial, slot, source, writer)
    if callable(value) and not isinstance(value, Counted):
        if layout.form != "array" or name in trial.caller.orders:
            raise Unwritable
        text = writer.text(value)
        is_exact = layout.is_declared or not role.takes
        return text if is_exact else f"lambda *a: {_named(text, name, writer)}(*a[:{len(role.takes)}])"
    if entry is not None:
        return value_text(np.asarray(value).tolist()[entry])
    is_vector = role.kind == "vector" and np.ndim(value) == 1
    return vector_text(layout.form, np.asarray(value)) if is_vector else _text(value, writer)


def _value_of(trial: Trial, name: str) -> Any:
    derive = trial.caller.interface.roles[name].derive
    values = {**trial.values, **trial.originals}
    return derive(values) if derive else values[name]


def _named(text: str, stem: str, writer: FunctionWriter) -> str:
    return writer.define(stem.replace("-", "_"), text) if text.startswith("lambda") else text


def _field_text(trial: Trial, slot: Slot, source: Source, writer: FunctionWriter) -> str:
    """In the form of the student's own function, if they have one."""
    like, roles = trial.layout.likes.get(slot), trial.caller.interface.roles
    if _is_lab_problem(trial, source):
        if not like or like.candidate.shadowed or "." in like.candidate.name:
            raise Unwritable
        return like.candidate.name
    form = trial.layout.answer_form or (like.form if like else trial.layout.form)
    functions: list[Callable[..., Any]] = [_value_of(trial, part.role) for part in source.parts]
    places = [role for _, role in like.roles] if like else ["point"]
    if source.role and source.sign > 0 and form == "array" and places == ["point"]:
        return writer.text(functions[0])
    if form in ("symbolic", "row") or (like and like.point_place):
        raise Unwritable
    point = "np.ravel(a[0]).astype(float)" if "point" in places else f"np.array(a[:{trial.size}], float)"
    answers = []
    for function, (name, entry) in zip(functions, source.parts, strict=True):
        answer = f"{'-' * (source.sign < 0)}{_named(writer.text(function), name, writer)}({point})"
        if entry is not None:
            answer = f"np.ravel({answer})[{entry}]"
        elif roles[name].order == 1:
            answer = _IN_FORM.get(form, "{}").format(answer)
        elif roles[name].order == 2 and form == "matrix":
            answer = f"np.matrix({answer})"
        answers.append(answer)
    return f"lambda *a: ({', '.join(answers)})"
