"""Tells the student how their solver was called, and how its result was read."""

from grader.binding.free.evidence import Evidence
from grader.binding.free.layouts import CANVAS, Slot
from grader.binding.free.leaves import TEXT, Key
from grader.labs.messages import Messages
from grader.model.text import Text


def understood(evidence: Evidence, messages: Messages, instructed: bool) -> Text:
    say, layout, reader = messages.say, evidence.layout, evidence.reader
    given = [
        say(
            "slot-is",
            slot=_slot(slot, messages),
            role=say("role-partial" if role[0] in "gh" and role[1:].isdigit() else f"role-{role}"),
        )
        for slot, role in layout.roles.items()
    ]
    given += [
        Text.same(f"`{slot.name}={value!r}`".replace("\n", " "))
        for slot, value in layout.fixed.items()
        if value is not CANVAS
    ]
    sentences = [say("understood-call", name=evidence.caller.candidate.name, arguments=_joined(given, ", "))]
    if evidence.short.used & {3, 4, 5}:
        sentences.append(say("understood-globals"))
    elif not evidence.short.is_traced:
        sentences.append(say("understood-unwatched"))
    keys = {
        "point": reader.points and reader.points[0][0],
        "path": reader.path and reader.path[0],
        "count": reader.counts and reader.counts[0],
    }
    read = [
        say("read-as", what=say(f"read-{what}"), place=_place(key, messages))
        for what, key in keys.items()
        if key
    ]
    if flag := reader.flag:
        place = (
            _place(flag.key, messages)
            if flag.kind in ("value", "last-step")
            else say(f"place-{flag.kind.replace('words', 'sentence')}")
        )
        read.append(
            say(
                "read-as",
                what=say("read-failure" if flag.success is False and flag.kind == "value" else "read-flag"),
                place=place,
            )
        )
    sentences += [say("understood-result", parts=_joined(read, ", "))] if read else []
    sentences += [say("understood-instructed")] if instructed else []
    return _joined(sentences, " ")


def _slot(slot: Slot, messages: Messages) -> Text:
    kind = "argument" if slot.is_argument else "global" if slot.literal is None else "literal"
    return messages.say(f"slot-{kind}", name=slot.name)


def _place(key: Key, messages: Messages) -> Text:
    if key[0] == TEXT:
        return messages.say("place-sentence")
    if len(key) > 1 and isinstance(key[1], str):
        return Text.same(f"`{key[1].replace('`', '')}`")
    if len(key) > 1 and isinstance(key[1], int) and key[1] >= 0:
        return messages.say("place-item", number=key[1] + 1)
    return messages.say("place-whole")


def _joined(texts: list[Text], separator: str) -> Text:
    return Text(separator.join(text.fr for text in texts), separator.join(text.en for text in texts))
