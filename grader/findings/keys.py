"""The pieces of a marker's key."""

from collections.abc import Sequence

from numpy.typing import ArrayLike

from grader.author.plots import line
from grader.findings.study import worded
from grader.model.findings import KeyFact
from grader.model.plot import AnyLayer, Axis, Line, Plot, Role
from grader.model.text import Text

Words = str | tuple[str, str]  # the same in both languages, or French then English
_ROLES: tuple[Role, ...] = ("reference", "other", "good", "bad", "bound")


def _text(words: Words) -> Text:
    return Text.same(words) if isinstance(words, str) else Text(*words)


def fact(label: Words, value: Words, /, **values: object) -> KeyFact:
    """`values` fill the `{name}`s of both."""
    name, text = _text(label), _text(value)
    return KeyFact(worded(name.fr, name.en, **values), worded(text.fr, text.en, **values))


def series(*curves: tuple[Words, ArrayLike, ArrayLike]) -> list[Line]:
    """Each is a name with its x and y, and gets a look of its own."""
    return [line(x, y, _ROLES[rank % len(_ROLES)], _text(name)) for rank, (name, x, y) in enumerate(curves)]


def figure(
    title: Words,
    caption: Words,
    x: Words,
    y: Words,
    *layers: AnyLayer,
    log: str = "",
    window: Sequence[float] = (),
) -> Plot:
    """`log` names the logarithmic axes, as in "y". A map gives its `window`: left, right, bottom, top."""
    ends = [float(end) for end in window]
    across, up = ((ends[0], ends[1]), (ends[2], ends[3])) if ends else (None, None)
    axes = Axis(_text(x), "x" in log, across), Axis(_text(y), "y" in log, up)
    return Plot(_text(title), _text(caption), *axes, layers, equal_scales=bool(ends))
