"""What the student's own script tried, in terms of roles."""

import math
from collections.abc import Iterator
from typing import Any

import msgspec

from grader.binding.candidates.inventory import Example
from grader.binding.inputs.evidence import Evidence

_LONGEST = 10_000


def own_calls(evidence: Evidence) -> Iterator[dict[str, Any]]:
    caller, layout = evidence.caller, evidence.layout
    reply = caller.inventory.session.ask({"op": "own calls", "target": caller.candidate.index})
    try:
        calls = msgspec.convert(reply.value, list[dict[str, Example]])
    except msgspec.ValidationError:
        return
    for call in calls:
        if any(
            each.name in call and call[each.name].value != value.get("value")
            for each, value in _switch(evidence)
        ):
            continue
        values: dict[str, Any] = {}
        for slot, source in sorted(layout.sources.items(), key=lambda item: item[1].parts[0].entry or 0):
            role, entry = source.parts[0]
            default = slot.parameter.default if slot.parameter else caller.candidate.settings.get(slot.name)
            example = call.get(slot.name, default) if slot.key is None else None
            value = slot.literal or (
                example and (_numbers(example) if example.kind == "array" else example.value)
            )
            if isinstance(value, int | float | list) and value != []:
                values[role] = value if entry is None else [*values.get(role, []), value]
        yield caller.interface.by_parameter(values)


def _numbers(array: Example) -> list[float]:
    """Of a long array only the size was noted."""
    size = math.prod(array.shape)
    return list(array.numbers) or ([math.nan] * size if 0 < size <= _LONGEST else [])


def _switch(evidence: Evidence) -> list[Any]:
    slot = evidence.layout.switch
    return [(slot, evidence.layout.fixed[slot])] if slot else []
