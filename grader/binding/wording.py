"""Tells the student how their function was called, and how its result was read."""

from grader.binding.adapter import Adapter
from grader.binding.inputs.evidence import Evidence
from grader.binding.inputs.slots import Slot, Source
from grader.binding.outputs.leaves import TEXT, Key
from grader.labs.messages import Messages
from grader.model.text import Text


def understood(evidence: Evidence, messages: Messages, instructed: bool = False) -> Text:
    say, layout, candidate = messages.say, evidence.layout, evidence.candidate
    adapter = None if evidence.caller.interface.watched else Adapter(evidence)
    if adapter and adapter.is_declared and not instructed:
        return say("understood-exact", name=candidate.name, parameters=", ".join(adapter.parameters))
    given = [
        say("slot-is", slot=_slot(slot, messages), role=_role(evidence, source, messages))
        for slot, source in layout.sources.items()
        if slot.place != "helper"
    ]
    given += [
        Text.same(f"`{slot.name}={value['value']!r}`".replace("\n", " "))
        if "value" in value
        else say("slot-own", name=slot.name)
        for slot, value in layout.fixed.items()
        if "canvas" not in value
    ]
    is_script = candidate.where in evidence.caller.inventory.sources.script_loops
    key = "understood-script" if is_script else "understood-call"
    sentences = [say(key, name=candidate.name, line=candidate.where.line, arguments=joined(given, ", "))]
    if evidence.short.as_global:
        sentences.append(say("understood-globals"))
    elif not adapter and not evidence.short.is_traced:
        sentences.append(say("understood-unwatched"))
    if adapter and adapter.own_rules:
        rules = [_role(evidence, Source.of(name), messages) for name in sorted(adapter.own_rules)]
        sentences.append(say("understood-own-rules", rules=joined(rules, ", ")))
    if not (adapter and adapter.gives_plain_result) and (read := _results(evidence, messages)):
        sentences.append(say("understood-result", parts=joined(read, ", ")))
    return joined([*sentences, *[say("understood-instructed")] * instructed], " ")


def _results(evidence: Evidence, messages: Messages) -> list[Text]:
    say = messages.say
    items = evidence.items.keys if evidence.items else {}
    read = [
        say("read-as", what=_named(role.name, role.declared_name, messages), place=_place(key, messages))
        for role, key in items.items()
    ]
    if not evidence.caller.interface.is_iteration:
        return read
    reader = evidence.reader
    keys = {
        "point": reader.points and reader.points[0][0],
        "path": reader.path and reader.path[0],
        "count": reader.counts and reader.counts[0],
    }
    read += [
        say("read-as", what=say(f"read-{what}"), place=_place(key, messages))
        for what, key in keys.items()
        if key
    ]
    if flag := reader.flag:
        is_placed = flag.kind in ("value", "last-step")
        place = (
            _place(flag.key, messages)
            if is_placed
            else say(f"place-{flag.kind.replace('words', 'sentence')}")
        )
        what = say("read-failure" if flag.success is False and flag.kind == "value" else "read-flag")
        read.append(say("read-as", what=what, place=place))
    return read


def _named(name: str, declared: str, messages: Messages) -> Text:
    return messages.texts.get(f"role-{name}") or Text.same(f"`{declared}`")


def _role(evidence: Evidence, source: Source, messages: Messages) -> Text:
    role, entry = evidence.caller.interface.roles[source.parts[0].role], source.parts[0].entry
    if entry is not None:
        return (
            messages.say("role-partial")
            if role.kind == "field"
            else messages.say("role-coordinate", axis="₁₂₃"[entry])
        )
    return (
        messages.say("role-both")
        if len(source.parts) > 1
        else _named(role.name, role.declared_name, messages)
    )


def _slot(slot: Slot, messages: Messages) -> Text:
    return messages.say(
        f"slot-{slot.place}", name=f"{slot.name} = {slot.literal:g}" if slot.line else slot.name
    )


def _place(key: Key, messages: Messages) -> Text:
    if key[0] == TEXT:
        return messages.say("place-sentence")
    if len(key) > 1 and isinstance(key[1], str):
        return Text.same(f"`{key[1].replace('`', '')}`")
    if len(key) > 1 and isinstance(key[1], int) and key[1] >= 0:
        return messages.say("place-item", number=key[1] + 1)
    return messages.say("place-whole")


def joined(texts: list[Text], separator: str) -> Text:
    return Text(separator.join(text.fr for text in texts), separator.join(text.en for text in texts))
